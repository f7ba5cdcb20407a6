// Turns the levels of a board's signals into each module's pin masks.
import { PIN, type PinName } from "../parts/pins.js";
import { HIGH, UNDRIVEN } from "./signals.js";

/** Slot 0 has the pins that all modules share; each module's own follow. */
const SHARED = 0;

export interface Tap {
  readonly signal: number;
  readonly pin: PinName;
  /** Absent for all of them. */
  readonly module?: number;
}

export class PinRouter {
  private readonly high: Int32Array;
  private readonly undriven: Int32Array;
  /** For each signal, the pins that it drives on all modules. */
  private readonly sharedPins: Int32Array;
  /** For each signal, pairs of a slot and the pins that it drives in that slot alone. */
  private readonly ownPins: number[][];

  constructor(taps: readonly Tap[], signalCount: number, moduleCount: number) {
    this.high = new Int32Array(moduleCount + 1);
    this.undriven = new Int32Array(moduleCount + 1);
    this.sharedPins = new Int32Array(signalCount);
    this.ownPins = Array.from(this.sharedPins, () => []);
    for (const { signal, pin, module } of taps) {
      if (module === undefined) this.sharedPins[signal] |= PIN[pin];
      else this.ownPins[signal].push(module + 1, PIN[pin]);
      this.route(signal, UNDRIVEN);
    }
  }

  route(signal: number, level: number): void {
    this.setPins(SHARED, this.sharedPins[signal], level);
    const own = this.ownPins[signal];
    for (let at = 0; at < own.length; at += 2) this.setPins(own[at], own[at + 1], level);
  }

  pinsOf(module: number): number {
    return this.high[SHARED] | this.high[module + 1];
  }

  undrivenOf(module: number): number {
    return this.undriven[SHARED] | this.undriven[module + 1];
  }

  /** Branch-free, because data bits are as good as random and would defeat the predictor. */
  private setPins(slot: number, pins: number, level: number): void {
    const { high, undriven } = this;
    high[slot] = (high[slot] & ~pins) | (pins & -(level & HIGH));
    undriven[slot] = (undriven[slot] & ~pins) | (pins & -(level >> 1));
  }
}
