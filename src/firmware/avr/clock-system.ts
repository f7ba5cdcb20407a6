// The system clock with its prescaler (CLKPR), and what stops the clocks: sleep, and PRR.
import { SECOND } from "../../common/time.js";
import { Clock } from "./clock.js";
import type { AvrConfig, RegisterBit } from "./config.js";
import type { Events } from "./events.js";
import { type Registers, TIMED_SEQUENCE_CYCLES } from "./registers.js";

/**
 * What a sleep mode stops or leaves as a whole. Timer 2 is `timer2` on the system clock, and `asy`
 * on its crystal. `always` needs no clock, or has its own oscillator.
 */
export type Domain = "io" | "adc" | "timer2" | "asy" | "always";

export interface ClockSource {
  domain: Domain;
  /** Of an oscillator of its own. Absent for the system clock. */
  hz?: number;
  /** The bit of PRR that stops it. */
  readonly PRR?: RegisterBit;
}

const [CLKPCE, CLKPS] = [0x80, 0x0f];
const LARGEST_CLKPS = 8;

export class ClockSystem {
  private readonly clocks: { clock: Clock; source: ClockSource }[] = [];
  private readonly powerListeners: (() => void)[] = [];
  /** Undefined while the CPU is awake. */
  private running: readonly Domain[] | undefined;
  private CLKPS = 0;
  private changeableUntil = -1;
  private originCycle = 0;
  private nsPerCycle: number;

  constructor(
    private readonly events: Events,
    private readonly registers: Registers,
    config: AvrConfig,
    private readonly oscillatorHz: number,
    private originNs: number,
    private readonly notEmulated: (what: string, instead: string) => void,
  ) {
    this.nsPerCycle = SECOND / oscillatorHz;
    registers.define(config.CLKPR, {
      read: () => this.CLKPS | (events.now <= this.changeableUntil ? CLKPCE : 0),
      write: (value) => this.writeCLKPR(value),
    });
    for (const PRR of config.PRR) registers.define(PRR, { write: () => this.writePRR() });
  }

  get timeNs(): number {
    return this.originNs + (this.events.now - this.originCycle) * this.nsPerCycle;
  }

  cyclesIn(ns: number): number {
    return Math.ceil(ns / this.nsPerCycle);
  }

  /** Call `refresh` after a change to the source. */
  create(source: ClockSource): Clock {
    const clock = new Clock(this.events);
    this.clocks.push({ clock, source });
    clock.setRate(this.rateOf(source));
    return clock;
  }

  refresh(): void {
    for (const { clock, source } of this.clocks) clock.setRate(this.rateOf(source));
  }

  isRunning(domain: Domain): boolean {
    return domain === "always" || (this.running?.includes(domain) ?? true);
  }

  /** Stops all other domains. Undefined starts them all again. */
  runOnly(domains: readonly Domain[] | undefined): void {
    this.running = domains;
    this.refresh();
  }

  isPowered(PRR: RegisterBit | undefined): boolean {
    return !PRR || !this.registers.isSet(PRR);
  }

  onPowerChange(listener: () => void): void {
    this.powerListeners.push(listener);
  }

  private rateOf({ domain, hz, PRR }: ClockSource): number {
    if (!this.isRunning(domain) || !this.isPowered(PRR)) return 0;
    return hz === undefined ? 1 : (hz * 2 ** this.CLKPS) / this.oscillatorHz;
  }

  private writePRR(): void {
    this.refresh();
    for (const listener of this.powerListeners) listener();
  }

  private writeCLKPR(value: number): void {
    const { now } = this.events;
    if (now > this.changeableUntil) {
      if (value === CLKPCE) this.changeableUntil = now + TIMED_SEQUENCE_CYCLES;
    } else if (!(value & CLKPCE)) {
      this.changeableUntil = -1;
      if ((value & CLKPS) <= LARGEST_CLKPS) this.divide(value & CLKPS);
      else this.notEmulated("a reserved value of CLKPR", "the clock keeps its rate");
    }
  }

  private divide(exponent: number): void {
    this.originNs = this.timeNs;
    this.originCycle = this.events.now;
    this.CLKPS = exponent;
    this.nsPerCycle = (SECOND * 2 ** exponent) / this.oscillatorHz;
    this.refresh();
    // The caller counted the cycles to its end at the old rate.
    this.events.stopAt(this.events.now);
  }
}
