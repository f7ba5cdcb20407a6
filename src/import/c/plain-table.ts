// A plain table says nothing of its layout, so each is tried against the ROM's letters and digits.
import { integers } from "../../common/lists.js";
import { hex, plural, quote } from "../../common/text.js";
import { CODE_COUNT, GLYPH_HEIGHT, GLYPH_WIDTH } from "../../font/font.js";
import { BIT_ORDERS, bytesPerGlyph, LAYOUTS, type Packing } from "../../font/packing.js";
import { type Dot, dotsWhere } from "../foreign-font.js";
import type { ImportFormatOptions } from "../format.js";
import { LETTERS, likeness, shapeOf, UNRELATED } from "../likeness.js";
import type { ByteTable } from "./byte-table.js";
import type { Reading } from "./reading.js";

/** What is known of a table before its letters are looked at. */
export interface Clues extends ImportFormatOptions {
  /** Each glyph's code. */
  readonly codes?: readonly number[];
  /** The codes are an array's indices, which may count from the first code. */
  readonly areIndices?: boolean;
  /** The file's strings, one of which may list the glyphs' characters. */
  readonly strings?: readonly (readonly number[])[];
}

/** How the bytes fall into glyphs, and those into dots. */
interface Cut extends Packing {
  readonly size: number;
  /** Bytes before the first glyph. */
  readonly skip: number;
  /** Whether a glyph's first byte is its width, as MikroElektronika's GLCD Font Creator has it. */
  readonly hasWidth: boolean;
  /** Whether columns run from the right, or rows from the bottom. */
  readonly isReversed: boolean;
}

interface Order {
  readonly codes: readonly number[];
  readonly how: string;
  /** The price of being unusual, which settles what the letters cannot. */
  readonly cost: number;
  /** Whether it holds only for a table with just as many glyphs. */
  readonly isExact?: boolean;
}

export const PACKINGS = LAYOUTS.flatMap((layout) =>
  BIT_ORDERS.map((bitOrder) => ({ layout, bitOrder })),
);
const SIZES = { columns: [5, 6, 7, 8, 9, 4, 3], rows: [7, 8, 6, 5, 9, 10, 12, 14, 16] };
const LARGEST_SIZE = 16;
const LONGEST_HEADER = 8;
const USUAL_FIRST_CODES = [0x20, 0, 0x21, 0x30, 0x41];
const RUNS: Readonly<Record<string, number[]>> = {
  space: [0x20],
  "0-9": integers(10, 0x30),
  "A-Z": integers(26, 0x41),
  "a-z": integers(26, 0x61),
};
const USUAL_RUNS = ["0-9 A-Z", "A-Z 0-9", "A-Z a-z", "a-z A-Z", "a-z 0-9", "0-9 a-z"]
  .concat("0-9 A-Z a-z", "A-Z a-z 0-9", "A-Z 0-9 a-z", "a-z A-Z 0-9", "0-9 a-z A-Z")
  .flatMap((runs) => [runs, `space ${runs}`]);
/** In units of one letter's likeness. */
const COSTS = { skip: 0.01, order: 0.02, spare: 0.1, reversed: 0.5 };

const countOf = ({ bytes }: ByteTable, { size, skip }: Cut): number =>
  Math.floor((bytes.length - skip) / size);
const spareOf = ({ bytes }: ByteTable, { size, skip }: Cut): number => (bytes.length - skip) % size;

/** A header gives a size or a first code. */
function isHeader(bytes: readonly number[]): boolean {
  return bytes.some(
    (byte) => byte > 0 && (byte <= LARGEST_SIZE || USUAL_FIRST_CODES.includes(byte)),
  );
}

function cutsOf(table: ByteTable, clues: Clues): Cut[] {
  const { bytes, rowSize = Infinity } = table;
  const hasRows = rowSize <= LARGEST_SIZE;
  const skipsFor = (size: number): number[] => {
    if (clues.codes) return [0];
    if (hasRows) return [0, size].filter((skip) => skip === 0 || isHeader(bytes.slice(0, skip)));
    // A header is told by whole glyphs after it, or by a blank one: the space.
    const fits = (skip: number): boolean =>
      (bytes.length - skip) % size === 0 || bytes.slice(skip, skip + size).every((byte) => !byte);
    return [
      0,
      ...integers(LONGEST_HEADER, 1).filter((skip) => fits(skip) && isHeader(bytes.slice(0, skip))),
    ];
  };
  const startsWithWidths = (size: number, skip: number): boolean =>
    bytes.every((byte, at) => at < skip || (at - skip) % size !== 0 || byte <= size) &&
    bytes.some((byte, at) => at >= skip && (at - skip) % size === 0 && byte > 0);

  return PACKINGS.filter(({ layout }) => layout === (clues.layout ?? layout))
    .filter(({ bitOrder }) => bitOrder === (clues.bitOrder ?? bitOrder))
    .flatMap((packing) =>
      (hasRows ? [rowSize] : SIZES[packing.layout]).flatMap((size) =>
        skipsFor(size).flatMap((skip) =>
          (startsWithWidths(size, skip) ? [false, true] : [false]).flatMap((hasWidth) =>
            [false, true].map((isReversed) => ({ ...packing, size, skip, hasWidth, isReversed })),
          ),
        ),
      ),
    )
    .filter((cut) => countOf(table, cut) > 0);
}

function orderFrom(first: number): Order {
  const cost = USUAL_FIRST_CODES.includes(first) ? 0 : COSTS.order;
  return { codes: integers(CODE_COUNT - first, first), how: `--first 0x${hex(first)}`, cost };
}

