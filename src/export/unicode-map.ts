import { codePointsOf } from "../common/text.js";
import type { Glyph } from "../font/font.js";

const PRIVATE_USE = 0xe000;

/**
 * Glyphs by code point, lowest first. One whose character is a sequence or is already taken goes
 * to the private-use area, at U+E000 plus its code.
 */
export function byUnicode(glyphs: readonly Glyph[]): [point: number, glyph: Glyph][] {
  const placed = new Map<number, Glyph>();
  const unplaced = glyphs.filter((glyph) => {
    const [point, ...more] = codePointsOf(glyph.char);
    if (more.length > 0 || placed.has(point)) return true;
    placed.set(point, glyph);
    return false;
  });
  for (const glyph of unplaced) {
    let point = PRIVATE_USE + glyph.code;
    while (placed.has(point)) point += 0x100;
    placed.set(point, glyph);
  }
  return [...placed].sort(([a], [b]) => a - b);
}

/** Each glyph with its code points: its own, and then those of its aliases that are free. */
export function withAliases(glyphs: readonly Glyph[]): [points: number[], glyph: Glyph][] {
  const placed = byUnicode(glyphs);
  const taken = new Set(placed.map(([point]) => point));
  return placed.map(([point, glyph]) => {
    const extra = glyph.aliases
      .map(codePointsOf)
      .filter((points) => points.length === 1 && !taken.has(points[0]) && taken.add(points[0]));
    return [[point, ...extra.flat()], glyph];
  });
}
