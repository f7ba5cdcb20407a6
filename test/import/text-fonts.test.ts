import { describe, expect, test } from "vitest";
import { convertFont } from "../../src/import/import-font.js";
import { ALL_ROWS, BOX, fontRows, GLYPHS, rowsWhere, yaffGlyph } from "../support/glyphs.js";
import { RESAVED } from "../support/resaved.js";
import { ASCII, columnsOf } from "./c-fonts.js";

const bdfGlyph = (point, box, bitmap) =>
  `STARTCHAR g\nENCODING ${point}\nBBX ${box}\nBITMAP\n${bitmap.replaceAll(" ", "\n")}\nENDCHAR\n`;
const bdf = (...glyphs) => `STARTFONT 2.1
FONTBOUNDINGBOX 5 7 0 -1
STARTPROPERTIES 3
COPYRIGHT "Free for ""all"""
CHARSET_REGISTRY "ISO10646"
CHARSET_ENCODING "1"
ENDPROPERTIES
CHARS ${glyphs.length}
${glyphs.join("")}ENDFONT
`;
const BDF = bdf(
  bdfGlyph(0xdf, "5 7 0 -1", "F8 88 88 88 88 88 F0"),
  bdfGlyph(0x2e, "1 1 2 0", "80"),
  bdfGlyph(0x4e00, "5 1 0 2", "F8"),
);
const SHARP_S = GLYPHS.find(({ char }) => char === "ß").code;

