import { exportFont, parseFont } from "hdlx";
import { expect, test } from "vitest";
import { FORMATS } from "../../src/export/formats.js";
import { ALL_ROWS, range, rowsOfColumns } from "../support/glyphs.js";
import { runC, scratch } from "../support/scratch.js";
import { testWith } from "../support/tools.js";
import { FAMILIES } from "./families.js";
import { numberLines } from "./fonts.js";

const json = async (options) => JSON.parse(await exportFont("json", options));

for (const { family, part, j } of FAMILIES.filter(({ j }) => j)) {
  testWith("gcc")(`${part}: the C masks have its own J, and 64 codes`, async () => {
    const header = await exportFont("c", { part, name: "my" });
    const mask = j.replace(/\w+/g, (name) => `| MY_SEGMENT_${name.toUpperCase()}`);
    const main = `#include "font.h"
      int main(void) { printf("%d %d %d", my_mask('J') == (0 ${mask}), MY_COUNT, my_index('j')); }`;
    expect(runC(scratch({ "font.h": header }), main)).toBe("1 64 -1");
    expect(header).toContain(`The ${family} character set`);
  });

  test(`${part}: JSON has its own J, and formats of dots refuse it`, async () => {
    const { segments, glyphs } = await json({ part });
    const { mask } = glyphs.find(({ char }) => char === "J");
    expect(segments.filter((_, bit) => (mask >> bit) & 1).join(" ")).toBe(j);
    expect(glyphs.map(({ code }) => code)).toEqual(range(64, 0x20));
    await expect(exportFont("bdf", { part })).rejects.toThrow(`the ${part} has segments`);
  });
}

for (const { family, part } of FAMILIES.filter(({ j }) => !j)) {
  testWith("gcc")(`${part}: the C table has all the dots`, async () => {
    const main = `#include "font.h"
      int main(void) {
        for (int at = 0; at < 640; at++) printf("%d%c", hdlx_font_byte(at / 5, at % 5), at % 5 < 4 ? 32 : 10);
      }`;
    const printed = runC(scratch({ "font.h": await exportFont("c", { part }) }), main);
    expect(numberLines(printed).map(rowsOfColumns)).toEqual(ALL_ROWS);
  });

  // The other tests give the HDLx-2416's files to what consumes them.
  test(`${part}: text formats differ from the HDLx-2416's only in naming the family`, async () => {
    const naming = /The \S+ character set.*?hdlx\.(?: It is.*?\.)?|"family": "\S+"/g;
    const isTable = (name) => !/driver|micropython|otf|bin/.test(name);
    for (const format of Object.keys(FORMATS).filter(isTable)) {
      const [own, usual] = [await exportFont(format, { part }), await exportFont(format)];
      expect(own.replace(naming, "")).toBe(usual.replace(naming, ""));
      if (!/yaff|json/.test(format)) expect(own).toContain(`The ${family} character set`);
    }
    expect(await exportFont("bin", { part })).toEqual(await exportFont("bin"));
  });
}

test("a borrowed character set is said to be", async () => {
  expect(await exportFont("c", { part: "DLG2416" })).toContain("for want of a datasheet");
  expect(await exportFont("c", { part: "DLG3416" })).not.toContain("for want of a datasheet");
});

test("a segment part's codes come from its own family's map", async () => {
  const font = parseFont([{ name: "dl2416t.map", content: "like hpdl-2416\n0x6a 0x4a" }]);
  const lastOf = async (part) => (await json({ font, part })).glyphs.at(-1);
  expect(await lastOf("DL2416T")).toMatchObject({ code: 0x6a, char: "J" });
  expect(await lastOf("HPDL-2416")).toMatchObject({ code: 0x5f });
});
