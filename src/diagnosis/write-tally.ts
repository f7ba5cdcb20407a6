import { DIGITS } from "../common/family.js";
import { integers } from "../common/lists.js";
import type { Display } from "../display/display.js";
import { logicOf } from "../display/logic.js";
import { addressOf, BL, CLR, CU, DATA, LINES } from "../parts/pins.js";
import { CollisionWatch } from "./collision-watch.js";

/** The evidence that a diagnosis rests on: what one module's finished writes looked like. */
export class WriteTally {
  writes = 0;
  /** The pins that were high at the end of some write, and low. */
  high = 0;
  low = 0;
  /** The writes that a clear kept out of the memory. */
  cleared = 0;
  /** Character writes, by address. */
  readonly writesAt = new Float64Array(DIGITS);
  readonly collisions = new CollisionWatch();

  /** 1 for each value of the data and address lines that was written, with CU above them. */
  private readonly seen = new Uint8Array(2 * CU);
  private readonly clearingBl: number;

  constructor(readonly display: Display) {
    this.clearingBl = logicOf(display.part).clearNeedsBl ? BL : 0;
    display.watch({ onWriteEnd: () => this.note() });
  }

  /** The values of the data and address lines in character writes, or in attribute writes. */
  linesWritten(isCharacter = true): number[] {
    return integers(LINES + 1).filter((lines) => this.seen[isCharacter ? lines | CU : lines]);
  }

  hasWritten(lines: number): boolean {
    return this.seen[lines | CU] === 1;
  }

  private note(): void {
    const { state, activity } = this.display;
    const pins = state.previousPins;
    // Making the pins outputs leaves them all low, which is a write that nobody meant.
    if (activity.wrPulses === 0 && (pins & DATA) === 0) return;
    this.writes++;
    this.high |= pins;
    this.low |= ~pins;
    this.seen[pins & (LINES | CU)] = 1;
    if ((pins & (CLR | this.clearingBl)) === this.clearingBl) this.cleared++;
    if ((pins & CU) === 0) return;
    this.writesAt[addressOf(pins)]++;
    if (!this.collisions.isRuledOut) this.collisions.note(pins & LINES, state.timeNs);
  }
}

/** The distinct codes that any of these modules was sent as characters, or else as attributes. */
export function codesWritten(tallies: readonly WriteTally[], isCharacter = true): number[] {
  const lines = tallies.flatMap((tally) => tally.linesWritten(isCharacter));
  return [...new Set(lines.map((value) => value & DATA))].sort((a, b) => a - b);
}
