// The HPDL-2416: four characters of 16 segments and a point, on the HDLx-2416's pins.
import { current, type FamilyFacts, mcd, steadyCurrents } from "../figures.js";
import type { Part } from "../part.js";
import { HDLX_2416 } from "./hdlx-2416.js";

export const HPDL_2416: FamilyFacts = {
  family: "hpdl-2416",
  datasheet: "HP 5964-6381E",
  logic: "hpdl",
  emitters: "segments",
  levels: [1],
  pins: HDLX_2416.pins,
  // The column for 70 °C, the worst case listed.
  timing: {
    setupEdge: "rising",
    tAS: 150,
    tAH: 50,
    tDS: 80,
    tDH: 50,
    tCES: 150,
    tCEH: 50,
    tW: 130,
    tWD: 20,
    tCLR: 4_000_000,
  },
  currents: steadyCurrents("segments", {
    blank: current(1.5, 3.5, 8),
    characters: current(85, 115, 170),
    cursors: current(125, 165, 232),
  }),
  geometry: {
    bodyWidth: 25.2,
    bodyHeight: 20.07,
    digitPitch: 6.35,
    characterWidth: 3.1,
    characterHeight: 4.1,
    slantDegrees: 5,
    // These two are not dimensioned: scaled off the drawings.
    emitterSize: 0.17,
    windowHeight: 7.6,
    cornerCut: 0,
    ribs: { from: 1.4, to: 4, bevel: 3 },
  },
  ratings: { ...HDLX_2416.ratings, storageCelsius: [-40, 85], humidityPercent: 90 },
  intensityBins: [],
  colourBins: [],
};

export const HP_RED = { colour: "red", peakNm: 655, dominantNm: 640 };

export const HPDL_2416_PARTS: readonly Part[] = [
  { name: "HPDL-2416", ...HPDL_2416, ...HP_RED, ...mcd(0.5, 1.25, 8) },
];
