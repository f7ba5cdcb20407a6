import {
  animate,
  Display,
  mockup,
  originOf,
  parseFont,
  power,
  renderSvg,
  renderTerminal,
} from "hdlx";
import { renderPng } from "hdlx/node";
import { describe, expect, test } from "vitest";
import { composeFrame, describeLight, isSameFrame } from "../../src/display/frame.js";
import { yaffGlyph } from "../support/glyphs.js";
import { bench } from "../support/pins.js";

const SMALL = { scale: 2 };
const frameOf = (text, options) => mockup(text, options).driver.frame();
const throughJson = (value) => JSON.parse(JSON.stringify(value));

test("a frame knows its part, and so does a spread copy", () => {
  expect(renderTerminal({ ...frameOf("T", { part: "HPDL-2416" }) })).toMatch("╶─┬─╴");
  expect(power(frameOf("####", { part: "HDLU-2416" })).typicalMa).toBe(34);
});

test.each([renderSvg, renderPng, renderTerminal, power])("%o takes the frame's font", (use) => {
  const options = { part: "HDLG-3416", font: parseFont(yaffGlyph("A")) };
  const frame = frameOf("A", options);
  const outcome = use(frame, SMALL);
  expect(outcome).toEqual(use(throughJson(frame), { ...SMALL, ...options }));
  expect(outcome).not.toEqual(use(throughJson(frame), { ...SMALL, part: options.part }));
});

test("an animation's frames know their part", () => {
  const { frames } = animate("A", { part: "HPDL-2416", flash: true });
  expect(new Set(frames.map((frame) => originOf(frame).part.name))).toEqual(new Set(["HPDL-2416"]));
});

test("options outrank the frame, and its fields are as they were", () => {
  const frame = frameOf("####", { part: "HDLU-2416" });
  expect(renderSvg(frame, { part: "HDLG-2416" })).toMatch("<title>HDLG-2416");
  expect(Reflect.ownKeys(frame)).toEqual(["timeNs", "text", "codes", "levels", "cursors"]);
  expect(originOf(throughJson(frame))).toBeUndefined();
});

const BLANK = {
  timeNs: 0,
  text: "    ",
  codes: [32, 32, 32, 32],
  levels: [1, 1, 1, 1],
  cursors: [false, false, false, false],
};

describe("a frame that was made by hand", () => {
  const WHOLE = "a frame needs a code, level and cursor for each digit of whole modules";
  const ofDigits = (count, rows) => ({
    codes: Array(count).fill(127),
    levels: Array(count).fill(0),
    cursors: Array(count).fill(false),
    rows,
  });

  test("is taken if it fills whole rows of modules", () => {
    expect(originOf(ofDigits(24, 3))).toBeUndefined();
  });

  test.each([
    [{ codes: undefined }, "the frame must be what frame() gives"],
    [{ levels: undefined }, "the frame must be what frame() gives"],
    [{ cursors: undefined }, "the frame must be what frame() gives"],
    [{ rows: 0 }, "the frame's rows must be a whole number from 1"],
    [{ rows: 2 }, WHOLE],
    [ofDigits(0), WHOLE],
    [ofDigits(6), WHOLE],
    [{ levels: [1] }, WHOLE],
    [{ cursors: [] }, WHOLE],
    [{ codes: [0, 0, 0, 128] }, "a code of the frame must be a whole number from 0 to 127"],
    [{ levels: [1, 1, 1, 1.5] }, "a level of the frame must be a number from 0 to 1"],
  ])("is refused with %j", (fields, message) => {
    expect(() => originOf({ ...BLANK, ...fields })).toThrow(message);
  });
});

test.each([
  [{ blShare: 0.25 }, 0.25, 0.25],
  [{ mbShare: 0.25 }, 0.75, 0.75],
  [{ blShare: 0.5, mbShare: 0.2 }, 0.4, 0.4],
  [{ cueShare: 0.5 }, 1, 0.75],
])("pulses with %o give a level of %f, and %f under a cursor", (shares, plain, underCursor) => {
  const { display, write } = bench();
  write(0, 1, 0);
  const { levels, cursors } = composeFrame(0, [{ ...display.view(), ...shares }], display, 1);
  expect(levels).toEqual([plain, plain, plain, underCursor]);
  expect(cursors).toEqual([false, false, false, "cueShare" in shares]);
});

test.each([
  [{ timeNs: 5 }, true],
  [{ codes: [32, 32, 32, 33] }, false],
  [{ levels: [1, 0.6, 1, 1] }, false],
  [{ cursors: [false, false, true, false] }, false],
])("a frame with %j looks the same as a blank one: %s", (fields, isSame) => {
  expect(isSameFrame(new Display().frame(), { ...BLANK, ...fields })).toBe(isSame);
});

test.each([
  [Array(8).fill(0.6), [], "60%"],
  [[0, 0, 0, 0, 0.17, 0.17, 0.17, 0.17], [], "dark | 17%"],
  [[1, 0.5, 1, 1], [1], "100% 50% 100% 100%  cursor at 1"],
  [
    Array(12).fill(1),
    [0, 1, 2, 3, 4, 5, 6, 7, 9],
    "100%  cursor at 0, 1, 2, 3, 4, 5, 6, 7 and 1 more",
  ],
])("levels of %j with cursors at %j read as %j", (levels, columns, words) => {
  const cursors = levels.map((_, column) => columns.includes(column));
  expect(describeLight({ levels, cursors })).toBe(words);
});
