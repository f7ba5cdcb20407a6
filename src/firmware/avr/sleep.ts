// The sleep modes. An interrupt wakes the CPU if its source is in a domain that still runs.
//
// Not emulated: the oscillator's start-up time, which the fuses set. It is taken as the shortest.
import type { Domain } from "./clock-system.js";
import type { Core } from "./core.js";

interface SleepMode {
  readonly running: readonly Domain[];
  readonly startUpCycles: number;
}

const IDLE: SleepMode = { running: ["io", "adc", "timer2", "asy"], startUpCycles: 0 };
const ADC_NOISE_REDUCTION: SleepMode = { running: ["adc", "asy"], startUpCycles: 0 };
const POWER_DOWN: SleepMode = { running: [], startUpCycles: 6 };
const POWER_SAVE: SleepMode = { running: ["timer2", "asy"], startUpCycles: 6 };

/** By SM2:0. The two standby modes differ from these only in keeping the oscillator on. */
const MODES: Partial<Record<number, SleepMode>> = {
  0: IDLE,
  1: ADC_NOISE_REDUCTION,
  2: POWER_DOWN,
  3: POWER_SAVE,
  6: POWER_DOWN,
  7: POWER_SAVE,
};

const SE = 0x01;
const HALT_CYCLES = 4;

export class Sleep {
  private mode: SleepMode | undefined;

  constructor(
    private readonly core: Core,
    private readonly SMCR: number,
    /** Called on entering a mode in which the ADC runs. */
    private readonly onQuiet: () => void,
  ) {}

  get isAsleep(): boolean {
    return this.mode !== undefined;
  }

  /** The SLEEP instruction. */
  enter(): void {
    const { registers, clocks, notEmulated } = this.core;
    const control = registers.get(this.SMCR);
    if (!(control & SE)) return;
    const mode = MODES[(control >> 1) & 7];
    if (!mode) notEmulated("a reserved sleep mode", "it is taken as idle");
    this.mode = mode ?? IDLE;
    clocks.runOnly(this.mode.running);
    if (clocks.isRunning("adc")) this.onQuiet();
  }

  /** Wakes the CPU if something asks for it, and otherwise skips to the next event. */
  wakeOrWait(): void {
    const { cpu, events, interrupts, clocks } = this.core;
    const isCalled =
      cpu.interruptsEnabled && interrupts.isAnyRequestedFrom((domain) => clocks.isRunning(domain));
    if (!isCalled) {
      cpu.cycles = Math.ceil(events.dueCycle);
      return;
    }
    cpu.cycles += this.mode?.startUpCycles ?? 0;
    events.advanceTo(cpu.cycles);
    clocks.runOnly(undefined);
    cpu.cycles += HALT_CYCLES;
    this.mode = undefined;
  }
}
