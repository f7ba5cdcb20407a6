import { parseFont, ROM } from "hdlx";
import { expect, test } from "vitest";
import { readStoredFont, writeStoredFont } from "../../src/web/playground/stored-font.js";
import { ALL_ROWS, fontRows, rowsOf, yaffGlyph } from "../support/glyphs.js";
import { readProjectFile } from "../support/scratch.js";

const STORAGE = "test/project/released/1/playground-storage.json";
const VERSION_1 = JSON.parse(readProjectFile(STORAGE))["hdlx.font"];
const AS_SAVED = parseFont(VERSION_1);
const OLD_C = rowsOf(AS_SAVED.glyphs[0x63]);

test("of what release 1 stored, the edit stays and the rest follows the ROM", () => {
  expect(OLD_C).not.toEqual(ALL_ROWS[0x63]);
  expect(rowsOf(AS_SAVED.glyphs[0x47])).not.toEqual(ALL_ROWS[0x47]);
  expect(readStoredFont(VERSION_1).glyphs).toEqual(ROM.glyphs.with(0x47, AS_SAVED.glyphs[0x47]));
});

test.each([
  ["a dot", '"small-c":\n    .....', '"small-c":\n    @....'],
  ["the tag", '"small-c"', '"my-c"'],
  ["the character", "u+0063", "u+0441"],
  ["an alias", "\n0x64:", "\n    hdlx.aliases: u+0441\n\n0x64:"],
])("a c that had %s edited in release 1 stays whole, then and later", (_, from, to) => {
  const stored = VERSION_1.replace(from, to);
  const font = readStoredFont(stored);
  expect(font.glyphs[0x63]).toEqual(parseFont(stored).glyphs[0x63]);
  expect(font.glyphs[0x6b]).toEqual(ROM.glyphs[0x6b]);
  expect(readStoredFont(writeStoredFont(font))).toEqual(font);
});

test("a c that is now drawn as release 1 had it is an edit", () => {
  const stored = writeStoredFont(parseFont(yaffGlyph("c", OLD_C)));
  expect(fontRows(readStoredFont(stored))).toEqual(ALL_ROWS.with(0x63, OLD_C));
});

test("only edits are stored, even if one is just an alias", () => {
  const font = parseFont(`${yaffGlyph("A", ALL_ROWS[0x41])}    hdlx.aliases: u+0410\n`);
  expect(writeStoredFont(font).match(/^0x..:/gm)).toEqual(["0x41:"]);
  expect(readStoredFont(writeStoredFont(ROM))).toEqual(ROM);
});
