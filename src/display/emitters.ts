import { integers } from "../common/lists.js";
import { charsetOf } from "../font/charset.js";
import {
  BLANK_ROWS,
  type Font,
  GLYPH_HEIGHT,
  GLYPH_WIDTH,
  hasDot,
  SEGMENTS,
} from "../font/font.js";
import { segmentsOf } from "../font/rom.js";
import type { Part } from "../parts/part.js";

/** A digit's LEDs are numbered: dots in reading order, or segments as in `SEGMENTS`. */
export function allEmitters(part: Part): number[] {
  return integers(part.emitters === "dots" ? GLYPH_WIDTH * GLYPH_HEIGHT : SEGMENTS.length);
}

export function dotsOf(rows: readonly number[]): number[] {
  return integers(GLYPH_WIDTH * GLYPH_HEIGHT).filter((dot) =>
    hasDot(rows, dot % GLYPH_WIDTH, Math.floor(dot / GLYPH_WIDTH)),
  );
}

export function segmentMaskOf(part: Part, font: Font, code: number): number {
  const glyph = charsetOf(font, part.family).glyphs[code];
  return glyph ? segmentsOf(font, part.family, glyph.code) : 0;
}

/** The LEDs that a digit lights for a code, or for the cursor. */
export function litEmitters(part: Part, font: Font, code: number, isCursor: boolean): number[] {
  if (isCursor) return allEmitters(part);
  if (part.emitters === "dots") {
    return dotsOf(charsetOf(font, part.family).glyphs[code]?.rows ?? BLANK_ROWS);
  }
  const mask = segmentMaskOf(part, font, code);
  return allEmitters(part).filter((segment) => (mask >> segment) & 1);
}
