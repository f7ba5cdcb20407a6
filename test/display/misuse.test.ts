import * as hdlx from "hdlx";
import { expect, test } from "vitest";

const { Board, Bus, Display, Driver, FrameRecorder, HdlxError } = hdlx;

function errorOf(misuse) {
  try {
    misuse();
  } catch (error) {
    return error instanceof HdlxError ? error.message : `a ${error}`;
  }
}

test.each([
  ["the options", () => new Driver("HPDL-2416")],
  ["the options", () => new Display("HPDL-2416", 7)],
  ["the options", () => new Board({}, null)],
  ["the options", () => hdlx.mockup("A", "HPDL-2416")],
  ["the options", () => hdlx.encode("A", "HPDL-2416")],
  ["the options", () => hdlx.power(new Bus().frame(), "HPDL-2416")],
  ["the options", () => new Driver(hdlx.getPart("HPDL-2416"))],
  ["the options", () => hdlx.power(new Bus().frame(), hdlx.getPart("HDLU-2416"))],
  ["version", () => new Board({ version: 2 })],
  ["the part", () => new Display({ part: "HPDL-2416" })],
  ["the part", () => hdlx.getPart(2416)],
  ["the font", () => new Display(undefined, { font: "my.yaff" })],
  ["the seed must be a whole number", () => new Bus({ seed: Number.NaN })],
  ["resolutionNs", () => new Display(undefined, { resolutionNs: -1 })],
  ["the number of modules", () => new Bus({ modules: "2" })],
  ["the number of rows", () => new Bus({ rows: Number.NaN })],
  ["the board", () => new Board("board.json")],
  ["the board", () => new Board(Promise.resolve({}))],
  ["the content", () => hdlx.parseBoard({ wires: {} })],
  ["clockHz", () => new Board({ clockHz: -1 })],
  ["modules", () => new Board({ modules: 2 })],
  ["chips", () => new Board({ chips: { U1: null } })],
  ["the source", () => new FrameRecorder(new Bus().frame())],
  ["the text", () => hdlx.mockup(21)],
  ["the text", () => hdlx.encode()],
  ["the alignment", () => hdlx.animate("A", { scroll: true, align: "top" })],
  ["a column", () => hdlx.animate("A", { scroll: true, cursor: Number.NaN })],
  ["the codes", () => hdlx.decode("AB")],
  ["the frame", () => hdlx.power(new Bus())],
  [
    "a level of the frame",
    () => hdlx.power({ ...new Bus().frame(), levels: [1, 1, 1, Number.NaN] }),
  ],
  ["the frame", () => hdlx.originOf(undefined)],
  ["the font", () => hdlx.encode("A", { font: "my.yaff" })],
  ["the attributes", () => hdlx.controlWord(3)],
  ["the steps", () => hdlx.compareParts()],
  ["the time", () => hdlx.compareParts([{ pins: 0 }])],
])("misuse names %s: %s", (words, misuse) => {
  expect(errorOf(misuse)?.slice(0, words.length)).toBe(words);
});

test.each([
  [Display, "step", ["9", 0], "the time"],
  [Display, "step", [Number.POSITIVE_INFINITY, 0], "the time"],
  [Display, "step", [9, { WR: 0 }], "pins must be a mask of PIN bits, not this object"],
  [Display, "step", [9, 0, Number.NaN], "undriven must be a mask of PIN bits, not NaN"],
  [Display, "set", [{ WR: 0 }], "the changes"],
  [Display, "set", [9, { WR: 0, D: Number.NaN }], "the value of D"],
  [Display, "restore", ["{}"], "the saved state must be what save() gave"],
  [Display, "set", [-1, { WR: 0 }], "steps must come in time order"],
  [Display, "violations", [1024], "the module must be a whole number from 0 to 1,023"],
  [Display, "notMeasurable", [-1], "the module must be a whole number from 0 to 1,023"],
  [Board, "set", [-1, { WR: 0 }], "steps must come in time order"],
  [Board, "set", [Number.NaN, { WR: 0 }], "the time"],
  [Board, "set", [9, { WR: 0, D0: Number.NaN }], "the level of D0"],
  [Driver, "setPin", ["bl", 0], "the pin"],
  [Driver, "setPin", ["BL", Number.NaN], "the level"],
  [Driver, "poke", [4, Number.NaN], "the byte"],
  [Driver, "wait", ["5"], "the time to wait"],
  [Driver, "print", [21], "the text"],
  [Driver, "print", ["A", "right"], "the options"],
  [Driver, "write", [[0x41, 0x80]], "a code"],
  [Driver, "write", ["AB"], "the codes"],
  [Driver, "setBrightness", [null], "the brightness"],
  [Driver, "setCursor", [], "a column"],
  [Driver, "blank", [2], "the digits to blank"],
])("%o.%s with %o names %s, and changes nothing", (Class, method, args, words) => {
  const target = new Class();
  target.set?.(0, { WR: 1 });
  const before = target.save();
  expect(errorOf(() => target[method](...args))?.slice(0, words.length)).toBe(words);
  expect(target.save()).toEqual(before);
});
