// Adafruit GFX's GFXfont: an array of bits, an array of each glyph's box, and a struct to join them.

import { CODE_COUNT, SPACE } from "../../font/font.js";
import { dotsWhere, LARGEST_GLYPH, LAST_ASCII } from "../foreign-font.js";
import { byteTableOf, checkClosed, undecided } from "./byte-table.js";
import { evaluate } from "./expression.js";
import type { Initialiser, Item } from "./initialisers.js";
import { type CGlyph, fromCode, type Reading } from "./reading.js";
import type { Token } from "./tokens.js";
import { type CFile, faultAt } from "./tokens.js";

const FONT_FIELDS = ["bitmap", "glyph", "first", "last", "yAdvance"];
const GLYPH_FIELDS = ["bitmapOffset", "width", "height", "xAdvance", "xOffset", "yOffset"];

/** A struct's values in the order of its fields, whether or not they are given as `.first = 32`. */
function valuesOf(items: readonly Item[], fields: readonly string[]): Token[][] {
  if (items[0]?.tokens[0]?.text !== ".") return items.map(({ tokens }) => tokens);
  return fields.map(
    (field) => items.find(({ tokens }) => tokens[1]?.text === field)?.tokens.slice(3) ?? [],
  );
}

export function isGfxFont({ declaration }: Initialiser): boolean {
  return declaration.includes("GFXfont") && !declaration.some((word) => /^[*[]$/.test(word));
}

/** The arrays of bits and of boxes that a font names. */
export function partsOf(font: Initialiser, all: readonly Initialiser[]): Initialiser[][] {
  return [0, 1].map((field) =>
    all.filter(({ name }) =>
      valuesOf(font.items, FONT_FIELDS)[field]?.some(({ text }) => text === name),
    ),
  );
}

function glyphOf(
  file: CFile,
  box: Item,
  code: number,
  isFirst: boolean,
  bits: readonly number[],
): CGlyph[] {
  const numbers = valuesOf(box.items ?? [], GLYPH_FIELDS).map(
    (tokens) => evaluate(tokens) ?? Number.NaN,
  );
  const [offset, width, height, , left, top] = numbers;
  const isSane = numbers.every((number, at) => Math.abs(number) <= (at ? LARGEST_GLYPH : Infinity));
  if (numbers.length !== 6 || !isSane || Math.min(offset, width, height) < 0) {
    const fields = "offset, width, height, advance, left and top";
    throw faultAt(file, box.at, `a GFXglyph needs six numbers: ${fields}. Mend the line`);
  }
  // An empty box fills a gap in the codes, but for the space that most fonts open with.
  if (width * height === 0 && !(code === SPACE && isFirst)) return [];
  if (width * height > 0 && offset + Math.ceil((width * height) / 8) > bits.length) {
    throw faultAt(file, box.at, "this glyph runs past the end of the bitmaps. Look for lost bytes");
  }
  const isLit = (x: number, y: number): boolean => {
    const bit = y * width + x;
    return (bits[offset + (bit >> 3)] & (0x80 >> (bit & 7))) !== 0;
  };
  return [{ code, at: box.at, dots: () => dotsWhere(width, height, isLit, [left, top]) }];
}

export function readGfxFont(file: CFile, font: Initialiser, all: readonly Initialiser[]): Reading {
  checkClosed(file, font);
  const parts = partsOf(font, all);
  const [bitmaps, boxes] = parts.map(
    (named) => named.find(({ branch }) => branch === font.branch) ?? named[0],
  );
  const [first = -1, last = -1] = valuesOf(font.items, FONT_FIELDS).slice(2, 4).map(evaluate);
  if (!bitmaps || !boxes || first < 0 || last < first) {
    const cause = "a GFXfont needs two arrays in this file, then its first and last codes";
    throw faultAt(file, font.items[0]?.at ?? 0, `${cause}. Paste in what is missing`);
  }
  const wanted = Math.max(0, Math.min(last + 1, CODE_COUNT) - first);
  const sure = boxes.items.slice(0, wanted).filter(({ at }) => at < (boxes.doubt?.at ?? Infinity));
  // Conditions that add glyphs after ASCII, as many fonts have, change nothing here.
  const lastAscii = sure[LAST_ASCII - first];
  const doubt = [bitmaps, boxes, font].find(({ doubt }) => doubt)?.doubt?.branch;
  const rival = parts.flatMap((named) => named.slice(1)).find(({ branch }) => branch)?.branch;
  if (rival && !font.branch) throw undecided(file, rival);
  if (doubt && (!lastAscii || font.doubt)) throw undecided(file, doubt);

  const { bytes } = byteTableOf(file, bitmaps);
  if (doubt && bytes.length <= (evaluate(lastAscii.items?.[0]?.tokens ?? []) ?? 0)) {
    throw undecided(file, doubt);
  }
  return {
    how: `an Adafruit GFXfont ${fromCode(first)}`,
    glyphs: sure.flatMap((box, index) => glyphOf(file, box, first + index, index === 0, bytes)),
    bottom: 1,
    isStated: true,
  };
}
