import fc from "fast-check";
import { encode } from "hdlx";
import { expect } from "vitest";
import { scratch } from "../support/scratch.js";
import { testWith } from "../support/tools.js";
import { reportOf, runOnHost } from "./arduino-host.js";
import { FAMILIES } from "./families.js";

const avrTest = testWith("avr-gcc", "arduino-core", "arduino-builder");
const hostTest = testWith("g++");

const DIRECT = { D: "D2..D8", A: "D9,D10", WR: "D11,D12" };
const CONTROLS = { CU: "D13", CLR: "A0", CUE: "A1", BL: "A2" };
const U1 = { type: "74HC595", SER: "D2", SRCLK: "D3", RCLK: "D4" };

function exported(board) {
  const dir = scratch({ "board.json": JSON.stringify(board) });
  expect(dir.hdlx(["export", "arduino", "-o", "lib", "--board", "board.json"]).status).toBe(0);
  return dir;
}

/** Hello's declarations, and each step with 50 ms to look at it. */
function sketchOf(dir, steps) {
  const [head] = dir.text("lib/examples/Hello/Hello.ino").split("  display.print");
  const timed = steps.map((step, at) => `${step}; delay(${100 + at * 50} - millis());\n`);
  return `${head}${timed.join("")}}\nvoid loop() {}\n`;
}

function looksOf(board, steps) {
  const dir = exported(board);
  const { at, faults } = runOnHost(dir, sketchOf(dir, steps), 0);
  expect(faults).toEqual([]);
  return steps.map((_, step) => at(95 + step * 50));
}

const PIECES = [..."AZaz09 ?°°CF\\\\x14éÄßŒ…€→漢😀\u0301\u0308\u200b\t", "\\x1b", "°C"];
const TEXTS = [
  ...fc.sample(fc.string({ unit: fc.constantFrom(...PIECES), maxLength: 10 }), {
    seed: 17,
    numRuns: 60,
  }),
  `e${"\u0301".repeat(20)}x`,
  "\u200b\u200be\u0301\u200b\\x41",
];
const literal = (text) => `"${[...Buffer.from(text)].map((b) => `\\x${b.toString(16)}`).join("")}"`;

for (const { family, part, pins, dims, j } of FAMILIES) {
  const board = { part, wires: { ...DIRECT, ...(pins.includes("CU") && CONTROLS) } };

  avrTest(
    `the examples run cleanly on an Uno: ${family}`,
    () => {
      const dir = exported(board);
      const shown = dir.list("lib/examples").map((name) => {
        const sketch = `lib/examples/${name}/${name}.ino`;
        const { at, faults } = reportOf(dir, [
          "run",
          sketch,
          "--library",
          "lib",
          "--for",
          "1200ms",
        ]);
        expect(faults).toEqual([]);
        return at(1190).text;
      });
      expect(shown).toEqual([
        ...(dims ? ["60%     "] : []),
        "HELLO   ",
        j ? "   HELLO" : "   Hello",
      ]);
    },
    120_000,
  );

  hostTest(`random text shows as encode says, on the fastest processor: ${family}`, () => {
    const looks = looksOf(
      board,
      TEXTS.map((text) => `display.clear(); display.print(${literal(text)})`),
    );
    const padded = (text) => [...encode(text, { part }).codes, ...Array(8).fill(32)].slice(0, 8);
    expect(looks.map(({ codes }) => codes)).toEqual(TEXTS.map(padded));
  });
}

hostTest("rows, overflow and scrolling follow LiquidCrystal", () => {
  const steps = [
    ['display.print("abcdef")', "abcd    "],
    ["display.scrollDisplayLeft()", "bcde    "],
    ["display.scrollDisplayRight(); display.scrollDisplayRight()", " abc    "],
    ['display.clear(); display.println("ab"); display.println("cd")', "ab  cd  "],
    ['display.print("X"); display.setCursor(2, 9); display.print("YZ!")', "Xb  cdYZ"],
    ['display.setCursor(0, 1); display.print("\\\\x41")', "Xb  AdYZ"],
    ['display.print("\\xc3!")', "Xb  A?!Z"],
    ['display.scroll("up", 0); display.update(); display.update()', "Xb    up"],
    ["while (!display.update()) {} display.update()", "Xb     u"],
    [
      "display.begin(); display.write(0); display.write(HDLX_CHAR_ARROW_UP); display.write('a')",
      "ì↑a     ",
    ],
    ["display.begin(4, 2)", "        "],
    ['display.clear(); for (long n = 0; n < 70000; n++) display.print("-")', "----    "],
  ];
  const looks = looksOf(
    { rows: 2, wires: { ...DIRECT, ...CONTROLS } },
    steps.map(([step]) => step),
  );
  expect(looks.map(({ text }) => text.replace("\n", ""))).toEqual(steps.map(([, text]) => text));
});

