import fc from "fast-check";
import { Display, encode, exportFont, ROM } from "hdlx";
import { expect } from "vitest";
import { range } from "../support/glyphs.js";
import { runC, scratch } from "../support/scratch.js";
import { testWith } from "../support/tools.js";

const test = testWith("gcc");
const PINS = "D0 D1 D2 D3 D4 D5 D6 A0 A1 CU WR CE CLR CUE BL".split(" ");
const SANITIZE = ["-fsanitize=undefined", "-fno-sanitize-recover"];

/** Runs C statements against two modules, and gives what they show after each. */
async function drive(part, statements) {
  const log = runC(
    scratch({ "hdlx.h": await exportFont("c-driver", { part }) }),
    `#include "hdlx.h"
    static void set_pin(hdlx_pin pin, uint8_t module, uint8_t level) {
      ${PINS.map((pin) => `if (pin == HDLX_PIN_${pin}) printf("${pin} %d %d\\n", module, level);`).join("\n")}
    }
    static void delay_ns(uint32_t ns) { printf("delay %lu\\n", (unsigned long)ns); }
    int main(void) {
      hdlx_display d;
      hdlx_init(&d, 2, set_pin, delay_ns);
      ${statements.map((statement) => `${statement}; puts("look");`).join("\n")}
    }`,
    SANITIZE,
  );
  const displays = [1, 2].map((seed) => new Display(part, { seed }));
  const looks = [];
  let timeNs = 0;
  for (const [word, first, level] of log
    .trim()
    .split("\n")
    .map((line) => line.split(" "))) {
    if (word === "delay") timeNs += Number(first);
    else if (word === "look") {
      const [left, right] = displays.map((display) => display.frame());
      const cursor = [...left.cursors, ...right.cursors].indexOf(true);
      looks.push([left.text + right.text, [...left.levels, ...right.levels].join(" "), cursor]);
    } else {
      const pins = word === "CE" ? ["CE1", "CE2"] : [word];
      displays[first].set(timeNs, Object.fromEntries(pins.map((pin) => [pin, Number(level)])));
    }
  }
  expect(displays.flatMap((display) => display.violations())).toEqual([]);
  return looks;
}

test("on an HDLx, brightness keeps each digit's cursor and DBD", async () => {
  expect(
    await drive("HDLO-2416", [
      'hdlx_print(&d, "Grüße 2°C, and more")',
      "hdlx_write(&d, 7, HDLX_CHAR_DEGREE_CELSIUS); hdlx_cursor(&d, 3, 1)",
      "hdlx_blank_disable(&d, 7, 1); hdlx_brightness(&d, 42)",
      "hdlx_blank(&d, 1)",
      "hdlx_clear(&d); hdlx_write(&d, 8, 'X'); hdlx_cursor(&d, 999, 1)",
    ]),
  ).toEqual([
    ["Grüße 2℃", "1 1 1 1 1 1 1 1", -1],
    ["Grüße 2℃", "1 1 1 0.5 1 1 1 1", 3],
    ["Grüße 2℃", "0.4 0.4 0.4 0.2 0.4 0.4 0.4 0.4", 3],
    ["Grüße 2℃", "0 0 0 0 0 0 0 0.4", 3],
    ["        ", "1 1 1 1 1 1 1 1", -1],
  ]);
});

test("on an HDLx, each setting can be taken back", async () => {
  expect(
    await drive("HDLO-2416", [
      "hdlx_cursor(&d, 1, 1); hdlx_cursor(&d, 2, 1); hdlx_cursor(&d, 1, 0)",
      "hdlx_cursor(&d, 2, 0); hdlx_brightness(&d, 3); hdlx_brightness(&d, 60)",
      "hdlx_blank_disable(&d, 7, 1); hdlx_blank(&d, 1); hdlx_blank_disable(&d, 7, 0)",
      "hdlx_blank(&d, 0)",
    ]),
  ).toEqual([
    ["        ", "1 1 0.5 1 1 1 1 1", 2],
    ["        ", "0.6 0.6 0.6 0.6 0.6 0.6 0.6 0.6", -1],
    ["        ", "0 0 0 0 0 0 0 0", -1],
    ["        ", "0.6 0.6 0.6 0.6 0.6 0.6 0.6 0.6", -1],
  ]);
});

test("on an HPDL, the cursor and blanking can be taken back", async () => {
  const undone =
    "hdlx_cursor(&d, 6, 1); hdlx_blank(&d, 1); hdlx_cursor(&d, 6, 0); hdlx_blank(&d, 0)";
  expect(await drive("HPDL-2416", [undone])).toEqual([["        ", "1 1 1 1 1 1 1 1", -1]]);
});

test("print returns the columns that the whole text needs", async () => {
  const counted = (text) => `hdlx_write(&d, 7, (uint8_t)('A' + hdlx_print(&d, "${text}")))`;
  const looks = await drive("HDLO-2416", ["2°C", "Grüße vom Mars"].map(counted));
  expect(looks.map(([text]) => text.charCodeAt(7) - 0x41)).toEqual([2, 14]);
});

