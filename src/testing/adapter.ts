import { checkObject } from "../common/arguments.js";
import { Display } from "../display/display.js";
import type { Frame } from "../display/frame.js";
import type { PartLike } from "../parts/catalogue.js";

/** The inputs that every part has, which are all of a 1414's. `D` and `A` are whole buses. */
export interface BusPins {
  readonly D: number;
  readonly A: number;
  readonly WR: 0 | 1;
}

/** The inputs of an HDLx, or of any 2416. */
export interface Pins extends BusPins {
  readonly CU: 0 | 1;
  readonly CE1: 0 | 1;
  readonly CE2: 0 | 1;
  readonly CLR: 0 | 1;
  readonly CUE: 0 | 1;
  readonly BL: 0 | 1;
}

/** Every input that a part may have. A Siemens 3416 has them all. */
export interface AllPins extends Pins {
  readonly CE3: 0 | 1;
  readonly CE4: 0 | 1;
}

export type ChipEnable = "CE1" | "CE2" | "CE3" | "CE4";

/** Four entries each, left to right, as in a `Frame`. */
export type Shown = Pick<Frame, "codes" | "levels" | "cursors">;

/** Half of 3% is 1.5%, and logic that counts in 255ths is within this of every level. */
export const LEVEL_TOLERANCE = 0.004;

/** What the tests need of a display's logic. */
export interface DisplayAdapter<OwnPins extends BusPins = Pins> {
  /** The part's own pins take these levels at this time. */
  step(timeNs: number, pins: OwnPins): void;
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
