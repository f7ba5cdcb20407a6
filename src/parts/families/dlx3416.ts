// The Siemens DLR, DLO and DLG3416: the DL3416's pins and logic, with 128 characters of 5×7 dots.

import type { FamilyFacts } from "../figures.js";
import { current, mcd, steadyCurrents } from "../figures.js";
import type { Intensity, Part } from "../part.js";
import { DL2416T, HUE_CAVEAT, SIEMENS_RED } from "./dl2416t.js";
import { DL3416 } from "./dl3416.js";
import { BRIGHT_RED } from "./hdlx-2416.js";
import { HDLX_3416 } from "./hdlx-3416.js";

/** The datasheet gives the light of one dot, and `*` has 19. */
const perDot = (microcandela: number): { intensity: Intensity } =>
  mcd(0, (19 * microcandela) / 1000);

const LEDS = {
  R: { ...SIEMENS_RED, ...perDot(60) },
  O: { ...BRIGHT_RED, peakNm: 630, ...perDot(120) },
  G: { colour: "green", peakNm: 565, dominantNm: 571, ...perDot(140) },
};

/** A family in its three colours. */
export function inSiemensColours(size: string, facts: FamilyFacts): Part[] {
  return Object.entries(LEDS).map(([letter, leds]) => ({
    name: `DL${letter}${size}`,
    ...facts,
    ...leds,
  }));
}

export const DLX3416: FamilyFacts = {
  ...DL3416,
  family: "dlx3416",
  datasheet: "Siemens DLR/DLO/DLG3416",
  emitters: "dots",
  // The typical 115 mA is to the cursors' maximum as the characters' typical is to theirs.
  currents: steadyCurrents("dots", {
    blank: current(2.3, 3, 4),
    characters: current(135, 165, 190),
    cursors: current(115, 140, 170),
  }),
  geometry: {
    ...HDLX_3416.geometry,
    bodyWidth: 33.02,
    // Not dimensioned: scaled off the package drawing.
    windowHeight: 9.7,
    cornerCut: 0,
  },
  ratings: { ...DL2416T.ratings, absoluteSupplyVolts: [-0.5, 7], esdKilovolts: 2 },
  caveats: {
    currents: "The typical current of cursors is estimated.",
    light: `No minimum intensity is given. ${HUE_CAVEAT}`,
    size: "A dot's size is not given, and is taken to be the HDLx-2416's.",
  },
};

export const DLX3416_PARTS: readonly Part[] = inSiemensColours("3416", DLX3416);

/** For the siblings whose own datasheets are missing. */
export const BORROWED_FROM_DLX3416 = {
  currents:
    "The currents are borrowed from the DLx3416, whose typical current of cursors is estimated.",
  light: "The colour and light are borrowed from the DLx3416, which has no minimum intensity.",
  ratings: "The ratings are borrowed from the DLx3416.",
};
