// u8g2's font: a header, the glyphs up to U+00FF, a jump table, and the other glyphs. A glyph is
// its code point, its length, and then fields of bits, lowest bit first.

import { chunks, integers } from "../common/lists.js";
import { codePointsOf, hex } from "../common/text.js";
import { CELL_WIDTH, drawRows, GLYPH_HEIGHT, type Glyph } from "../font/font.js";
import { AS_IDENTIFIER, type Format } from "./format.js";
import { byteList, glyphComment, provenance } from "./source-text.js";
import { withAliases } from "./unicode-map.js";

type Field = readonly [value: number, bits: number];
/** How many bits count a run of dark pixels, and a run of lit ones. */
type RunBits = readonly [dark: number, lit: number];
type Placed = readonly [point: number, glyph: Glyph];

interface Line {
  readonly bytes: readonly number[];
  readonly comment: string;
}

const LAST_NARROW_POINT = 0xff;
const LAST_POINT = 0xffff;
const PRIVATE_USE = 0xe000;
const MONOSPACE = 2;
const RUN_BITS = integers(4, 1).flatMap((dark) =>
  integers(4, 1).map((lit): RunBits => [dark, lit]),
);

const signed = (value: number, bits: number): Field => [value + 2 ** (bits - 1), bits];
const word = (value: number): number[] => [value >> 8, value & 0xff];
const sizeOf = (lines: readonly Line[]): number =>
  lines.reduce((size, { bytes }) => size + bytes.length, 0);

/** Width, height, x, y and advance. The box is the whole cell, so that solid text covers old text. */
const BOX: readonly Field[] = [
  [CELL_WIDTH, 3],
  [GLYPH_HEIGHT, 3],
  signed(0, 1),
  signed(0, 1),
  signed(CELL_WIDTH, 4),
];

function pack(fields: readonly Field[]): number[] {
  const bits = fields.flatMap(([value, count]) => integers(count).map((at) => (value >> at) & 1));
  return chunks(bits, 8).map((byte) => byte.reduce((sum, bit, at) => sum | (bit << at), 0));
}

/** Pairs of a dark run and a lit run. After each comes a 1 for every repeat of it, and then a 0. */
function runFields(rows: readonly number[], [darkBits, litBits]: RunBits): Field[] {
  const pixels = drawRows(rows).map((row) => row.padEnd(CELL_WIDTH, "."));
  const pair = `(?=.)(\\.{0,${2 ** darkBits - 1}})(@{0,${2 ** litBits - 1}})`;
  const pairs = [...pixels.join("").matchAll(new RegExp(pair, "g"))];
  return pairs.flatMap(([run, dark, lit], at): Field[] => {
    const repeats: Field = [Number(pairs[at + 1]?.[0] === run), 1];
    if (pairs[at - 1]?.[0] === run) return [repeats];
    return [[dark.length, darkBits], [lit.length, litBits], repeats];
  });
}

function glyphLine([point, glyph]: Placed, runBits: RunBits): Line {
  const key = point > LAST_NARROW_POINT ? word(point) : [point];
  const body = pack([...BOX, ...runFields(glyph.rows, runBits)]);
  return {
    bytes: [...key, key.length + 1 + body.length, ...body],
    comment: `U+${hex(point).padStart(4, "0")}: ${glyphComment(glyph)}`,
  };
}

/** Lowest first. u8g2's code points have 16 bits, so a glyph beyond them goes to private use. */
function place(glyphs: readonly Glyph[]): Placed[] {
  const inReach = glyphs.map((glyph) =>
    codePointsOf(glyph.char)[0] > LAST_POINT
      ? { ...glyph, char: String.fromCodePoint(PRIVATE_USE + glyph.code) }
      : glyph,
  );
  return withAliases(inReach)
    .flatMap(([points, glyph]) => points.map((point): Placed => [point, glyph]))
    .filter(([point]) => point <= LAST_POINT)
    .sort(([a], [b]) => a - b);
}

function fontLines(placed: readonly Placed[], runBits: RunBits): Line[] {
  const lines = placed.map((entry) => glyphLine(entry, runBits));
  const below = (limit: number): Line[] => lines.filter((_, at) => placed[at][0] < limit);
  const narrow = below(LAST_NARROW_POINT + 1);
  const end: Line = { bytes: [0, 0], comment: "End of the list" };
  const starts = [below(0x41), below(0x61), [...narrow, end]].map(sizeOf);
  return [
    // The count has one byte; u8g2 finds glyphs without it.
    { bytes: [placed.length & 0xff, MONOSPACE], comment: "Glyph count; monospace" },
    { bytes: [...runBits, ...BOX.map(([, bits]) => bits)], comment: "Bits in each field" },
    { bytes: [CELL_WIDTH, GLYPH_HEIGHT, 0, 0], comment: "Bounding box" },
    { bytes: [GLYPH_HEIGHT, 0, GLYPH_HEIGHT, 0], comment: "Ascent and descent: text, brackets" },
    { bytes: starts.flatMap(word), comment: "Offsets of A, a and the jump table" },
    ...narrow,
    end,
    // So few glyphs need only one block, which starts after this entry's four bytes.
    { bytes: [...word(4), ...word(LAST_POINT)], comment: "Jump table" },
    ...lines.slice(narrow.length),
    end,
  ];
}

export const U8G2: Format = {
  summary: "u8g2 font, by Unicode",
  extension: "h",
  features: ["subset"],
  naming: AS_IDENTIFIER,
  write(job) {
    const { name } = job;
    const placed = place(job.glyphs);
    const candidates = RUN_BITS.map((runBits) => fontLines(placed, runBits));
    const [smallest] = candidates.sort((a, b) => sizeOf(a) - sizeOf(b));
    const prefix = `${name.toUpperCase()}_U8G2`;
    // Numbers, not bdfconv's string: no escapes, trigraphs or limit on its length.
    return `/* ${provenance(job)}
   For u8g2 2.23 or later. Include u8g2's header first, call setFont(${name}), and use drawUTF8(). */
#ifndef ${prefix}_H
#define ${prefix}_H

#include <stdint.h>

#if defined(U8G2_FONT_SECTION)
#define ${prefix}_FLASH U8G2_FONT_SECTION("${name}")
#elif defined(__AVR__)
#include <avr/pgmspace.h>
#define ${prefix}_FLASH PROGMEM
#else
#define ${prefix}_FLASH
#endif

static const uint8_t ${name}[${sizeOf(smallest)}] ${prefix}_FLASH = {
${smallest.map(({ bytes, comment }) => `  ${byteList(bytes)}, /* ${comment} */`).join("\n")}
};

#endif
`;
  },
};
