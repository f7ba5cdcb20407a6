import { importFont } from "hdlx";
import { describe, expect, test } from "vitest";
import { ALL_ROWS, BOX, fontRows, range, rowsWhere } from "../support/glyphs.js";
import { RESAVED } from "../support/resaved.js";
import {
  braced,
  CAPITALS,
  columnsOf,
  DIGITS,
  DIRECTIVES,
  lines,
  PRINTABLE,
  romWith,
  rowsFor,
} from "./c-fonts.js";

const table = (body, name = "f[]") => `const uint8_t ${name} PROGMEM = {\n${body}};\n`;
const COLUMNS = { layout: "columns", bitOrder: "lsb" };
const PICTURE = table(`${range(240).map((at) => (at * at * 37) % 256)}`, "splash[]");
const noticesOf = (text, options) => importFont(text, options).notices.join("\n");

test.each([
  ["SSD1306Ascii's header", DIGITS, table(`0, 0, 5, 7, 0x30, 10,\n${lines(DIGITS)}`)],
  ["that header and two glyphs", "+,", `GLCDFONTDECL(f) = {0, 1, 5, 7, '+', 2, ${lines("+,")}};`],
  ["MicroView's header", "ABC", table(`5, 8, 65, 3, 0, 15,\n${lines("ABC")}`)],
  ["MD_MAX72xx's header", "AB", table(`'F', 1, 65, 66, 8,\n${lines("AB", (bytes) => [5, bytes])}`)],
  ["a header of four bytes", PRINTABLE, table(`5, 7, 32, 95,\n${lines(PRINTABLE)}`)],
  ["a header as long as a glyph", DIGITS, table(`{5, 7, 5},\n${braced(DIGITS)}`, "f[][5]")],
  ["a width before each glyph", CAPITALS, table(lines(CAPITALS, (bytes) => [5, bytes]))],
  ["its columns from the right", CAPITALS, table(lines(CAPITALS, (bytes) => bytes.reverse()))],
  ["an unusual first code", `-./${DIGITS}`, table(lines(`-./${DIGITS}`))],
  ["digits, then capitals", DIGITS + CAPITALS, table(lines(DIGITS + CAPITALS))],
  [
    "a string for its order",
    `:${DIGITS}!`,
    `char *s = ":${DIGITS}!";${table(lines(`:${DIGITS}!`))}`,
  ],
  [
    "labelled rows",
    `Z${DIGITS}{`,
    table(lines(`Z${DIGITS}{`, (bytes, c) => `{'${c}', {${bytes}}}`)),
  ],
  [
    "designators",
    DIGITS,
    table(`['0' ... '9'] = {1},${lines(DIGITS, (bytes, c) => `['${c}'] = {${bytes}}`)}`, "f[][5]"),
  ],
  [
    "indices that count from the space",
    DIGITS + CAPITALS,
    table(
      lines(DIGITS + CAPITALS, (bytes, c) => `['${c}' - ' '] = {${bytes}}`),
      "f[96][5]",
    ),
  ],
  ["a std::array", DIGITS, `constexpr std::array<uint8_t, 50> f{{${lines(DIGITS)}}};`],
  ["a macro for its size", DIGITS, `#define W 6\n${table(braced(DIGITS), "f[][W]")}`],
  ["16-bit words", DIGITS, table(lines(DIGITS, (bytes) => bytes.map((byte) => byte << 8)))],
  ["a closing zero", CAPITALS, table(`${lines(CAPITALS)} 0`)],
  ["no declaration", DIGITS, lines(DIGITS)],
  ["directives", DIGITS, DIRECTIVES],
  ["a longer picture beside it", DIGITS, table(braced(DIGITS), "digits[][5]") + PICTURE],
])("a font with %s", (_, chars, text) => {
  const { font, unfilled, notices } = importFont(text);
  expect(fontRows(font)).toEqual(romWith(chars));
  expect(unfilled).toHaveLength(128 - chars.length);
  expect(notices.join()).not.toMatch("badly");
});

test.each(RESAVED)("directives are the same when saved with %s", (_, resave) => {
  expect(importFont(resave(DIRECTIVES))).toEqual(importFont(DIRECTIVES));
});

test("FontCreator's proportional glyphs have a table of widths, and sit low in their bytes", () => {
  const { font } = importFont(table("0x01, 0x23, 5, 7, 'I', 2, 1, 3, 0xfe, 0x40, 0x80, 0x7e"));
  expect(fontRows(font).slice(0x49, 0x4b)).toEqual([
    rowsWhere((x) => x === 0),
    ["..@..", "..@..", "..@..", "..@..", "..@..", "@.@..", ".@..."],
  ]);
});

