import { misuse } from "../common/arguments.js";
import type { Family } from "../common/family.js";
import { integers } from "../common/lists.js";
import { hex, printable } from "../common/text.js";

export const GLYPH_WIDTH = 5;
export const GLYPH_HEIGHT = 7;
export const CODE_COUNT = 128;
export const SPACE = 0x20;

/** A glyph with its one-dot gap, as the `pixels` style and PNG sheets lay it out. */
export const CELL_WIDTH = GLYPH_WIDTH + 1;
export const CELL_HEIGHT = GLYPH_HEIGHT + 1;
export const CHART_COLUMNS = 16;
export const CHART_ROWS = CODE_COUNT / CHART_COLUMNS;

/** The HPDL-2416's segments by their datasheet names; the index is the bit in a segment mask. */
export const SEGMENTS = "a1 a2 b c d1 d2 e f g1 g2 h i j k l m dp".split(" ");

export interface Glyph {
  /** Its place in the ROM, 0x00 to 0x7F. */
  readonly code: number;
  readonly char: string;
  readonly name: string;
  /** Seven rows from the top. Bit 4 is the left dot. */
  readonly rows: readonly number[];
  /** Other characters that this glyph stands for. */
  readonly aliases: readonly string[];
}

export interface Font {
  /** All 128 glyphs, by code. */
  readonly glyphs: readonly Glyph[];
  /** The 17-segment form of each glyph, by code; 0 where there is none. */
  readonly segments: readonly number[];
  /** For the families whose segments differ from those: the forms that do, by code. */
  readonly familySegments?: Readonly<Record<Family, Readonly<Record<number, number>>>>;
  /** For each family, the glyph that each bus code selects, or null for a blank. */
  readonly codeMaps: Readonly<Record<Family, readonly (number | null)[]>>;
}

export const BLANK_ROWS: readonly number[] = integers(GLYPH_HEIGHT).fill(0);

export function hasDot(rows: readonly number[], x: number, y: number): boolean {
  return ((rows[y] >> (GLYPH_WIDTH - 1 - x)) & 1) === 1;
}

export function rowsFrom(isLit: (x: number, y: number) => boolean): number[] {
  return integers(GLYPH_HEIGHT).map((y) =>
    integers(GLYPH_WIDTH).reduce((row, x) => (row << 1) | Number(isLit(x, y)), 0),
  );
}

/** The rows as they stand in a yaff file. */
export function drawRows(rows: readonly number[]): string[] {
  return rows.map((row) =>
    row.toString(2).padStart(GLYPH_WIDTH, "0").replaceAll("0", ".").replaceAll("1", "@"),
  );
}

export function sameDots(a: Pick<Glyph, "rows">, b: Pick<Glyph, "rows">): boolean {
  return a.rows.every((row, y) => row === b.rows[y]);
}

/** `0x41 A (capital-a)` */
export function describeGlyph(glyph: Glyph): string {
  return printable(`0x${hex(glyph.code)} ${glyph.char} (${glyph.name})`);
}

/** A font with some of its glyphs replaced. */
export function withGlyphs(font: Font, replacements: readonly Glyph[]): Font {
  const glyphs = [...font.glyphs];
  for (const glyph of replacements) glyphs[glyph.code] = glyph;
  return { ...font, glyphs };
}

export function checkFont(font: Font): void {
  const isWhole = font?.glyphs?.length === CODE_COUNT && font.segments && font.codeMaps;
  if (!isWhole) throw misuse("the font", "a Font, from parseFont or loadFont", font);
}
