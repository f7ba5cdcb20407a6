// Finds the one 5×7 window that holds the most of a font, so that all glyphs keep their baseline.
import { integers } from "../common/lists.js";
import { GLYPH_HEIGHT, GLYPH_WIDTH, rowsFrom } from "../font/font.js";
import type { Dot } from "./foreign-font.js";

export interface Fitted {
  readonly rows: number[];
  /** How many of its dots are inside the window, and how many outside. */
  readonly kept: number;
  readonly lost: number;
}

/** Losing descenders or a wide letter's edge takes fewer dots than this. */
const MOST_LOST_SHARE = 0.12;

/** Whether cropping takes so much that the font would no longer read. */
export function isMangled(glyphs: readonly Fitted[]): boolean {
  const total = (key: "kept" | "lost"): number => glyphs.reduce((sum, one) => sum + one[key], 0);
  return total("lost") > MOST_LOST_SHARE * (total("kept") + total("lost"));
}

/** The start of the span that covers the most dots; among equals, the nearest to `preferred`. */
function bestStart(counts: ReadonlyMap<number, number>, length: number, preferred: number): number {
  const covered = (start: number): number =>
    integers(length, start).reduce((sum, at) => sum + (counts.get(at) ?? 0), 0);
  const starts = [preferred, ...[...counts.keys()].flatMap((at) => [at, at - length + 1])];
  const distance = (start: number): number => Math.abs(start - preferred);
  return starts.sort((a, b) => covered(b) - covered(a) || distance(a) - distance(b))[0];
}

/** `glyphs` are functions so that only one large glyph is in memory at a time. */
export function fitGlyphs(glyphs: readonly (() => Dot[])[], bottom: number): Fitted[] {
  const [columns, rows] = [new Map<number, number>(), new Map<number, number>()];
  for (const dotsOf of glyphs) {
    for (const [x, y] of dotsOf()) {
      columns.set(x, (columns.get(x) ?? 0) + 1);
      rows.set(y, (rows.get(y) ?? 0) + 1);
    }
  }
  const left = bestStart(columns, GLYPH_WIDTH, 0);
  const top = bestStart(rows, GLYPH_HEIGHT, bottom - GLYPH_HEIGHT);
  return glyphs.map((dotsOf) => {
    const dots = dotsOf();
    const inside = dots.filter(
      ([x, y]) => x >= left && x < left + GLYPH_WIDTH && y >= top && y < top + GLYPH_HEIGHT,
    );
    return {
      rows: rowsFrom((x, y) => inside.some((dot) => dot[0] === left + x && dot[1] === top + y)),
      kept: inside.length,
      lost: dots.length - inside.length,
    };
  });
}
