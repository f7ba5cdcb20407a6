// Arrays that open with bytes to describe themselves. In each, a byte is a column, bit 0 at the top.
import { integers } from "../../common/lists.js";
import { GLYPH_HEIGHT } from "../../font/font.js";
import { dotsWhere } from "../foreign-font.js";
import type { ByteTable } from "./byte-table.js";
import { type CGlyph, fromCode, type Reading } from "./reading.js";

/** Where a glyph's first 8 rows start, and how far on each further 8 are. */
interface Columns {
  readonly start: number;
  readonly width: number;
  readonly stride: number;
}

interface Header {
  readonly library: string;
  readonly first: number;
  readonly height: number;
  readonly glyphs: readonly Columns[];
  /** Whether the array is as long as the header says. */
  readonly isExact: boolean;
  /** How far down its byte a glyph's last few rows are kept. */
  readonly lastShift?: number;
}

const HEADER_BYTES = 6;
const pagesOf = (height: number): number => Math.ceil(height / 8);

/** Published fonts often miscount themselves by one. */
function fillsArray(bytes: readonly number[], glyphBytes: number, count: number): boolean {
  const found = (bytes.length - HEADER_BYTES) / glyphBytes;
  return Number.isInteger(found) && found > 0 && Math.abs(found - count) <= 1;
}

/** GLCD FontCreator's, which SSD1306Ascii, openGLCD and DMD use. A size under 2 means fixed width. */
function fontCreator(bytes: readonly number[]): Header | undefined {
  const [sizeHigh, sizeLow, width, height, first, count] = bytes;
  const pages = pagesOf(height);
  const isFixed = sizeHigh === 0 && sizeLow < 2;
  if (isFixed && !fillsArray(bytes, width * pages, count)) return undefined;
  const widths = isFixed
    ? integers(count).fill(width)
    : bytes.slice(HEADER_BYTES, HEADER_BYTES + count);
  let end = HEADER_BYTES + (isFixed ? 0 : count);
  const glyphs = widths.map((width) => {
    end += width * pages;
    return { start: end - width * pages, width, stride: width };
  });
  const lastShift = isFixed || pages === 1 ? 0 : 8 * pages - height;
  const isExact = isFixed || end === bytes.length;
  return { library: "SSD1306Ascii or GLCD FontCreator", first, height, glyphs, isExact, lastShift };
}

/** Glyphs over 8 rows high lie side by side in a picture, whose width is given in hundreds and units. */
function microView(bytes: readonly number[]): Header | undefined {
  const [width, height, first, count, hundreds, units] = bytes;
  const pages = pagesOf(height);
  const stride = 100 * hundreds + units;
  const perRow = pages === 1 ? count : Math.floor(stride / width);
  if (!fillsArray(bytes, width * pages, count) || perRow === 0) return undefined;
  const glyphs = integers(count).map((index) => {
    const start = Math.floor(index / perRow) * stride * pages + (index % perRow) * width;
    return { start: HEADER_BYTES + start, width, stride };
  });
  return { library: "MicroView", first, height, glyphs, isExact: true };
}

/** Each glyph is its width and then that many columns. Later versions put "F" and a header first. */
function mdMax72xx(bytes: readonly number[]): Header | undefined {
  const version = bytes[0] === "F".charCodeAt(0) ? bytes[1] : 0;
  const first = [0, bytes[2], 256 * bytes[2] + bytes[3]][version];
  const glyphs: Columns[] = [];
  let at = [0, 5, 7][version];
  for (; at < bytes.length && glyphs.length < 256; at += 1 + bytes[at]) {
    glyphs.push({ start: at + 1, width: bytes[at], stride: 0 });
  }
  if (at !== bytes.length) return undefined;
  return { library: "MD_MAX72xx", first, height: 8, glyphs, isExact: version > 0 };
}

function glyphsOf({ bytes, places }: ByteTable, header: Header, first: number): CGlyph[] {
  const pages = pagesOf(header.height);
  return header.glyphs.flatMap(({ start, width, stride }, index) => {
    if (width === 0 || start + (pages - 1) * stride + width > bytes.length) return [];
    const isLit = (x: number, y: number): boolean => {
      const shift = y >> 3 === pages - 1 ? (header.lastShift ?? 0) : 0;
      return ((bytes[start + (y >> 3) * stride + x] >> (shift + (y & 7))) & 1) === 1;
    };
    return {
      code: first + index,
      at: places[start],
      dots: () => dotsWhere(width, 8 * pages, isLit),
    };
  });
}

/** `first` overrules the header's first code. */
export function headerReadings(table: ByteTable, first: number | undefined): Reading[] {
  if (table.bytes.length <= HEADER_BYTES || table.rowSize) return [];
  return [fontCreator, microView, mdMax72xx]
    .flatMap((read) => read(table.bytes) ?? [])
    .filter(({ height, glyphs }) => height > 0 && glyphs.length > 0)
    .map((header) => ({
      how: `a font for ${header.library}, ${fromCode(first ?? header.first)}`,
      glyphs: glyphsOf(table, header, first ?? header.first),
      bottom: GLYPH_HEIGHT,
      isStated: header.isExact,
    }));
}
