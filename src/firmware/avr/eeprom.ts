// The EEPROM. An oscillator of its own times the writes, so neither sleep nor CLKPR affects them.
import type { Alarm } from "./clock.js";
import type { EepromConfig } from "./config.js";
import type { Core } from "./core.js";
import type { Interrupt } from "./interrupts.js";
import { bitIf, TIMED_SEQUENCE_CYCLES } from "./registers.js";

// EECR
const [EEPM, EERIE, EEMPE, EEPE, EERE] = [0x30, 0x08, 0x04, 0x02, 0x01];
const [ERASE_ONLY, WRITE_ONLY] = [0x10, 0x20];
const [ERASE_AND_WRITE_US, ONE_OPERATION_US] = [3400, 1800];
const [READ_HALT_CYCLES, WRITE_HALT_CYCLES] = [4, 2];

export class Eeprom {
  private readonly done: Alarm;
  private readonly ready: Interrupt;
  private control = 0;
  private writableUntil = -1;

  constructor(
    private readonly core: Core,
    private readonly config: EepromConfig,
    private readonly memory: Uint8Array,
  ) {
    const { registers, clocks, interrupts } = core;
    // It wakes the CPU from the same modes as the ADC does.
    this.ready = interrupts.add(config.vector, { domain: "adc" });
    this.ready.hold(true);
    this.done = clocks.create({ domain: "always", hz: 1e6 }).alarm(() => this.ready.hold(true));
    registers.define(config.EECR, {
      read: () => this.control | bitIf(this.isWritable, EEMPE) | bitIf(this.done.isSet, EEPE),
      write: (value, ones) => this.writeEECR(value, ones),
    });
  }

  private get isWritable(): boolean {
    return this.core.events.now <= this.writableUntil;
  }

  private writeEECR(value: number, ones: number): void {
    const { cpu, events, registers } = this.core;
    const { EEAR, EEDR } = this.config;
    const { isWritable, memory } = this;
    const isBusy = this.done.isSet;
    this.control = ((isBusy ? this.control : value) & EEPM) | (value & EERIE);
    this.ready.enable((value & EERIE) !== 0);
    if (ones & EEMPE && !isWritable) this.writableUntil = events.now + TIMED_SEQUENCE_CYCLES;
    if (isBusy) return;
    const address = ((registers.get(EEAR + 1) << 8) | registers.get(EEAR)) % memory.length;
    if (ones & EEPE && isWritable) {
      const mode = value & EEPM;
      if (mode !== WRITE_ONLY) memory[address] = 0xff;
      if (mode !== ERASE_ONLY) memory[address] &= registers.get(EEDR);
      this.done.after(mode === 0 ? ERASE_AND_WRITE_US : ONE_OPERATION_US);
      this.ready.hold(false);
      cpu.cycles += WRITE_HALT_CYCLES;
    } else if (ones & EERE) {
      registers.set(EEDR, memory[address]);
      cpu.cycles += READ_HALT_CYCLES;
    }
  }
}
