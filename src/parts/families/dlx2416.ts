// The Siemens DLR, DLO and DLG2416. With no datasheet in hand, it is modelled as owners' drivers
// use it: a DL2416T with the DLx3416's dots.

import type { FamilyFacts } from "../figures.js";
import type { Part } from "../part.js";
import { DL2416T } from "./dl2416t.js";
import { BORROWED_FROM_DLX3416, DLX3416, inSiemensColours } from "./dlx3416.js";
import { HDLX_2416 } from "./hdlx-2416.js";

const DLX2416: FamilyFacts = {
  ...DLX3416,
  family: "dlx2416",
  datasheet: "",
  pins: DL2416T.pins,
  activeHighEnables: undefined,
  timing: DL2416T.timing,
  geometry: { ...HDLX_2416.geometry, bodyWidth: 25.4, bodyHeight: 20.32, cornerCut: 0 },
  caveats: {
    ...BORROWED_FROM_DLX3416,
    pins: "The pins and logic are borrowed from the DL2416T.",
    timing: "The times are borrowed from the DL2416T.",
    size: "The body is borrowed from the DL2416T, and the window and dots from the HDLx-2416.",
  },
};

export const DLX2416_PARTS: readonly Part[] = inSiemensColours("2416", DLX2416);
