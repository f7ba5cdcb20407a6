// The Siemens DLR, DLO and DLG1414: the 1414's pins, with 128 characters of 5×7 dots. Only the first
// page, pin table, waveforms and chart of its datasheet are in hand.

import type { FamilyFacts } from "../figures.js";
import { NO_CURSORS } from "../figures.js";
import type { Part } from "../part.js";
import { BORROWED_FROM_DLX3416, DLX3416, inSiemensColours } from "./dlx3416.js";
import { HPDL_1414 } from "./hpdl-1414.js";

const { tCLRD: _, ...WRITE_TIMES } = DLX3416.timing;

const DLX1414: FamilyFacts = {
  ...DLX3416,
  family: "dlx1414",
  datasheet: "Siemens DLR/DLO/DLG1414 (fragments)",
  logic: "latch",
  pins: HPDL_1414.pins,
  activeHighEnables: undefined,
  timing: { ...WRITE_TIMES, tCLR: 0 },
  currents: { ...DLX3416.currents, cursors: NO_CURSORS },
  geometry: {
    ...DLX3416.geometry,
    bodyWidth: 17.78,
    bodyHeight: 20.32,
    digitPitch: 4.45,
    characterWidth: 2.34,
    characterHeight: 3.66,
    // What the dot pitches of 0.51 and 0.56 leave of the character's size.
    emitterSize: 0.3,
    // Not dimensioned: scaled off the package drawing.
    windowHeight: 9.9,
  },
  caveats: {
    ...BORROWED_FROM_DLX3416,
    timing: "The times are borrowed from the DLx3416.",
    currents:
      "The currents are borrowed from the DLx3416. They may be high: its own datasheet gives a typical 20 mA a character.",
    ratings: "The ratings, but for the operating temperature, are borrowed from the DLx3416.",
  },
};

export const DLX1414_PARTS: readonly Part[] = inSiemensColours("1414", DLX1414);
