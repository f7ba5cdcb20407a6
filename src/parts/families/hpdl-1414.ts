// The HPDL-1414: four characters of 16 segments and a point, with no pin but the bus and WR.

import type { FamilyFacts } from "../figures.js";
import { current, mcd, NO_CURSORS, pinList, steadyCurrents } from "../figures.js";
import type { Part } from "../part.js";
import { HP_RED, HPDL_2416 } from "./hpdl-2416.js";

export const HPDL_1414: FamilyFacts = {
  ...HPDL_2416,
  family: "hpdl-1414",
  datasheet: "Avago 5988-3271EN",
  logic: "latch",
  pins: pinList("D5 D4 WR A1 A0 VDD GND D0 D1 D2 D3 D6"),
  timing: { ...HPDL_2416.timing, tCES: 0, tCEH: 0, tCLR: 0 },
  // The maxima over temperature are in the 1996 edition only, HP 5964-6381E.
  currents: steadyCurrents("segments", {
    blank: current(1.5, 2.7, 4),
    characters: current(70, 90, 130),
    cursors: NO_CURSORS,
  }),
  geometry: {
    bodyWidth: 17.5,
    bodyHeight: 20.1,
    digitPitch: 4.45,
    characterWidth: 2.1,
    characterHeight: 2.85,
    slantDegrees: 5,
    // These two are not dimensioned: scaled off the drawings.
    emitterSize: 0.12,
    windowHeight: 5.1,
    cornerCut: 0,
    ribs: { from: 1.5, to: 4, bevel: 2.4 },
  },
};

export const HPDL_1414_PARTS: readonly Part[] = [
  { name: "HPDL-1414", ...HPDL_1414, ...HP_RED, ...mcd(0.4, 1, 8) },
];
