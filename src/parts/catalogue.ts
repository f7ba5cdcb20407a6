import { misuse } from "../common/arguments.js";
import { HdlxError } from "../common/errors.js";
import { quote } from "../common/text.js";
import { HDLX_2416_PARTS } from "./families/hdlx-2416.js";
import { HDLX_3416_PARTS } from "./families/hdlx-3416.js";
import { HPDL_2416_PARTS } from "./families/hpdl-2416.js";
import type { Part } from "./part.js";

/** A new family is a file under families/ and a line here. */
export const PARTS: readonly Part[] = [...HDLX_2416_PARTS, ...HDLX_3416_PARTS, ...HPDL_2416_PARTS];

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
