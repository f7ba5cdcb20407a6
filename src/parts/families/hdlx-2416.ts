// The HDLx-2416: four 5×7 characters, 5 mm high, with eight levels of brightness.
import { bins, current, type FamilyFacts, mcd, pinList } from "../figures.js";
import type { Bin, Part, Timing } from "../part.js";

const HDLX_TIMING: Timing = {
  setupEdge: "falling",
  tAS: 10,
  tAH: 40,
  tDS: 50,
  tDH: 40,
  tCES: 0,
  tCEH: 0,
  tW: 75,
  tCLR: 10_000,
  tCLRD: 1000,
};

const HDLX_BY_LEVEL = [
  { level: 1, ...current(110, 130, 160) },
  { level: 0.6, ...current(66, 79, 98) },
  { level: 0.4, ...current(45, 53, 66) },
  { level: 0.27, ...current(30, 37, 46) },
  { level: 0.17, ...current(20, 24, 31) },
  { level: 0.1, ...current(12, 15, 20) },
  { level: 0.07, ...current(9, 11, 15) },
  { level: 0.03, ...current(4, 6, 9) },
];

/** The two HDLx datasheets differ only in where bin B starts. */
export function hdlxBins(binBMin: number): Bin[] {
  return bins({
    A: [1.2, 1.77],
    B: [binBMin, 2.47],
    C: [2.02, 3.46],
    D: [2.83, 4.85],
    E: [3.97, 6.79],
    F: [5.55, 9.5],
    G: [7.78, 13.3],
  });
}

export const HDLX_2416: FamilyFacts = {
  family: "hdlx-2416",
  datasheet: "Avago AV02-0662EN",
  logic: "hdlx",
  emitters: "dots",
  levels: HDLX_BY_LEVEL.map((row) => row.level),
  pins: pinList("CE1 CE2 CLR CUE CU WR A1 A0 VDD GND D0 D1 D2 D3 D6 D5 D4 BL"),
  timing: HDLX_TIMING,
  currents: {
    // No blank maximum is given at 25 °C, so the one over temperature stands in.
    blank: current(1, 4, 4),
    // The electrical table says 135 where the brightness table says 130; a budget wants the higher.
    characters: current(110, 135, 160),
    testCharacter: "#",
    testEmitters: 20,
    cursors: current(92, 110, 135),
    byLevel: HDLX_BY_LEVEL,
    peakFactor: 28 / 15,
  },
  geometry: {
    bodyWidth: 25.15,
    bodyHeight: 20.07,
    digitPitch: 6.35,
    characterWidth: 3.43,
    characterHeight: 5.08,
    slantDegrees: 0,
    emitterSize: 0.25,
    windowHeight: 10.16,
    // Not dimensioned: scaled off the package drawing.
    cornerCut: 2.3,
  },
  ratings: {
    supplyVolts: [4.5, 5.5],
    absoluteSupplyVolts: [-0.5, 7],
    inputHighVolts: 2,
    inputLowVolts: 0.8,
    operatingCelsius: [-40, 85],
    storageCelsius: [-40, 100],
    humidityPercent: 85,
    esdKilovolts: 2,
  },
  intensityBins: hdlxBins(1.25),
  colourBins: [],
};

const DEEP_RED = { colour: "deep red", peakNm: 645, dominantNm: 637 };
export const BRIGHT_RED = { colour: "high-efficiency red", peakNm: 635, dominantNm: 626 };
export const ORANGE = { colour: "orange", peakNm: 600, dominantNm: 602 };
export const YELLOW = {
  colour: "yellow",
  peakNm: 583,
  dominantNm: 585,
  colourBins: bins({ 3: [581.5, 585], 4: [584, 587.5], 5: [586.5, 590], 6: [589, 592.5] }),
};
export const GREEN = {
  colour: "green",
  peakNm: 568,
  dominantNm: 574,
  colourBins: bins({ 1: [576, 580], 2: [573, 577], 3: [570, 574], 4: [567, 571.5] }),
};

const SUNLIGHT_VIEWABLE = {
  currents: {
    ...HDLX_2416.currents,
    characters: current(125, 146, 180),
    cursors: current(105, 124, 154),
  },
  intensityBins: bins({
    E: [3.97, 6.79],
    F: [5.55, 9.5],
    G: [7.78, 13.3],
    H: [10.88, 18.62],
    I: [15.24, 26.07],
    J: [21.33, 36.49],
  }),
};
const LOW_POWER = {
  levels: HDLX_2416.levels.with(0, 0.27),
  currents: {
    ...HDLX_2416.currents,
    characters: current(34, 42, 52),
    cursors: current(29, 36, 45),
  },
};

export const HDLX_2416_PARTS: readonly Part[] = [
  { name: "HDLS-2416", ...HDLX_2416, ...DEEP_RED, ...mcd(4, 12.7), ...SUNLIGHT_VIEWABLE },
  { name: "HDLU-2416", ...HDLX_2416, ...DEEP_RED, ...mcd(1.2, 3.1), ...LOW_POWER },
  { name: "HDLO-2416", ...HDLX_2416, ...BRIGHT_RED, ...mcd(1.2, 3.5) },
  { name: "HDLA-2416", ...HDLX_2416, ...ORANGE, ...mcd(1.2, 3.5) },
  { name: "HDLY-2416", ...HDLX_2416, ...YELLOW, ...mcd(1.2, 3.75) },
  { name: "HDLG-2416", ...HDLX_2416, ...GREEN, ...mcd(1.2, 5.6) },
];
