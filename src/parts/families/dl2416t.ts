// The Siemens DL2416T: four characters of 16 segments and a point, on the HPDL-2416's pins.

import type { FamilyFacts } from "../figures.js";
import { current, mcd, steadyCurrents } from "../figures.js";
import type { Part } from "../part.js";
import { HPDL_2416 } from "./hpdl-2416.js";

export const SIEMENS_RED = { colour: "red", peakNm: 660, dominantNm: 640 };
export const HUE_CAVEAT = "The dominant wavelength is estimated from HP's LEDs of the same colour.";

export const DL2416T: FamilyFacts = {
  ...HPDL_2416,
  family: "dl2416t",
  datasheet: "Siemens DL2416T",
  logic: "siemens",
  // The column for 85 °C, the worst case listed.
  timing: {
    setupEdge: "falling",
    tAS: 10,
    tAH: 40,
    tDS: 50,
    tDH: 40,
    tCES: 0,
    tCEH: 0,
    tW: 90,
    tCLR: 1000,
    tCLRD: 1000,
  },
  currents: steadyCurrents("segments", {
    blank: current(1.5, 4, 5),
    characters: current(85, 115, 130),
    cursors: current(120, 165, 185),
  }),
  geometry: {
    ...HPDL_2416.geometry,
    bodyWidth: 25.4,
    bodyHeight: 20.32,
    characterWidth: 3.18,
    characterHeight: 4.06,
    // Not dimensioned: scaled off the package drawing.
    windowHeight: 7.8,
    ribs: { from: 1.4, to: 3.6, bevel: 0 },
  },
  ratings: {
    supplyVolts: [4.5, 5.5],
    absoluteSupplyVolts: [-0.5, 6],
    inputHighVolts: 2,
    inputLowVolts: 0.8,
    operatingCelsius: [-40, 85],
    storageCelsius: [-40, 100],
    humidityPercent: 85,
    esdKilovolts: 0,
  },
  caveats: { light: HUE_CAVEAT, size: "A segment's width is estimated from the HPDL-2416's." },
};

export const DL2416T_PARTS: readonly Part[] = [
  { name: "DL2416T", ...DL2416T, ...SIEMENS_RED, ...mcd(0.5, 1, 8) },
];
