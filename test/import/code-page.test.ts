import { importFont } from "hdlx";
import { expect, test } from "vitest";
import { bundledPage, useBrowser } from "../support/browser.js";
import { ALL_ROWS, BOX, fontRows, GLYPHS, rowsWhere, yaffGlyph } from "../support/glyphs.js";
import { scratch } from "../support/scratch.js";
import { testWith } from "../support/tools.js";

const SUN = rowsWhere((x, y) => (x + y) % 2);
const E_ACUTE = 0x0f;
const CP437 = `encoding: cp437\n\n${yaffGlyph("0x0f", SUN)}${yaffGlyph("0x82")}`;
const open = useBrowser();

test("é is the glyph at its code in the code page, not the one at the ROM's", () => {
  expect(fontRows(importFont(CP437).font)).toEqual(ALL_ROWS.with(E_ACUTE, BOX));
});

testWith("chromium")("a browser reads code pages too", async () => {
  const page = await open(await bundledPage());
  const font = await page.evaluate((text) => window.hdlx.importFont(text).font, CP437);
  expect(fontRows(font)).toEqual(ALL_ROWS.with(E_ACUTE, BOX));
});

testWith("iconv")("each code page puts the ROM's letters where iconv does", () => {
  const dir = scratch();
  const letters = GLYPHS.filter(({ char }) => "éÄöüÜß".includes(char));
  const input = Buffer.from(letters.map(({ char }) => char).join(""));
  const names = {
    "oem-us": "CP437",
    IBM850: "CP850",
    "dos-852": "CP852",
    "windows-1250": "CP1250",
    "windows-ansi": "CP1252",
    "latin-1": "ISO-8859-1",
    "iso8859-15": "ISO-8859-15",
    "mac-roman": "MACINTOSH",
    "apple-roman": "MACINTOSH",
    cp037: "IBM037",
  };
  const drawing = (at) => BOX.with(at, "@@.@@");
  for (const [name, known] of Object.entries(names)) {
    dir.run("iconv", ["-f", "UTF-8", "-t", known, "-o", "codes"], { input });
    const glyphs = [...dir.bytes("codes")].map((code, at) => yaffGlyph(`${code}`, drawing(at)));
    const rows = fontRows(importFont(`encoding: ${name}\n\n${glyphs.join("")}`).font);
    expect(letters.map(({ code }) => rows[code])).toEqual(letters.map((_, at) => drawing(at)));
  }
});

test("a PC's arrows go to the ROM's", () => {
  const { font } = importFont(`encoding: cp437\n\n${yaffGlyph("0x18")}`);
  expect(fontRows(font)).toEqual(ALL_ROWS.with(0x01, BOX));
});

test("beside Unicode labels, a bare code counts only in ASCII", () => {
  const text = yaffGlyph("0x0f") + yaffGlyph("0x7f") + yaffGlyph("0x42") + yaffGlyph("u+0041");
  expect(fontRows(importFont(text).font)).toEqual(ALL_ROWS.with(0x41, BOX).with(0x42, BOX));
});

test("of a code page that is not known only ASCII is placed, with a notice", () => {
  const { font, notices } = importFont(CP437.replace("cp437", "mine").replace("0x82", "0x41"));
  expect(fontRows(font)).toEqual(ALL_ROWS.with(0x41, BOX));
  expect(notices[0]).toMatch('the encoding "mine" is not known');
});
