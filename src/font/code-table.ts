// The two line-per-code formats under glyphs/: code maps and the segment set.

import type { Fault } from "../common/errors.js";
import type { SourceLine } from "../common/text.js";
import { hex, linesOf, quote } from "../common/text.js";
import { CODE_COUNT, SEGMENTS } from "./font.js";

/** Gives the value of the words after a code, or as a string what is wrong with them. */
type ValueReader = (words: string[]) => number | string;

const MOST_FAULTS = 2 * CODE_COUNT;

function readCode(word: string): number | string {
  if (!/^(?:0x[\da-f]+|\d+)$/i.test(word)) return `${quote(word)} is not a code. Write it as 0x41`;
  return Number(word) < CODE_COUNT ? Number(word) : `code ${word} is over 0x7F. Pick a lower one`;
}

export const readGlyphCode: ValueReader = (words) =>
  words.length === 1 ? readCode(words[0]) : "expected a bus code and a glyph code: 0x41 0x41";

export const readSegmentMask: ValueReader = (words) => {
  if (words.length === 0) return "no segments. List them, or write - for none";
  let mask = 0;
  for (const word of words.filter((word) => word !== "-")) {
    const bit = SEGMENTS.indexOf(word.toLowerCase());
    if (bit < 0) return `${quote(word)} is not a segment. They are ${SEGMENTS.join(" ")}`;
    mask |= 1 << bit;
  }
  return mask;
};

export interface CodeTable {
  readonly values: ReadonlyMap<number, number>;
  /** From a line such as `like hpdl-2416`: the family that has all that is not listed. */
  readonly like?: { readonly family: string; readonly line: SourceLine };
}

export function readCodeTable(
  file: string,
  text: string,
  readValue: ValueReader,
  faults: Fault[],
): CodeTable {
  const table = new Map<number, number>();
  let like: CodeTable["like"];
  const mostFaults = faults.length + MOST_FAULTS;
  for (const line of linesOf(text)) {
    const [first, ...words] = line.text.split("#", 1)[0].match(/[^\s,;]+/g) ?? [];
    if (first === undefined) continue;
    const code = readCode(first);
    const value = readValue(words);
    const report = (cause: string): number =>
      faults.push({ file, line: line.number, cause, source: line.text });
    if (/^like:?$/i.test(first)) {
      if (like) report(`a second like line, after line ${like.line.number}. Keep one`);
      else like = { family: words.join(" "), line };
    } else if (typeof code === "string") report(code);
    else if (typeof value === "string") report(value);
    else if (table.has(code)) report(`duplicate code 0x${hex(code)}. Keep one`);
    else table.set(code, value);
    if (faults.length >= mostFaults) break;
  }
  return { values: table, like };
}
