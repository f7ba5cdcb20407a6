import { checkObject } from "../common/arguments.js";
import { Display } from "../display/display.js";
import type { Frame } from "../display/frame.js";
import type { PartLike } from "../parts/catalogue.js";

/** Every input of a module. `D` and `A` are whole buses; the rest are levels. */
export interface Pins {
  readonly D: number;
  readonly A: number;
  readonly CU: 0 | 1;
  readonly WR: 0 | 1;
  readonly CE1: 0 | 1;
  readonly CE2: 0 | 1;
  readonly CLR: 0 | 1;
  readonly CUE: 0 | 1;
  readonly BL: 0 | 1;
}

/** Four entries each, left to right, as in a `Frame`. */
export type Shown = Pick<Frame, "codes" | "levels" | "cursors">;

/** Half of 3% is 1.5%, and logic that counts in 255ths is within this of every level. */
export const LEVEL_TOLERANCE = 0.004;

/** What the tests need of a display's logic. */
export interface DisplayAdapter {
  /** The pins take these levels at this time. */
  step(timeNs: number, pins: Pins): void;
  read(): Shown;
}

/** The adapter around this package's own emulator. */
export function emulatorAdapter(part?: PartLike): DisplayAdapter {
  const display = new Display(part);
  return {
    step(timeNs, pins) {
      checkObject("the pins", pins);
      display.set(timeNs, { ...pins });
    },
    read: () => display.frame(),
  };
}

export const FIELDS = ["codes", "levels", "cursors"] as const;
