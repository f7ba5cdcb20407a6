// avr8js skips SLEEP, so while sleep is enabled a slower loop watches for it.
import { avrInstruction, type CPU } from "avr8js";
import type { SleepConfig } from "./config.js";

const SLEEP = 0x9588;

export class Sleep {
  private sleepingAt = -1;

  /** `onControl` is called when `isEnabled` may be about to change. */
  constructor(
    private readonly cpu: CPU,
    private readonly config: SleepConfig,
    onControl: () => void,
  ) {
    cpu.writeHooks[config.SMCR] = onControl;
  }

  get isEnabled(): boolean {
    return (this.cpu.data[this.config.SMCR] & this.config.SE) !== 0;
  }

  stepOrSleep(untilCycle: number): void {
    const { cpu } = this;
    if (cpu.pc !== this.sleepingAt) {
      const opcode = cpu.progMem[cpu.pc];
      avrInstruction(cpu);
      this.sleepingAt = opcode === SLEEP ? cpu.pc : -1;
      cpu.tick();
    }
    while (cpu.pc === this.sleepingAt && cpu.cycles < untilCycle) {
      cpu.cycles++;
      cpu.tick();
    }
  }
}
