import { NEVER } from "../common/time.js";
import { ADDRESS, GATE, WR } from "../parts/pins.js";
import type { DisplayState } from "./memory.js";

/** Counts stop here, while they are still small integers to the engine. */
const MOST_COUNTED = 2 ** 30 - 1;

/** What a module's pins have done, in standard form. It is evidence for hints, and is not saved. */
export class Activity {
  /** The pins that have been driven high, and low. */
  seenHigh = 0;
  seenLow = 0;
  /** The first rise of WR is no pulse, but only its set-up. */
  wrPulses = 0;
  /** The pins that were low as some pulse ended. */
  lowInPulses = 0;
  addressMoves = 0;
  /** Since the write gate opened, if it is open. */
  openAddressMoves = 0;
  addressMovedNs = NEVER;

  note(state: Readonly<DisplayState>): void {
    const { pins, previousPins, undriven } = state;
    const moved = pins ^ previousPins;
    if (moved & pins & this.seenHigh & WR) {
      this.lowInPulses |= ~previousPins;
      if (this.wrPulses < MOST_COUNTED) this.wrPulses++;
    }
    this.seenHigh |= pins & ~undriven;
    this.seenLow |= ~pins & ~undriven;
    if (moved & ADDRESS && this.addressMoves < MOST_COUNTED) {
      this.addressMoves++;
      this.openAddressMoves++;
      this.addressMovedNs = state.timeNs;
    }
    if (pins & GATE) this.openAddressMoves = 0;
  }
}
