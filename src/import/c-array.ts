// A font as a C array says nothing of its layout, so each is tried against the ROM's ASCII.

import { fileError } from "../common/errors.js";
import { chunks, integers } from "../common/lists.js";
import { hex, plural } from "../common/text.js";
import { dotsOf as romDotsOf } from "../display/emitters.js";
import { GLYPH_HEIGHT, GLYPH_WIDTH, hasDot } from "../font/font.js";
import {
  BIT_ORDERS,
  bytesPerGlyph,
  describePacking,
  LAYOUTS,
  type Packing,
} from "../font/packing.js";
import { ROM } from "../font/rom.js";
import { type ByteArray, findByteArrays } from "./c-source.js";
import { type Dot, dotsWhere, type FontFacts, type ForeignGlyph } from "./foreign-font.js";
import type { ImportFormat, ImportFormatOptions } from "./format.js";

interface Reading extends Packing {
  readonly size: number;
  readonly codes: readonly number[];
  /** With `msb`, the bit of the first dot: 7, or lower where the dots sit at the low end. */
  readonly topBit: number;
}

const PACKINGS = LAYOUTS.flatMap((layout) => BIT_ORDERS.map((bitOrder) => ({ layout, bitOrder })));
const USUAL_FIRST_CODES = [0, 0x20, 0x21, 0x30, 0x41];
const LARGEST_SIZE = 8;
/** A reading is believed if this many letters and digits share this much with the ROM's. */
const LEAST_LETTERS = 10;
const LEAST_LIKENESS = 0.5;

function dotsOf(bytes: readonly number[], { layout, bitOrder, topBit }: Reading): Dot[] {
  const isSet = (byte: number, dot: number): boolean =>
    ((bytes[byte] >> (bitOrder === "lsb" ? dot : topBit - dot)) & 1) === 1;
  const depth = bitOrder === "lsb" ? 8 : topBit + 1;
  return layout === "columns"
    ? dotsWhere(bytes.length, depth, isSet)
    : dotsWhere(depth, bytes.length, (x, y) => isSet(y, x));
}

/** The share of their lit dots that the array's letters and digits have in common with the ROM's. */
function likeness(bytes: readonly number[], reading: Reading): number {
  const pairs = reading.codes
    .map((code, at) => ({ glyph: ROM.glyphs[code], at: at * reading.size }))
    .filter(({ glyph }) => /^[a-z\d]$/i.test(glyph?.char ?? ""))
    .map(({ glyph, at }) => ({
      rows: glyph.rows,
      romCount: romDotsOf(glyph.rows).length,
      dots: dotsOf(bytes.slice(at, at + reading.size), reading),
    }));
  if (pairs.length < LEAST_LETTERS) return 0;
  const shares = [0, 1].flatMap((left) =>
    [0, 1].map((top) => {
      let [shared, all] = [0, 1];
      for (const { rows, romCount, dots } of pairs) {
        const isLit = (x: number, y: number): boolean =>
          x >= 0 && x < GLYPH_WIDTH && y >= 0 && hasDot(rows, x, y);
        const common = dots.filter(([x, y]) => isLit(x - left, y - top)).length;
        shared += common;
        all += dots.length + romCount - common;
      }
      return shared / all;
    }),
  );
  return Math.max(...shares);
}

function readingsOf(
  { bytes, rowSize }: ByteArray,
  { layout, bitOrder, first }: ImportFormatOptions,
  listedCodes: readonly number[] | undefined,
): Reading[] {
  const highestBit = 31 - Math.clz32(bytes.reduce((bits, byte) => bits | byte, 0));
  return PACKINGS.filter(
    (packing) =>
      (layout ?? packing.layout) === packing.layout &&
      (bitOrder ?? packing.bitOrder) === packing.bitOrder,
  ).flatMap((packing) => {
    const least = bytesPerGlyph(packing);
    const depth = packing.layout === "columns" ? GLYPH_HEIGHT : GLYPH_WIDTH;
    const topBits = packing.bitOrder === "msb" && highestBit < depth ? [7, depth - 1] : [7];
    const sizes = rowSize ? [rowSize] : integers(LARGEST_SIZE - least + 1, least);
    return sizes
      .filter((size) => bytes.length % size === 0)
      .flatMap((size) => {
        const count = bytes.length / size;
        const firstCodes = first === undefined ? USUAL_FIRST_CODES : [first];
        const lists =
          listedCodes?.length === count && first === undefined
            ? [listedCodes]
            : firstCodes.map((code) => integers(count, code));
        return lists.flatMap((codes) =>
          topBits.map((topBit) => ({ ...packing, size, codes, topBit })),
        );
      });
  });
}

/** What a header that `hdlx export c` wrote says of itself. */
function statedOptions(text: string): ImportFormatOptions {
  const packing = PACKINGS.find((packing) => text.includes(describePacking(packing)));
  const first = /#define \w{1,63}_FIRST (0x[\da-f]{2})\b/i.exec(text)?.[1];
  return packing ? { ...packing, first: Number(first ?? 0) } : {};
}

function readCArray(
  file: string,
  text: string,
  facts: FontFacts,
  options: ImportFormatOptions,
): ForeignGlyph[] {
  const arrays = findByteArrays(file, text);
  const [array] = arrays;
  if (!array?.bytes.length) {
    const cause = "no font here. Give a BDF or yaff font, a C array of bytes, or a PNG sheet";
    throw fileError(file, undefined, cause);
  }
  const stated = statedOptions(text);
  const listedCodes = arrays.find(({ name }) => name === `${array.name}_codes`)?.bytes;
  const known = {
    layout: options.layout ?? stated.layout,
    bitOrder: options.bitOrder ?? stated.bitOrder,
    first: options.first ?? (listedCodes ? undefined : stated.first),
  };
  const [best] = readingsOf(array, known, listedCodes)
    .filter(({ topBit }) => !stated.layout || topBit === 7)
    .map((reading) => ({ reading, likeness: likeness(array.bytes, reading) }))
    .sort((a, b) => b.likeness - a.likeness);
  const bytes = plural(array.bytes.length, "byte");
  if (!best) {
    const cause = `the array's ${bytes} are not whole glyphs of 5 to 8. Look for a missing byte`;
    throw fileError(file, undefined, cause);
  }
  const isCertain = known.layout && known.bitOrder && (known.first !== undefined || listedCodes);
  if (!isCertain && best.likeness < LEAST_LIKENESS) {
    const cause = `cannot tell how the array's ${bytes} are laid out`;
    throw fileError(file, undefined, `${cause}. Give --layout, --bit-order and --first`);
  }

  const { reading } = best;
  const { size, codes, layout, bitOrder } = reading;
  const how = `--layout ${layout} --bit-order ${bitOrder} --first 0x${hex(codes[0])}`;
  facts.notices.push(`read ${array.name || "the array"} as glyphs of ${size} bytes, with ${how}`);
  facts.name = array.name;
  facts.bottom = GLYPH_HEIGHT;
  return chunks(array.bytes, size).map((glyph, at) => ({
    chars: [],
    codes: [codes[at]],
    dots: () => dotsOf(glyph, reading),
  }));
}

export const C_ARRAY: ImportFormat = {
  title: "a C array",
  options: ["layout", "bitOrder", "first"],
  // A pasted array has no mark of its own.
  recognises: () => true,
  read: ({ name, text }, facts, options) => readCArray(name, text(), facts, options),
};
