// Turns the levels of a board's signals into each module's pin masks.

import { integers } from "../common/lists.js";
import { PIN, type PinName } from "../parts/pins.js";
import { HIGH, UNDRIVEN } from "./signals.js";

export interface Tap {
  readonly signal: number;
  readonly pin: PinName;
  /** Absent for all of them. */
  readonly module?: number;
}

/** The levels of some pins, as masks. */
class PinMasks {
  high = 0;
  undriven = 0;

  /** Branch-free, because data bits are as good as random and would defeat the predictor. */
  set(pins: number, level: number): void {
    this.high = (this.high & ~pins) | (pins & -(level & HIGH));
    this.undriven = (this.undriven & ~pins) | (pins & -(level >> 1));
  }
}

interface OwnTap {
  readonly masks: PinMasks;
  readonly pins: number;
}

export class PinRouter {
  /** The pins that all modules share. A module's pins are these together with its own. */
  readonly shared = new PinMasks();
  readonly own: readonly PinMasks[];

  /** For each signal, the pins that it drives on all modules. */
  private readonly sharedPins: Int32Array;
  private readonly ownTaps: (OwnTap[] | undefined)[];

  constructor(taps: readonly Tap[], signalCount: number, moduleCount: number) {
    this.own = integers(moduleCount).map(() => new PinMasks());
    this.sharedPins = new Int32Array(signalCount);
    this.ownTaps = Array.from(this.sharedPins, () => undefined);
    for (const { signal, pin, module } of taps) {
      if (module === undefined) this.sharedPins[signal] |= PIN[pin];
      else
        this.ownTaps[signal] = [
          ...(this.ownTaps[signal] ?? []),
          { masks: this.own[module], pins: PIN[pin] },
        ];
    }
    for (const signal of integers(signalCount)) this.route(signal, UNDRIVEN);
  }

  route(signal: number, level: number): void {
    this.shared.set(this.sharedPins[signal], level);
    const taps = this.ownTaps[signal];
    if (taps) setAll(taps, level);
  }
}

function setAll(taps: readonly OwnTap[], level: number): void {
  for (const { masks, pins } of taps) masks.set(pins, level);
}
