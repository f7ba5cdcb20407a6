// The Litronix DL-1414: the HPDL-1414's forerunner, about three times slower.

import type { FamilyFacts } from "../figures.js";
import { current, mcd, NO_CURSORS, steadyCurrents } from "../figures.js";
import type { Part } from "../part.js";
import { DL2416T, HUE_CAVEAT, SIEMENS_RED } from "./dl2416t.js";
import { HPDL_1414 } from "./hpdl-1414.js";

const DL_1414: FamilyFacts = {
  ...HPDL_1414,
  family: "dl-1414",
  datasheet: "Litronix DL-1414",
  timing: { ...HPDL_1414.timing, tAS: 500, tWD: 125, tW: 375, tDS: 300, tDH: 100, tAH: 100 },
  // 84 mA lies between the typical 100 at -20 °C and 70 at 65 °C.
  currents: steadyCurrents("segments", {
    blank: current(1.5, 2.7, 4),
    characters: current(84, 90, 130),
    cursors: NO_CURSORS,
  }),
  geometry: {
    ...HPDL_1414.geometry,
    bodyWidth: 17.53,
    bodyHeight: 20.07,
    characterHeight: 2.84,
    // Not dimensioned: scaled off the package drawing.
    windowHeight: 5.8,
    ribs: { from: 1.2, to: 3.1, bevel: 0 },
  },
  ratings: {
    ...DL2416T.ratings,
    // 0.6 of the highest supply.
    inputHighVolts: 3.3,
    operatingCelsius: [-20, 65],
    storageCelsius: [-20, 70],
  },
  caveats: {
    timing:
      "The times are the typical ones at 65 °C, the worst listed; the limits at 25 °C are shorter.",
    currents:
      "The typical current is interpolated. The typical blank current, and the maxima over temperature, are borrowed from the HPDL-1414.",
    light: `No minimum intensity is given. ${HUE_CAVEAT}`,
    size: "The character's width and slant, and a segment's width, are borrowed from the HPDL-1414.",
  },
};

export const DL_1414_PARTS: readonly Part[] = [
  { name: "DL-1414", ...DL_1414, ...SIEMENS_RED, ...mcd(0, 0.5, 8) },
];
