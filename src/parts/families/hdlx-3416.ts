// The HDLx-3416: the HDLx-2416's logic and LEDs, with 7 mm characters in a 22-pin package.
import { current, type FamilyFacts, mcd, pinList } from "../figures.js";
import type { Part } from "../part.js";
import { BRIGHT_RED, GREEN, HDLX_2416, hdlxBins, ORANGE, YELLOW } from "./hdlx-2416.js";

export const HDLX_3416: FamilyFacts = {
  ...HDLX_2416,
  family: "hdlx-3416",
  datasheet: "Agilent 5988-3268EN",
  pins: pinList("NC NC CE1 CE2 CLR VDD A0 A1 WR CU CUE GND NC BL NC D0 D1 D2 D3 D4 D5 D6"),
  currents: { ...HDLX_2416.currents, characters: current(110, 130, 160) },
  geometry: {
    ...HDLX_2416.geometry,
    bodyWidth: 32.77,
    digitPitch: 8.26,
    characterWidth: 4.45,
    characterHeight: 6.86,
    // Not dimensioned: scaled off the package drawing.
    cornerCut: 2.4,
  },
  ratings: { ...HDLX_2416.ratings, storageCelsius: [-40, 85], esdKilovolts: 1 },
  intensityBins: hdlxBins(1.45),
};

export const HDLX_3416_PARTS: readonly Part[] = [
  { name: "HDLO-3416", ...HDLX_3416, ...BRIGHT_RED, ...mcd(1.2, 3.5) },
  { name: "HDLA-3416", ...HDLX_3416, ...ORANGE, ...mcd(1.2, 3.5) },
  { name: "HDLY-3416", ...HDLX_3416, ...YELLOW, ...mcd(1.2, 3.7) },
  { name: "HDLG-3416", ...HDLX_3416, ...GREEN, ...mcd(1.2, 5.6) },
];
