// How far glyphs look like the ROM's ASCII, whatever their size and place in the cell.
import { integers } from "../common/lists.js";
import { GLYPH_HEIGHT, GLYPH_WIDTH, hasDot } from "../font/font.js";
import { ROM } from "../font/rom.js";
import { type Dot, dotsWhere, isAscii } from "./foreign-font.js";

/** A glyph stretched to 5×7 and blurred, as a vector of mean 0 and length 1. */
export type Shape = Float64Array;

export interface Verdict {
  /** How many letters and digits there were to judge by. */
  readonly letters: number;
  /** The codes of those that look more like several other characters than their own. */
  readonly unlike: number[];
  /** The codes of glyphs that are plainly some other character. */
  readonly misplaced: number[];
  readonly isPoor: boolean;
  /** The codes of the unlike letters that come in a long run. */
  readonly stretch: number[];
}

/** A stem or a dash is not stretched into a block. */
const LEAST_SPAN = 3;
const BLUR = 1.25;
/** Many letters are near twins at this size: O, 0, D and o. */
const MOST_RIVALS = 4;
const MOST_UNLIKE_SHARE = 0.35;
/** So many letters in a row, all unlike but for one. */
const STRETCH = 8;
/** Correlations: of the same drawing but for a dot or two, and of unrelated ones. */
export const SAME = 0.9;
export const UNRELATED = 0.45;

/** What each dot along one side adds to each of the `cells`. */
function spreads(places: readonly number[], cells: number): number[][] {
  const low = places.reduce((a, b) => Math.min(a, b));
  const high = places.reduce((a, b) => Math.max(a, b));
  const scale = (cells - 1) / (Math.max(LEAST_SPAN, high - low + 1) - 1);
  const reach = BLUR * Math.max(1, Math.sqrt(scale));
  const table: number[][] = [];
  for (let place = low; place <= high; place++) {
    const centre = (place - (low + high) / 2) * scale + (cells - 1) / 2;
    const weights: number[] = [];
    for (let cell = 0; cell < cells; cell++) {
      weights.push(Math.max(0, 1 - Math.abs(cell - centre) / reach));
    }
    table.push(weights);
  }
  return places.map((place) => table[place - low]);
}

/** Undefined for a blank glyph. */
export function shapeOf(dots: readonly Dot[]): Shape | undefined {
  if (dots.length === 0) return undefined;
  const [across, down] = [GLYPH_WIDTH, GLYPH_HEIGHT].map((cells, axis) =>
    spreads(
      dots.map((dot) => dot[axis]),
      cells,
    ),
  );
  const shape = new Float64Array(GLYPH_WIDTH * GLYPH_HEIGHT);
  for (let dot = 0; dot < dots.length; dot++) {
    for (let y = 0; y < GLYPH_HEIGHT; y++) {
      if (down[dot][y] === 0) continue;
      for (let x = 0; x < GLYPH_WIDTH; x++) {
        shape[y * GLYPH_WIDTH + x] += across[dot][x] * down[dot][y];
      }
    }
  }
  const mean = shape.reduce((sum, ink) => sum + ink) / shape.length;
  for (let at = 0; at < shape.length; at++) shape[at] -= mean;
  const length = Math.sqrt(correlation(shape, shape)) || 1;
  for (let at = 0; at < shape.length; at++) shape[at] /= length;
  return shape;
}

function correlation(a: Shape, b: Shape): number {
  let sum = 0;
  for (let at = 0; at < a.length; at++) sum += a[at] * b[at];
  return sum;
}

export function dotsOfRows(rows: readonly number[]): Dot[] {
  return dotsWhere(GLYPH_WIDTH, GLYPH_HEIGHT, (x, y) => hasDot(rows, x, y));
}

/** The commoner forms of letters that the ROM draws in its own way. */
const OTHER_FORMS: Readonly<Record<string, readonly number[]>> = {
  A: [0x0e, 0x11, 0x11, 0x1f, 0x11, 0x11, 0x11],
  B: [0x1e, 0x11, 0x11, 0x1e, 0x11, 0x11, 0x1e],
  D: [0x1e, 0x11, 0x11, 0x11, 0x11, 0x11, 0x1e],
  J: [0x01, 0x01, 0x01, 0x01, 0x01, 0x11, 0x0e],
  V: [0x11, 0x11, 0x11, 0x11, 0x11, 0x0a, 0x04],
};
let romShapes: readonly (readonly Shape[])[] | undefined;

/** From 0 to 1, against the ROM's character at a code. */
export function likeness(shape: Shape, code: number): number {
  romShapes ??= ROM.glyphs.map(({ rows, char }) =>
    [rows, OTHER_FORMS[char] ?? []].flatMap((form) => shapeOf(dotsOfRows(form)) ?? []),
  );
  let best = 0;
  for (const form of romShapes[code]) best = Math.max(best, correlation(shape, form));
  return best;
}

const ASCII = integers(ROM.glyphs.length).filter(isAscii);
/** Letters and digits. Punctuation differs too much from font to font to judge by. */
export const LETTERS = new Set(ASCII.filter((code) => /[a-z\d]/i.test(ROM.glyphs[code].char)));

export function judge(
  glyphs: readonly { readonly code: number; readonly shape: Shape | undefined }[],
): Verdict {
  const [unlike, misplaced]: number[][] = [[], []];
  const letters: number[] = [];
  for (const { code, shape } of glyphs) {
    if (!shape || !isAscii(code)) continue;
    const own = likeness(shape, code);
    const rivals = ASCII.filter((other) => likeness(shape, other) > own);
    // A font of capitals repeats them for its small letters.
    const capital = ROM.glyphs[code].char.toUpperCase().charCodeAt(0);
    const isCapital = capital !== code && likeness(shape, capital) > (SAME + UNRELATED) / 2;
    if (LETTERS.has(code)) letters.push(code);
    if (isCapital) continue;
    if (LETTERS.has(code) && rivals.length > MOST_RIVALS) unlike.push(code);
    if (own < UNRELATED && rivals.some((other) => likeness(shape, other) > SAME)) {
      misplaced.push(code);
    }
  }
  const runs = letters
    .map((_, at) => letters.slice(at, at + STRETCH).filter((code) => unlike.includes(code)))
    .filter((run) => run.length >= STRETCH - 1);
  const isPoor = unlike.length > MOST_UNLIKE_SHARE * letters.length;
  return { letters: letters.length, unlike, misplaced, isPoor, stretch: [...new Set(runs.flat())] };
}
