import { pathToFileURL } from "node:url";
import { exportFont, importFont, parseFont, renderChartRgba } from "hdlx";
import { importFont as importInNode } from "hdlx/node";
import { PNG } from "pngjs";
import { expect, test } from "vitest";
import { ALL_ROWS, BOX, fontRows, yaffGlyph } from "../support/glyphs.js";
import { scratch } from "../support/scratch.js";

const font = parseFont(yaffGlyph("0x41"));
const ROWS = ALL_ROWS.with(0x41, BOX);

test.each(["bdf", "yaff", "c"])("%s is known by its content alone", async (format) => {
  const text = await exportFont(format, { font });
  const bytes = new TextEncoder().encode(text);
  for (const content of [text, bytes, bytes.buffer]) {
    expect(fontRows(importFont(content).font)).toEqual(ROWS);
  }
});

test("a sheet is read from its pixels, and in Node from a PNG's bytes or URL", () => {
  const sheet = renderChartRgba({ font, style: "pixels", scale: 2 });
  const png = PNG.sync.write({ ...sheet, data: Buffer.from(sheet.data) });
  expect(fontRows(importFont(sheet).font)).toEqual(ROWS);
  for (const source of [png, pathToFileURL(scratch().write("sheet.png", png))]) {
    expect(fontRows(importInNode(source).font)).toEqual(ROWS);
  }
  expect(() => importFont(png, { name: "a.png" })).toThrow("a.png: a PNG file. Give its pixels");
});

test("a format refuses the options of another", () => {
  expect(() => importFont(yaffGlyph("0x41"), { first: 0 })).toThrow(
    "font: only a C array takes --first, and this is yaff. Leave it out",
  );
});