test("on an HPDL, it meets the slower timing and clears the cursors", async () => {
  expect(
    await drive("HPDL-2416", [
      'hdlx_print(&d, "Grüße"); hdlx_cursor(&d, 6, 1)',
      "hdlx_blank(&d, 1)",
      "hdlx_clear(&d)",
    ]),
  ).toEqual([
    ["GRUSSE  ", "1 1 1 1 1 1 1 1", 6],
    ["GRUSSE  ", "0 0 0 0 0 0 0 0", 6],
    ["        ", "1 1 1 1 1 1 1 1", -1],
  ]);
});

/** Each text's codes, with commas. A text is a string or bytes. */
async function encodeInC(part, texts) {
  const literal = (text) => [...Buffer.from(text)].map((byte) => `\\${byte.toString(8)}`).join("");
  return runC(
    scratch({ "hdlx.h": await exportFont("c-driver", { part }) }),
    `#include "hdlx.h"
    static const char *texts[] = {${texts.map((text) => `"${literal(text)}",\n`).join("")} NULL};
    int main(void) {
      uint8_t codes[200];
      for (const char **text = texts; *text; text++, puts("")) {
        size_t count = hdlx_encode(*text, codes, sizeof codes);
        for (size_t at = 0; at < count; at++) printf(at ? ",%d" : "%d", codes[at]);
      }
    }`,
    SANITIZE,
  ).split("\n");
}

const CHARACTERS = [
  ...ROM.glyphs.flatMap(({ char, aliases }) => [char, ...aliases]),
  ...[...range(0x230, 0x20), ...range(0x70, 0x2000)].map((point) => String.fromCodePoint(point)),
  ..."°C °F \\x1b \\x00 \\\\ 漢 😀 👍🏽 ™".split(" "),
];

for (const part of ["HDLO-2416", "HPDL-2416"]) {
  test(`it gives the same codes as encode on the ${part}`, async () => {
    const mixed = fc
      .sample(fc.array(fc.constantFrom(...CHARACTERS)), 200)
      .map((all) => all.join(""));
    const texts = [...CHARACTERS, ...ROM.glyphs.map(({ char }) => char.normalize("NFD")), ...mixed];
    const printed = await encodeInC(part, texts);
    expect(texts.map((text, at) => `${text} ${printed[at]}`)).toEqual(
      texts.map((text) => `${text} ${encode(text, { part }).codes}`),
    );
  });
}

test("without stand-ins, it keeps the ROM's own characters and gives ? for others", async () => {
  const main = `#include "hdlx.h"
    int main(void) {
      uint8_t codes[8];
      size_t count = hdlx_encode("á°C\\xff", codes, sizeof codes);
      for (size_t at = 0; at < count; at++) printf("%02x ", codes[at]);
    }`;
  const dir = scratch({ "hdlx.h": await exportFont("c-driver") });
  expect(runC(dir, main, ["-DHDLX_NO_STAND_INS"])).toBe("3f 1b 3f ");
});

test("malformed UTF-8 shows as ?, and the text after it is kept", async () => {
  const cases = [
    ["overlong A", "c181 e08181 f0808181", "?????????"],
    ["overlong ü", "e083bc f08083bc", "???????"],
    ["overlong accent", "65 e08c81", "e???"],
    ["overlong NUL", "e08080 41", "???A"],
    ["surrogates", "eda0bd edb880", "??????"],
    ["beyond U+10FFFF", "f4908080 f5808080", "????????"],
    ["five bytes", "f8808083bc", "?????"],
    ["cut short", "c3 41 e284 42 f09f98", "?A?B?"],
    ["Latin-1", "47 72 fc df 65", "Gr??e"],
  ];
  const texts = cases.map(([, bytes]) => Buffer.from(bytes.replaceAll(" ", ""), "hex"));
  const printed = await encodeInC("HDLO-2416", texts);
  expect(cases.map(([kind], at) => `${kind}: ${printed[at]}`)).toEqual(
    cases.map(([kind, , shown]) => `${kind}: ${[...Buffer.from(shown)]}`),
  );
});

test("it splits any bytes into characters as TextDecoder does", async () => {
  const edges = [0x41, 0x7f, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbf, 0xc0, 0xe0];
  const tails = edges.flatMap((a) => edges.flatMap((b) => edges.map((c) => [a, b, c, 0x0a])));
  const bytes = Buffer.from(
    range(128, 128).flatMap((lead) => tails.flatMap((tail) => [lead, ...tail])),
  );
  const printed = runC(
    scratch({ "hdlx.h": await exportFont("c-driver"), bytes }),
    `#include "hdlx.h"
    static char bytes[${bytes.length + 1}];
    int main(void) {
      if (!fread(bytes, 1, sizeof bytes, fopen("bytes", "rb"))) return 1;
      for (const char *text = bytes; *text;) printf("%lu ", (unsigned long)hdlx_next_point(&text));
    }`,
    SANITIZE,
  );
  const points = printed.trim().split(" ");
  const lines = points
    .map((point) => String.fromCodePoint(Number(point)))
    .join("")
    .split("\n");
  const expected = new TextDecoder().decode(bytes).split("\n");
  expect(expected.filter((line, at) => line !== lines[at]).slice(0, 5)).toEqual([]);
});
