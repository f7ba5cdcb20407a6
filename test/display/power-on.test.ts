import { Bus, Display } from "hdlx";
import { expect, test } from "vitest";

const SEEDS = Array.from({ length: 16 }, (_, seed) => seed);
const registersOf = (part, seed) => new Display(part, { seed }).registers();

test.each([
  ["HDLO-2416", 0x20],
  ["HPDL-2416", 0x00],
  ["DLO2416", 0x20],
  ["DLO1414", 0x20],
])("without a seed, the %s starts cleared", (part, code) => {
  expect(registersOf(part)).toMatchObject({
    digits: Array(4).fill({ code, cursor: false, blankDisable: false }),
    masterBlank: false,
    brightnessCode: 0,
    extendedDisable: false,
  });
});

test("a seed gives the same memories each time, and every bit of every code is random", () => {
  expect(registersOf("HDLO-2416", 7)).toEqual(registersOf("HDLO-2416", 7));
  const frames = SEEDS.map((seed) => new Display("HDLO-2416", { seed }).frame());
  const bitsSeen = (column) => frames.reduce((bits, { codes }) => bits | codes[column], 0);
  expect([0, 1, 2, 3].map(bitsSeen)).toEqual([0x7f, 0x7f, 0x7f, 0x7f]);
});

test.each([
  ["HDLO-2416", ["cursor", "blankDisable", "masterBlank", "extendedDisable"]],
  ["HPDL-2416", ["cursor"]],
  ["DL3416", ["cursor"]],
  ["DLO1414", []],
])("on the %s a seed sets only %j, and never the brightness", (part, fields) => {
  const all = SEEDS.map((seed) => registersOf(part, seed));
  const isEverSet = (field) =>
    all.some((registers) => [registers, ...registers.digits].some((holder) => holder[field]));
  expect(
    ["cursor", "blankDisable", "masterBlank", "brightnessCode", "extendedDisable"].filter(
      isEverSet,
    ),
  ).toEqual(fields);
});

test("each module of a panel takes the next seed", () => {
  const { displays } = new Bus({ modules: 3, seed: 7 });
  expect(displays.map((display) => display.registers())).toEqual(
    [7, 8, 9].map((seed) => registersOf("HDLO-2416", seed)),
  );
});
