import { misuse } from "../common/arguments.js";
import { HdlxError } from "../common/errors.js";
import { quote } from "../common/text.js";
import { bins, current, HDLX_2416, HDLX_3416, HPDL_2416 } from "./families.js";
import type { Intensity, Part } from "./part.js";

const mcd = (minMcd: number, typicalMcd: number, testEmitters = 19): { intensity: Intensity } => ({
  intensity: { minMcd, typicalMcd, testEmitters },
});

const DEEP_RED = { colour: "deep red", peakNm: 645, dominantNm: 637 };
const BRIGHT_RED = { colour: "high-efficiency red", peakNm: 635, dominantNm: 626 };
const RED = { colour: "red", peakNm: 655, dominantNm: 640 };
const ORANGE = { colour: "orange", peakNm: 600, dominantNm: 602 };
const YELLOW = {
  colour: "yellow",
  peakNm: 583,
  dominantNm: 585,
  colourBins: bins({ 3: [581.5, 585], 4: [584, 587.5], 5: [586.5, 590], 6: [589, 592.5] }),
};
const GREEN = {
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

export const PARTS: readonly Part[] = [
  { name: "HDLS-2416", ...HDLX_2416, ...DEEP_RED, ...mcd(4, 12.7), ...SUNLIGHT_VIEWABLE },
  { name: "HDLU-2416", ...HDLX_2416, ...DEEP_RED, ...mcd(1.2, 3.1), ...LOW_POWER },
  { name: "HDLO-2416", ...HDLX_2416, ...BRIGHT_RED, ...mcd(1.2, 3.5) },
  { name: "HDLA-2416", ...HDLX_2416, ...ORANGE, ...mcd(1.2, 3.5) },
  { name: "HDLY-2416", ...HDLX_2416, ...YELLOW, ...mcd(1.2, 3.75) },
  { name: "HDLG-2416", ...HDLX_2416, ...GREEN, ...mcd(1.2, 5.6) },
  { name: "HDLO-3416", ...HDLX_3416, ...BRIGHT_RED, ...mcd(1.2, 3.5) },
  { name: "HDLA-3416", ...HDLX_3416, ...ORANGE, ...mcd(1.2, 3.5) },
  { name: "HDLY-3416", ...HDLX_3416, ...YELLOW, ...mcd(1.2, 3.7) },
  { name: "HDLG-3416", ...HDLX_3416, ...GREEN, ...mcd(1.2, 5.6) },
  { name: "HPDL-2416", ...HPDL_2416, ...RED, ...mcd(0.5, 1.25, 8) },
];

export const DEFAULT_PART = "HDLO-2416";

/** A part, or its name. */
export type PartLike = Part | string;

const ORDER_CODE = /^([a-z]{4})[\s\p{Pd}_]?(\d{4})(?:[\s\p{Pd}_#]?[a-z][a-z\d]{0,4})?$/iu;

/** Finds a part by name: in any case, with or without the hyphen or a bin suffix. */
export function getPart(part: PartLike = DEFAULT_PART): Part {
  if (typeof part !== "string") {
    if (part?.name && part.family && part.logic && part.pins && part.timing) return part;
    throw misuse("the part", `a name such as "${DEFAULT_PART}", or a Part`, part);
  }
  const [, series = "", size = ""] = ORDER_CODE.exec(part.trim()) ?? [];
  const found = PARTS.find(({ name }) => name === `${series.toUpperCase()}-${size}`);
  if (found) return found;
  const names = PARTS.map(({ name }) => name).join(", ");
  throw new HdlxError(`unknown part ${quote(part)}. Choose one of ${names}`);
}
