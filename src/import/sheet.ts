// A picture of all 128 glyphs, as `hdlx chart --style pixels` lays them out.

import { isObject } from "../common/arguments.js";
import { fileError } from "../common/errors.js";
import { integers } from "../common/lists.js";
import { hex } from "../common/text.js";
import {
  CELL_HEIGHT,
  CELL_WIDTH,
  CHART_COLUMNS,
  CHART_ROWS,
  CODE_COUNT,
  GLYPH_HEIGHT,
  GLYPH_WIDTH,
} from "../font/font.js";
import { type Dot, dotsWhere, type FontFacts, type ForeignGlyph } from "./foreign-font.js";
import type { FontFile, ImportFormat, Sheet } from "./format.js";

const SHEET_WIDTH = CHART_COLUMNS * CELL_WIDTH - 1;
const SHEET_HEIGHT = CHART_ROWS * CELL_HEIGHT - 1;
/** Out of 255: less than this from the background is noise. */
const FAINTEST_INK = 16;

/** The picture's size in dots: the bare sheet, or one that keeps its last gap. */
export function sheetGrid(file: string, width: number, height: number): Dot {
  const grids = [0, 1].map((gap): Dot => [SHEET_WIDTH + gap, SHEET_HEIGHT + gap]);
  const misfit = ([columns, rows]: Dot): number => Math.abs((width / columns) * rows - height);
  const [grid] = grids.sort((a, b) => misfit(a) - misfit(b));
  if (width >= grid[0] && misfit(grid) <= 1) return grid;
  const sheet = `${SHEET_WIDTH}×${SHEET_HEIGHT} pixels, or that scaled up`;
  const advice = "Start from hdlx chart --style pixels -o sheet.png";
  throw fileError(file, undefined, `${width}×${height} is not a sheet of ${sheet}. ${advice}`);
}

function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

function readSheet(file: string, sheet: Sheet, facts: FontFacts): ForeignGlyph[] {
  const { width, height, data } = sheet;
  const [columns, rows] = sheetGrid(file, width, height);
  // Multiplied by alpha, so that the colour of a transparent pixel counts for nothing.
  const colourAt = ([x, y]: Dot): number[] => {
    const row = Math.floor(((y + 0.5) * height) / rows);
    const at = 4 * (row * width + Math.floor(((x + 0.5) * width) / columns));
    return [
      ...integers(3).map((channel) => (data[at + channel] * data[at + 3]) / 255),
      data[at + 3],
    ];
  };
  const isGap = (x: number, y: number): boolean =>
    x % CELL_WIDTH === GLYPH_WIDTH || y % CELL_HEIGHT === GLYPH_HEIGHT;

  // The gaps are background whatever the colours, which also settles an inverted sheet.
  const gaps = dotsWhere(columns, rows, isGap);
  const gapColours = gaps.map(colourAt);
  const background = integers(4).map((channel) =>
    median(gapColours.map((colour) => colour[channel])),
  );
  const contrast = (dot: Dot): number =>
    Math.max(...colourAt(dot).map((value, channel) => Math.abs(value - background[channel])));
  const inks = dotsWhere(columns, rows, (x, y) => !isGap(x, y))
    .map(contrast)
    .filter((value) => value >= FAINTEST_INK)
    .sort((a, b) => b - a);
  // Smoothing leaves many faint pixels, so the ink's strength is taken from the stronger ones.
  const threshold = Math.max(FAINTEST_INK, (inks[inks.length >> 2] ?? 0) / 2);

  const stray = gaps.find((dot) => contrast(dot) >= threshold);
  if (stray) {
    const code =
      Math.floor(stray[1] / CELL_HEIGHT) * CHART_COLUMNS + Math.floor(stray[0] / CELL_WIDTH);
    const cause = `ink in the gap beside glyph 0x${hex(code)}, at dot ${stray.join(", ")}`;
    throw fileError(file, undefined, `${cause}. Keep each glyph within its 5×7 dots`);
  }
  facts.bottom = GLYPH_HEIGHT;
  return integers(CODE_COUNT).map((code) => {
    const [left, top] = [
      (code % CHART_COLUMNS) * CELL_WIDTH,
      Math.floor(code / CHART_COLUMNS) * CELL_HEIGHT,
    ];
    const isLit = (x: number, y: number): boolean => contrast([left + x, top + y]) >= threshold;
    return { chars: [], codes: [code], dots: () => dotsWhere(GLYPH_WIDTH, GLYPH_HEIGHT, isLit) };
  });
}

export function isPng(content: FontFile["content"]): boolean {
  if (!(content instanceof Uint8Array)) return false;
  return String.fromCharCode(...content.subarray(0, 8)) === "\x89PNG\r\n\x1a\n";
}

export function isSheet(content: unknown): content is Sheet {
  return isObject(content) && "width" in content;
}

export const SHEET: ImportFormat = {
  title: "png",
  options: [],
  recognises: ({ content }) => isSheet(content) || isPng(content),
  read({ name, content }, facts) {
    if (isSheet(content)) return readSheet(name, content, facts);
    const advice = "Give its pixels, as a canvas's ImageData, or use importFont of hdlx/node";
    throw fileError(name, undefined, `a PNG file. ${advice}`);
  },
};
