import fc from "fast-check";
import { Driver, exportFont, parseFont, renderRgba } from "hdlx";
import { expect, test } from "vitest";
import { convertFont } from "../../src/import/import-font.js";
import { anyRows, fontRows, range, yaffGlyph } from "../support/glyphs.js";

const packing = fc.record({
  layout: fc.constantFrom("columns", "rows"),
  bitOrder: fc.constantFrom("lsb", "msb"),
});

function sheetOf(font) {
  const driver = new Driver({ font, modules: 4, rows: 8 });
  driver.write(range(128));
  return renderRgba(driver.frame(), { font, style: "pixels" });
}

test.each([
  ["font.bdf", (font) => exportFont("bdf", { font })],
  ["font.yaff", (font) => exportFont("yaff", { font })],
  ["font.h", (font, options) => exportFont("c", { font, ...options })],
  ["gfx.h", (font) => exportFont("gfx", { font })],
  ["font.png", sheetOf],
])("export then import of %s is the identity", async (file, write) => {
  const property = fc.asyncProperty(anyRows, packing, async (allRows, options) => {
    const font = parseFont(allRows.map((rows, code) => yaffGlyph(`${code}`, rows)).join(""));
    const imported = convertFont(file, await write(font, options));
    expect(fontRows(imported.font)).toEqual(allRows);
    expect(parseFont(imported.yaff)).toEqual(font);
  });
  await fc.assert(property, { numRuns: 12 });
});

test.each([{ chars: "_" }, { chars: "1°CZ" }, { subset: "hpdl" }])(
  "a subset of %o comes back at its own codes",
  async (subset) => {
    const { glyphs } = JSON.parse(await exportFont("json", subset));
    for (const [format, file] of [
      ["c", "font.h"],
      ["gfx", "gfx.h"],
      ["bdf", "font.bdf"],
      ["yaff", "font.yaff"],
    ]) {
      const { font, unfilled } = convertFont(file, await exportFont(format, subset));
      expect(font).toEqual(parseFont(""));
      expect(range(128).filter((code) => !unfilled.includes(code))).toEqual(
        glyphs.map(({ code }) => code),
      );
    }
  },
);