function indexedFrom(first: number, indices: readonly number[]): Order {
  const how =
    first === 0 ? "at the codes that it lists" : `at its indices, --first 0x${hex(first)}`;
  return { codes: indices.map((index) => (index < 0 ? index : first + index)), how, cost: 0 };
}

function ordersOf({ first, codes, areIndices, strings = [] }: Clues): Order[] {
  if (codes && areIndices) {
    const firsts = first === undefined ? USUAL_FIRST_CODES.toSorted((a, b) => a - b) : [first];
    return firsts.map((first) => indexedFrom(first, codes));
  }
  if (first !== undefined) return [orderFrom(first)];
  if (codes) return [indexedFrom(0, codes)];
  const listed = strings.map((codes) => {
    return {
      codes,
      how: `in the order ${quote(String.fromCodePoint(...codes))}`,
      cost: 0,
      isExact: true,
    };
  });
  const firsts = [...new Set([...USUAL_FIRST_CODES, ...integers(CODE_COUNT)])];
  const runs = USUAL_RUNS.map((runs) => {
    const codes = runs.split(" ").flatMap((run) => RUNS[run]);
    return { codes, how: `in the order ${runs}`, cost: COSTS.order };
  });
  return [...listed, ...firsts.map(orderFrom), ...runs];
}

/** `topBit` is that of the first dot with `msb`: 7, or lower where the dots sit at the low end. */
function dotsOf({ bytes }: ByteTable, cut: Cut, index: number, topBit = 7): Dot[] {
  const start = cut.skip + index * cut.size;
  const lines = bytes.slice(start + Number(cut.hasWidth), start + cut.size);
  if (cut.isReversed) lines.reverse();
  const isSet = (line: number, dot: number): boolean =>
    ((lines[line] >> (cut.bitOrder === "lsb" ? dot : topBit - dot)) & 1) === 1;
  const depth = cut.bitOrder === "lsb" ? 8 : topBit + 1;
  return cut.layout === "columns"
    ? dotsWhere(lines.length, depth, isSet)
    : dotsWhere(depth, lines.length, (x, y) => isSet(y, x));
}

function describe(
  { size, skip, hasWidth, isReversed, layout, bitOrder }: Cut,
  order: Order,
): string {
  const traits = [
    `glyphs of ${size} bytes`,
    skip > 0 && `after a header of ${plural(skip, "byte")}`,
    hasWidth && "each led by its width",
    isReversed && (layout === "columns" ? "right column first" : "bottom row first"),
    `with --layout ${layout} --bit-order ${bitOrder} ${order.how}`,
  ];
  return traits.filter(Boolean).join(", ");
}

function readingOf(table: ByteTable, cut: Cut, order: Order, isStated: boolean): Reading {
  const depth = cut.layout === "columns" ? GLYPH_HEIGHT : GLYPH_WIDTH;
  const isLow = !isStated && table.bytes.slice(cut.skip).every((byte) => byte < 1 << depth);
  const glyphs = integers(countOf(table, cut)).map((index) => ({
    code: order.codes[index] ?? CODE_COUNT,
    at: table.places[cut.skip + index * cut.size],
    dots: () => dotsOf(table, cut, index, isLow ? depth - 1 : 7),
  }));
  const spare = spareOf(table, cut);
  const isRagged = table.bytes.length % cut.size > 0;
  return { how: describe(cut, order), glyphs, bottom: GLYPH_HEIGHT, isStated, spare, isRagged };
}

export function isComplete({ layout, bitOrder, first, codes }: Clues): boolean {
  return [layout, bitOrder, first ?? codes].every((clue) => clue !== undefined);
}

/** The table just as the clues have it, if they are complete and it is whole glyphs. */
export function statedReading(table: ByteTable, clues: Clues): Reading | undefined {
  if (!isComplete(clues)) return undefined;
  const cut = cutsOf(table, clues).find(
    (cut) =>
      cut.skip + spareOf(table, cut) === 0 &&
      (table.rowSize === cut.size || (cut.size >= bytesPerGlyph(cut) && cut.size <= 8)),
  );
  return cut && readingOf(table, cut, ordersOf(clues)[0], true);
}

/** The reading, of those that the clues allow, whose letters and digits are most like the ROM's. */
export function likeliestReading(table: ByteTable, clues: Clues): Reading | undefined {
  const orders = ordersOf(clues).map((order) => ({
    order,
    letters: integers(order.codes.length).filter((index) => LETTERS.has(order.codes[index])),
  }));
  const longest = Math.max(...orders.map(({ letters }) => (letters.at(-1) ?? 0) + 1));
  let best: { score: number; cut: Cut; order: Order } | undefined;
  for (const cut of cutsOf(table, clues)) {
    const count = Math.min(countOf(table, cut), longest);
    const shapes = integers(count).map((index) => shapeOf(dotsOf(table, cut, index)));
    const cost =
      (cut.skip > 0 ? COSTS.skip : 0) +
      (spareOf(table, cut) > 0 ? COSTS.spare : 0) +
      (cut.isReversed ? COSTS.reversed : 0);
    for (const { order, letters } of orders) {
      if (order.isExact && order.codes.length !== countOf(table, cut)) continue;
      let score = -cost - order.cost;
      for (const index of letters) {
        const shape = shapes[index];
        if (shape) score += likeness(shape, order.codes[index]) - UNRELATED;
      }
      if (!best || score > best.score + 1e-6) best = { score, cut, order };
    }
  }
  return best && readingOf(table, best.cut, best.order, false);
}