describe("a GFXfont", () => {
  const GFX = `const uint8_t bits[] PROGMEM = {0xE9, 0x24, 0xB6, 0xF0};
const GFXglyph boxes[] PROGMEM = {
  {0, 3, 5, 4, 0, -4},
  {2, 3, 4, 4, 1, -2},
};
const GFXfont tiny PROGMEM = {(uint8_t *)bits, (GFXglyph *)boxes, 'T', 'U', 7};`;

  test("has each glyph's bits in one run, placed from the baseline", () => {
    expect(fontRows(importFont(GFX).font).slice(0x54, 0x56)).toEqual([
      [".....", "@@@..", ".@...", ".@...", ".@...", ".@...", "....."],
      [".....", ".....", ".....", ".@.@.", ".@.@.", ".@.@.", ".@@@."],
    ]);
  });

  test("may name its fields", () => {
    const named = GFX.replace(
      "0, 3, 5, 4, 0, -4",
      ".height = 5, .width = 3, .bitmapOffset = 0, .xAdvance = 4, .xOffset = 0, .yOffset = -4",
    ).replace(/\(uint8_t \*\)bits.*7/, ".first = 'T', .last = 'U', .bitmap = bits, .glyph = boxes");
    expect(importFont(named).font).toEqual(importFont(GFX).font);
  });

  test.each([
    [", 0xF0", "", "font:4: this glyph runs past the end"],
    ["4, 1, -2", "4", "font:4: a GFXglyph needs six numbers"],
    [")bits", ")other", "font:6: a GFXfont needs two arrays"],
    ["  {2, 3, 4, 4, 1, -2},", "#if U\n$&\n#endif", "font:4: cannot decide"],
  ])("with %j as %j is refused", (from, to, message) => {
    expect(() => importFont(GFX.replace(from, to))).toThrow(message);
  });
});

describe("of several arrays", () => {
  const text = table(lines(DIGITS), "digits[]") + table(lines(CAPITALS), "capitals[]") + PICTURE;

  test("the one taken and the others are told", () => {
    expect(noticesOf(text)).toMatch(/^read capitals .*\npassed over digits, splash. .* --array/);
  });

  test("one can be chosen", () => {
    expect(fontRows(importFont(text, { array: "digits" }).font)).toEqual(romWith(DIGITS));
    expect(() => importFont(text, { array: "x" })).toThrow("There is digits, capitals, splash");
    expect(() => importFont(text, { array: "splash" })).toThrow(
      "cannot tell how the bytes of splash",
    );
  });

  test("one that cannot be read is told", () => {
    expect(noticesOf(text.replace("splash[] PROGMEM = {", "$& 0xf81f,"))).toMatch(
      'could not read splash, at line 41: "0xf81f" is not a byte',
    );
  });
});

test.each([DIGITS, "ABCD"])("options do not turn a header before %s into glyphs", (chars) => {
  const text = table(`5, 7, 1, 1,\n${lines(chars)}`);
  const { font } = importFont(text, { ...COLUMNS, first: chars.charCodeAt(0) });
  expect(fontRows(font)).toEqual(romWith(chars));
});

test.each([
  ["a glyph, early", lines(PRINTABLE.replace("Q", "")), /^font:(49|50|51): .* badly from 0 to /],
  ["a glyph, late", lines(PRINTABLE.replace("f", "")), /^font:7[1-3]: .* badly from \w to /],
  [
    "a byte",
    lines(PRINTABLE, (bytes, c) => bytes.slice(c === "e" ? 1 : 0)),
    /^font:\d+: .*missing/,
  ],
  ["its last byte", lines(PRINTABLE, (bytes, c) => bytes.slice(c === "~" ? 1 : 0)), /not whole/],
])("a table that has lost %s is refused", (_, body, message) => {
  expect(() => importFont(table(body))).toThrow(message);
});

test("an import that matches the ROM's letters badly says so, and draws some", () => {
  const { notices } = importFont(table(lines("FLPR")), {
    ...COLUMNS,
    bitOrder: "msb",
    first: 0x30,
  });
  const at = notices.findIndex((notice) => /4 of 4 letters and digits match .* badly/.test(notice));
  expect(notices[at + 1]).toBe("  0      1      2      3");
  const upsideDown = rowsFor("FLPR").map((rows) => rows.toReversed());
  expect(notices.slice(at + 2)).toEqual(
    range(7).map((y) => `  ${upsideDown.map((rows) => rows[y]).join("  ")}`),
  );
});

test("glyphs that take the codes of the ROM's symbols are told", () => {
  const { font, notices } = importFont(table(`${columnsOf(BOX)}`), { ...COLUMNS, first: 1 });
  expect(fontRows(font)).toEqual(ALL_ROWS.with(1, BOX));
  expect(notices).toContain("unlike the ROM's symbols whose codes they took: 0x01 ↑");
});

test("a font far too big is not told to crop", () => {
  const tall = rowsFor(CAPITALS)
    .flat()
    .map((row) => `0b${row.replaceAll("@", 1).replaceAll(".", 0)},`.repeat(2));
  expect(() => importFont(table(tall.join("")))).toThrow("Use a smaller font");
});