const rowBytesOf = (rows) => rows.map((row) => row.replaceAll("@", "1").replaceAll(".", "0"));
const C_ARRAY = `// 5×7\nconst unsigned char font[] PROGMEM = {\n${ASCII.map(
  (rows) => `  ${columnsOf(rows).map((byte) => `0x${byte.toString(16)}`)}, // {\n`,
).join("")}};\n`;

describe.each([
  ["font.bdf", BDF],
  ["font.yaff", yaffGlyph(["0xb1", "u+00df"])],
  ["font.c", C_ARRAY],
])("%s", (file, text) => {
  test.each(RESAVED)("is the same when saved with %s", (_, resave) => {
    expect(convertFont(file, resave(text))).toEqual(convertFont(file, text));
  });
});

describe("BDF", () => {
  test("glyphs go by Unicode, on one baseline, and the rest is told", () => {
    const { font, unfilled, notices, yaff } = convertFont("font.bdf", BDF);
    const point = rowsWhere((x, y) => x === 2 && y === 5);
    expect(fontRows(font)).toEqual(ALL_ROWS.with(SHARP_S, BOX).with(0x2e, point));
    expect(unfilled).toHaveLength(126);
    expect(notices.join("\n")).toMatch(/left out 1 .*\nnot filled.*0x41 A/);
    expect(yaff).toMatch('copyright: Free for "all"');
  });

  test("a code after ENCODING -1 counts, and -1 alone places nothing", () => {
    const box = (encoding) => bdf(bdfGlyph(encoding, "5 7 0 -1", "F8 88 88 88 88 88 F0"));
    expect(fontRows(convertFont("font.bdf", box("-1 65")).font)).toEqual(ALL_ROWS.with(0x41, BOX));
    expect(() => convertFont("font.bdf", box("-1"))).toThrow("none for a character or code");
  });

  test("a font that is too big names the glyphs and the option, and cropping is told", () => {
    const tall = bdf(
      bdfGlyph(0x41, "5 7 0 0", "F8 88 88 88 88 88 F0"),
      bdfGlyph(0x67, "1 2 0 -1", "80 80"),
    );
    expect(() => convertFont("font.bdf", tall)).toThrow(/1 glyph: 0x67 g .*--crop/);
    const { font, notices } = convertFont("font.bdf", tall, { crop: true });
    expect(fontRows(font)[0x41]).toEqual(BOX);
    expect(notices).toContain("cropped: 0x67 g");
  });

  test.each(['FONTBOUNDINGBOX "5 7 0 0"', "CHARS 9", 'ENDFONT "no"', 'STARTCHAR "a"'])(
    "the property %s is only a property",
    (property) => {
      const text = BDF.replace("ENDPROPERTIES", `${property}\nENDPROPERTIES`);
      expect(convertFont("font.bdf", text)).toEqual(convertFont("font.bdf", BDF));
    },
  );

  test("a font without ENDFONT is whole, with a notice", () => {
    const { font, notices } = convertFont("font.bdf", BDF.replace("ENDFONT", ""));
    expect(font).toEqual(convertFont("font.bdf", BDF).font);
    expect(notices).toContain("the file has no ENDFONT, so it may be cut short");
  });

  test.each(["IBM CP437", "IBM 437", "microsoft cp850"])("%s is a code page", (charset) => {
    const [registry, encoding] = charset.split(" ");
    const text = BDF.replace("ISO10646", registry).replace('"1"', `"${encoding}"`);
    const { font } = convertFont("font.bdf", text.replace("ENCODING 223", "ENCODING 225"));
    expect(fontRows(font)[SHARP_S]).toEqual(BOX);
  });

  test.each([
    ["F8\n88", "F8\nxx", "font.bdf:14: expected ENDCHAR, or 5 dots"],
    ["F8\n88", "F8", "font.bdf:19: 6 rows where BBX gives 7"],
    ["BBX 5 7 0 -1", "BBX 5 7", "font.bdf:11: BBX needs four"],
    ["ENDCHAR\nENDFONT", "", "ends before ENDCHAR"],
  ])("%j as %j is refused", (from, to, message) => {
    expect(() => convertFont("font.bdf", BDF.replace(from, to))).toThrow(message);
  });
});

test.each([
  ["a Unicode label, whatever the code", yaffGlyph(["0xb1", "u+00df"]), SHARP_S],
  ["a character alone", yaffGlyph("'ß'"), SHARP_S],
  ["a code in the font's encoding", `encoding: latin-1\n\n${yaffGlyph("0xdf")}`, SHARP_S],
  ["a code alone", yaffGlyph("0x05"), 5],
  ["a larger cell", yaffGlyph("A", [...BOX.map((row) => `.${row}..`), "........"]), 0x41],
])("foreign yaff is placed by %s", (_, text, code) => {
  expect(fontRows(convertFont("font.yaff", text).font)).toEqual(ALL_ROWS.with(code, BOX));
});

describe("foreign yaff", () => {
  const DOT = rowsWhere((x, y) => x === 0 && y === 6);

  test("with two glyphs for a character gives the first, with a notice", () => {
    const { font, notices } = convertFont("font.yaff", yaffGlyph("'A'") + yaffGlyph("u+0041", DOT));
    expect(fontRows(font)[0x41]).toEqual(BOX);
    expect(notices).toContain("took the first of several glyphs for: 0x41 A");
  });

  test.each([
    ["alone", "", DOT],
    ["beside the character itself", yaffGlyph("u+002d"), BOX],
  ])("with an alias of a character %s", (_, own, rows) => {
    const { font } = convertFont("font.yaff", yaffGlyph("u+2010", DOT) + own);
    expect(fontRows(font)[0x2d]).toEqual(rows);
  });

  test.each(["left-bearing: 2\n    shift-up: 3", "offset: 2 3"])("moves a glyph by %j", (shift) => {
    const text = `${yaffGlyph("'A'")}${yaffGlyph("'.'", ["@"])}    ${shift}\n`;
    const { font } = convertFont("font.yaff", text);
    expect(fontRows(font)[0x2e]).toEqual(rowsWhere((x, y) => x === 2 && y === 6 - 3));
  });

  test("keeps its name and its credits", () => {
    const head = ["name: Boxy", "author: A. Person", "copyright: 2020", "notice: Share alike"];
    const { yaff } = convertFont("font.yaff", `${head.join("\n")}\n\n${yaffGlyph("'A'")}`);
    expect(yaff.split("\n")).toEqual(expect.arrayContaining(head));
  });
});

describe("a C array", () => {
  const asRows = (spell) =>
    `uint8_t f[][7] = {${ASCII.map((rows) => `{${rowBytesOf(rows).map(spell)}}`)}};`;

  test.each([
    ["columns", C_ARRAY],
    ["rows in the low bits, as an HD44780 takes them", asRows((bits) => `B${bits}`)],
    ["rows in the high bits", asRows((bits) => `0b${bits}000`)],
    ["columns with a gap", `char f[] = {${ASCII.map((rows) => [...columnsOf(rows), 0])}};`],
  ])("of %s has its layout and first code worked out", (_, text) => {
    expect(fontRows(convertFont("font.h", text).font)).toEqual(
      ALL_ROWS.toSpliced(0x20, 95, ...ASCII),
    );
  });

  test("that looks like no letters needs its layout given", () => {
    const text = `char f[] = {${columnsOf(BOX)}};`;
    expect(() => convertFont("font.h", text)).toThrow("Give --layout, --bit-order and --first");
    const { font } = convertFont("font.h", text, { layout: "columns", bitOrder: "lsb", first: 3 });
    expect(fontRows(font)).toEqual(ALL_ROWS.with(3, BOX));
  });

  test("with a bad byte names its line", () => {
    expect(() => convertFont("font.h", C_ARRAY.replace("};", "0x1ff};"))).toThrow(
      'font.h:98: "0x1ff" is not a byte',
    );
  });
});
