import fc from "fast-check";
import { exportFont, parseFont } from "hdlx";
import { expect, test } from "vitest";
import { anyRows, BOX, GLYPHS, range, rowsWhere, yaffGlyph } from "../support/glyphs.js";
import { runC, STRICT_C, scratch } from "../support/scratch.js";
import { testWith } from "../support/tools.js";
import { HOSTILE_FONT } from "./fonts.js";
import { decodeGlyph } from "./u8g2-decoder.js";

const DUMP = `#include "font.h"
int main(void) { for (size_t at = 0; at < sizeof my; at++) printf("%02x", my[at]); }`;

/** The array that the command writes, as gcc compiles it. */
function compiled(options = [], files = {}) {
  const dir = scratch(files);
  expect(dir.hdlx(["export", "u8g2", "--name", "my", "-o", "font.h", ...options]).status).toBe(0);
  return Buffer.from(runC(dir, DUMP), "hex");
}

const cell = (rows) => ({ rows: rows.map((row) => `${row}.`), x: 0, y: 0, advance: 6 });
const glyphOf = (font, char) => decodeGlyph(font, char.codePointAt(0));
const everyGlyph = (font) => GLYPHS.map(({ char }) => glyphOf(font, char));

testWith("gcc")("a u8g2 font gives every dot back by Unicode", () => {
  const font = compiled();
  expect(everyGlyph(font)).toEqual(GLYPHS.map(({ rows }) => cell(rows)));
  expect(glyphOf(font, "’")).toEqual(cell(GLYPHS[0x27].rows));
  for (const absent of "\x01°ÿĀ\uffff") expect(glyphOf(font, absent)).toBeUndefined();
  // The box, and then the ascents and descents by which u8g2 aligns text.
  expect([...font.subarray(9, 17)]).toEqual([6, 7, 0, 0, 7, 0, 7, 0]);
});

for (const [option, value, isKept] of [
  ...["09", "Zz", "ü", "℃", "1B→"].map((text) => [
    "--chars",
    text,
    ({ char }) => text.includes(char),
  ]),
  ["--subset", "hpdl", ({ code }) => code >= 0x20 && code < 0x60],
]) {
  testWith("gcc")(`a u8g2 font with ${option} ${value} has just those glyphs`, () => {
    const expected = GLYPHS.map((glyph) => (isKept(glyph) ? cell(glyph.rows) : undefined));
    expect(everyGlyph(compiled([option, value]))).toEqual(expected);
  });
}

testWith("gcc")("a character beyond u8g2's 16 bits goes to private use", () => {
  const font = compiled(["--font", "my.yaff"], { "my.yaff": yaffGlyph(["0x01", "u+1f600"]) });
  expect(decodeGlyph(font, 0xe001)).toEqual(cell(BOX));
  expect(decodeGlyph(font, 0xf600)).toBeUndefined();
});

test("any dots survive u8g2's compression", async () => {
  const everywhere = (isLit) => [range(128).map(() => rowsWhere(isLit))];
  const examples = [() => true, () => false, (x) => x % 2 === 0].map(everywhere);
  const survive = fc.asyncProperty(anyRows, async (glyphs) => {
    const yaff = glyphs.map((rows, code) => yaffGlyph(`0x${code.toString(16)}`, rows));
    const header = await exportFont("u8g2", { font: parseFont(yaff.join("")) });
    const font = Buffer.from(header.match(/0x\w\w(?=,)/g).map(Number));
    expect(everyGlyph(font)).toEqual(glyphs.map(cell));
  });
  await fc.assert(survive, { seed: 1, numRuns: 8, examples, endOnFailure: true });
});

testWith("g++", "avr-gcc")("a u8g2 font is C and C++, and costs an AVR no RAM", async () => {
  const dir = scratch({
    "font.h": await exportFont("u8g2", { font: HOSTILE_FONT }),
    "main.c": `#include "font.h"
      #include "font.h"
      int main(void) { const uint8_t *volatile font = hdlx_font; return !font; }\n`,
  });
  dir.run("g++", ["-x", "c++", "-std=c++11", ...STRICT_C, "main.c"]);
  const section = '-DU8G2_FONT_SECTION(name)=__attribute__((section(".progmem." name)))';
  for (const language of [["-std=c99"], ["-x", "c++", "-std=c++11"]]) {
    for (const u8g2 of [[], [section]]) {
      dir.run("avr-gcc", [...language, ...u8g2, "-mmcu=atmega328p", "-Os", ...STRICT_C, "main.c"]);
      const [flash, data, bss] = dir.run("avr-size", ["a.out"]).match(/\d+/g).map(Number);
      expect([data, bss]).toEqual([0, 0]);
      expect(flash).toBeGreaterThan(1000);
    }
  }
});