hostTest("the cursor follows the text, and clear keeps the brightness", () => {
  const [lit, dark, back] = looksOf({ wires: { ...DIRECT, ...CONTROLS } }, [
    'display.brightness(40); display.clear(); display.cursor(); display.print("21°C")',
    "display.noCursor(); display.noDisplay()",
    "display.display()",
  ]);
  expect([lit.cursors.indexOf(true), lit.cursors.lastIndexOf(true)]).toEqual([3, 3]);
  expect([lit, dark, back].map(({ levels }) => levels[0])).toEqual([0.4, 0, 0.4]);
});

hostTest("noCursor, home and clear undo a cursor, a shift and a scroll", () => {
  const looks = looksOf({ wires: { ...DIRECT, ...CONTROLS } }, [
    'display.print("abc"); display.cursor(); display.noCursor()',
    "display.scrollDisplayLeft(); display.home()",
    'display.scroll("up", 0); display.update(); display.clear(); display.update()',
  ]);
  expect(looks.map(({ text, cursors }) => [text, cursors.includes(true)])).toEqual([
    ["abc     ", false],
    ["abc     ", false],
    ["        ", false],
  ]);
});

hostTest("with CU tied high, noDisplay darkens an HDLx by BL", () => {
  const looks = looksOf({ wires: { ...DIRECT, CLR: "A0", BL: "A2" } }, [
    'display.print("abc"); display.noDisplay()',
    "display.display()",
  ]);
  expect(looks.map(({ levels }) => levels[0])).toEqual([0, 1]);
});

const BOARDS = {
  "CU tied high": { wires: { ...DIRECT, CLR: "A0", CUE: "A1" } },
  "chip enables": { wires: { ...DIRECT, ...CONTROLS, WR: "D11", CE1: "D12,A3", CE2: "A4" } },
  "data on a 74HC595": { chips: { U1 }, wires: { ...DIRECT, ...CONTROLS, D: "U1.QA..QG" } },
  "WR on a 74HC595": {
    chips: { U1 },
    wires: { D: "D5..D11", A: "U1.QA,U1.QB", WR: "U1.QC,U1.QD", CU: "U1.QE", CE1: "U1.QF" },
  },
  "everything on two 74HC595s": {
    chips: { U1: { ...U1, OE: "D5" }, U2: { ...U1, SER: "U1.QH'", OE: "D5" } },
    wires: { D: "U1.QA..QG", A: "U2.QA,U2.QB", WR: "U2.QC,U2.QD", CU: "U2.QE", CLR: "U1.QH" },
  },
};
for (const [name, board] of Object.entries(BOARDS)) {
  hostTest(`drives a board with ${name}`, () => {
    const [{ text, cursors }] = looksOf(board, [
      'display.print("Jump 42!"); display.brightness(100)',
    ]);
    expect([text, cursors.includes(true)]).toEqual(["Jump 42!", false]);
  });
}

avrTest(
  "prints numbers and flash text from a second file, through a 74HC595",
  () => {
    const dir = exported(BOARDS["data on a 74HC595"]);
    dir.write("Two/Two.ino", `void show();\n${sketchOf(dir, ["show()"])}`);
    dir.write(
      "Two/show.cpp",
      '#include <HDLx.h>\nextern HDLx display;\nvoid show() { display.print(21.5); display.print(F("°C")); }',
    );
    const { at, faults } = reportOf(dir, ["run", "Two", "--library", "lib", "--for", "200ms"]);
    expect(faults).toEqual([]);
    expect(at(190).codes.slice(0, 6)).toEqual([...encode("21.50°C").codes]);
  },
  60_000,
);
