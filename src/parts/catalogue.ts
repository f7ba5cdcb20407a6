import { misuse } from "../common/arguments.js";
import { DL_1414_PARTS } from "./families/dl-1414.js";
import { DL2416T_PARTS } from "./families/dl2416t.js";
import { DL3416_PARTS } from "./families/dl3416.js";
import { DLX1414_PARTS } from "./families/dlx1414.js";
import { DLX2416_PARTS } from "./families/dlx2416.js";
import { DLX3416_PARTS } from "./families/dlx3416.js";
import { HDLX_2416_PARTS } from "./families/hdlx-2416.js";
import { HDLX_3416_PARTS } from "./families/hdlx-3416.js";
import { HPDL_1414_PARTS } from "./families/hpdl-1414.js";
import { HPDL_2416_PARTS } from "./families/hpdl-2416.js";
import type { Part } from "./part.js";
import { partNamed } from "./part-names.js";

/** A new family is a file under families/ and a line here. */
export const PARTS: readonly Part[] = [
  ...HDLX_2416_PARTS,
  ...HDLX_3416_PARTS,
  ...HPDL_2416_PARTS,
  ...HPDL_1414_PARTS,
  ...DL_1414_PARTS,
  ...DL2416T_PARTS,
  ...DL3416_PARTS,
  ...DLX1414_PARTS,
  ...DLX2416_PARTS,
  ...DLX3416_PARTS,
];

export const DEFAULT_PART = "HDLO-2416";

/** A part, or its name. */
export type PartLike = Part | string;

/** Finds a part by name: in any case, with or without the hyphen or a bin suffix. */
export function getPart(part: PartLike = DEFAULT_PART): Part {
  if (typeof part !== "string") {
    if (part?.name && part.family && part.logic && part.pins && part.timing) return part;
    throw misuse("the part", `a name such as "${DEFAULT_PART}", or a Part`, part);
  }
  return partNamed(part, PARTS);
}
