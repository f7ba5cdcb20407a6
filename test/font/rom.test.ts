import { CODES, ROM } from "hdlx";
import { expect, test } from "vitest";
import { generateTables } from "../../scripts/glyph-tables.js";
import { readGlyphFiles } from "../../src/node/files.js";
import { GLYPHS, range, rowsOf } from "../support/glyphs.js";
import { projectFile, readProjectFile } from "../support/scratch.js";

const files = readGlyphFiles(projectFile("glyphs"));
const edited = (name, from, to) =>
  files.map((file) =>
    file.name.endsWith(name) ? { ...file, content: String(file.content).replace(from, to) } : file,
  );
const count = (text, letter) => text.split(letter).length - 1;

test("the generated tables are fresh: if not, run npm run glyphs", () => {
  expect(readProjectFile("src/font/generated/tables.ts")).toBe(generateTables(files));
});

test("editing one dot changes the tables", () => {
  const tables = generateTables(edited("symbols.yaff", "    .@...", "    @@..."));
  expect(tables).toContain('name: "small-i-grave", rows: [0x18, 0x04');
});

test("the build refuses a ROM with a glyph missing", () => {
  const withoutLowerCase = files.filter(({ name }) => !name.endsWith("lower-case.yaff"));
  expect(() => generateTables(withoutLowerCase)).toThrow("no glyph for 0x60");
});

test("the ROM is the 128 glyphs of the files", () => {
  const glyphs = ROM.glyphs.map(({ aliases: _, ...glyph }) => ({ ...glyph, rows: rowsOf(glyph) }));
  expect(GLYPHS.map(({ code }) => code)).toEqual(range(128));
  expect(glyphs).toEqual(GLYPHS);
  expect(CODES["degree-celsius"]).toBe(0x1b);
});

test("the datasheet's dot counts hold: 20 in #, 19 in *, and 1,632 in its chart", () => {
  const dots = ROM.glyphs.map((glyph) => count(rowsOf(glyph).join(""), "@"));
  expect([dots[0x23], dots[0x2a], dots.reduce((a, b) => a + b)]).toEqual([20, 19, 1632]);
});

test("the HPDL datasheet's segment counts hold: 10 in % and 8 in *", () => {
  expect([0x25, 0x2a].map((code) => count(ROM.segments[code].toString(2), "1"))).toEqual([10, 8]);
});

test("the dot parts decode all codes, and the segment parts those from 0x20 to 0x5F", () => {
  const dots = ["hdlx-2416", "hdlx-3416", "dlx1414", "dlx2416", "dlx3416"];
  const segments = ["hpdl-2416", "hpdl-1414", "dl-1414", "dl2416t", "dl3416"];
  const upperCase = range(128).map((code) => (code >= 0x20 && code <= 0x5f ? code : null));
  expect(ROM.codeMaps).toEqual(
    Object.fromEntries([
      ...dots.map((family) => [family, range(128)]),
      ...segments.map((family) => [family, upperCase]),
    ]),
  );
});

test.each([
  ["ß", ".@@.. @..@. @.@@. @...@ @...@ @.@@. @...."],
  ["(", "...@. ..@.. .@... .@... .@... ..@.. ...@."],
  [")", ".@... ..@.. ...@. ...@. ...@. ..@.. .@..."],
  [",", "..... ..... ..... .@@.. .@@.. ..@.. .@..."],
  ["/", "..... ....@ ...@. ..@.. .@... @.... ....."],
  [":", "..... .@@.. .@@.. ..... .@@.. .@@.. ....."],
  [";", ".@@.. .@@.. ..... .@@.. .@@.. ..@.. .@..."],
  ["<", "...@. ..@.. .@... @.... .@... ..@.. ...@."],
  ["=", "..... ..... @@@@@ ..... @@@@@ ..... ....."],
  [">", ".@... ..@.. ...@. ....@ ...@. ..@.. .@..."],
  ["`", "..@@. ..@@. ..@.. ...@. ..... ..... ....."],
  ["c", "..... ..... ..@@@ .@... .@... .@... ..@@@"],
  ["j", "...@. ..... ..@@. ...@. ...@. @..@. .@@.."],
  ["k", ".@... .@... .@..@ .@.@. .@@.. .@.@. .@..@"],
  ["t", "..@.. ..@.. .@@@@ ..@.. ..@.. ..@.. ...@@"],
])("%s is placed as in the Siemens chart", (char, rows) => {
  expect(rowsOf(ROM.glyphs.find((glyph) => glyph.char === char)).join(" ")).toBe(rows);
});
