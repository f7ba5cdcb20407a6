import type { Display } from "../display/display.js";
import { VISIBLE_NS } from "../display/frame.js";
import { CODE_COUNT } from "../font/font.js";
import { ADDRESS, CU, DATA } from "../parts/pins.js";

/** The evidence that hints rest on: what one module's finished writes looked like. */
export class WriteTally {
  writes = 0;
  /** The pins that were high at the end of some write, and low. */
  high = 0;
  low = 0;
  /** Characters that were replaced by the next write before anyone could see them. */
  overwrites = 0;
  /** 1 for each code that was written as a character. */
  readonly codes = new Uint8Array(CODE_COUNT);

  private lastPins = 0;
  private lastNs = Number.NEGATIVE_INFINITY;

  constructor(readonly display: Display) {
    display.watch({ onWriteEnd: () => this.note() });
  }

  private note(): void {
    const { previousPins: pins, timeNs } = this.display.state;
    this.writes++;
    this.high |= pins;
    this.low |= ~pins;
    if ((pins & CU) === 0) return;
    this.codes[pins & DATA] = 1;
    const moved = pins ^ this.lastPins;
    if (!(moved & ADDRESS) && moved & DATA && timeNs - this.lastNs < VISIBLE_NS) this.overwrites++;
    this.lastPins = pins;
    this.lastNs = timeNs;
  }
}
