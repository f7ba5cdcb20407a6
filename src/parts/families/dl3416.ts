// The Siemens DL3416: the DL2416T's logic, with larger characters and four chip enables.

import type { FamilyFacts } from "../figures.js";
import { current, mcd, pinList } from "../figures.js";
import type { Part } from "../part.js";
import { DL2416T, SIEMENS_RED } from "./dl2416t.js";

export const DL3416: FamilyFacts = {
  ...DL2416T,
  family: "dl3416",
  datasheet: "Siemens DL3416 (preliminary)",
  pins: pinList("CE1 CE2 CE3 CE4 CLR VDD A0 A1 WR CU CUE GND NC BL NC D0 D1 D2 D3 D4 D5 D6"),
  activeHighEnables: ["CE1", "CE2"],
  currents: { ...DL2416T.currents, cursors: current(120, 150, 170) },
  geometry: {
    ...DL2416T.geometry,
    bodyWidth: 33.02,
    digitPitch: 8.26,
    characterWidth: 4.88,
    characterHeight: 5.72,
    // The HPDL-2416's, in proportion to the character's height.
    emitterSize: 0.24,
    // Not dimensioned: scaled off the package drawing.
    windowHeight: 9.9,
    ribs: { from: 0, to: 2.7, bevel: 0 },
  },
  ratings: { ...DL2416T.ratings, inputHighVolts: 2.7, inputLowVolts: 0.6 },
};

export const DL3416_PARTS: readonly Part[] = [
  { name: "DL3416", ...DL3416, ...SIEMENS_RED, ...mcd(0.5, 1, 8) },
];
