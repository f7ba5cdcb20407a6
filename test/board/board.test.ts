import { Board, Bus, Display, PIN } from "hdlx";
import { describe, expect, test } from "vitest";
import { range } from "../support/glyphs.js";
import { bits, MS } from "../support/pins.js";
import { SHIFTER } from "./rigs.js";

function drive(spec) {
  const board = new Board(spec);
  return { board, set: (changes) => board.set(board.timeNs + 1000, changes) };
}

const busLevels = (digit, letter) => ({
  ...bits("A", 2, 3 - (digit % 4)),
  ...bits("D", 7, letter.charCodeAt(0)),
});

test.each([
  ["74HC138", { A: "S0", B: "S1", C: "S2" }, "The quick brown fox jumps over 8", 2],
  ["74HC139", { A: "S0", B: "S1" }, "Four modules 139", 1],
])("a %s selects its modules", (type, inputs, text, rows) => {
  const { board, set } = drive({
    chips: { U1: { type, ...inputs } },
    modules: range(text.length / 4).map((module) => ({ CE1: `U1.Y${module}` })),
    rows,
  });
  set({ WR: 1 });
  for (const [digit, letter] of [...text].entries()) {
    set({ ...bits("S", Object.keys(inputs).length, digit >> 2), ...busLevels(digit, letter) });
    set({ WR: 0 });
    set({ WR: 1 });
  }
  expect([board.frame().text, board.rows, board.violations()]).toEqual([text, rows, []]);
});

test("two chained 74HC595s carry the data and the address", () => {
  const clocks = { type: "74HC595", SRCLK: "CLOCK", RCLK: "LATCH" };
  const data = Object.fromEntries([..."ABCDEFG"].map((q, bit) => [`D${bit}`, `U1.Q${q}`]));
  const { board, set } = drive({
    chips: { U1: { ...clocks, SER: "DATA" }, U2: { ...clocks, SER: "U1.QH'" } },
    wires: { ...data, A0: "U2.QA", A1: "U2.QB" },
  });
  set({ WR: 1, CLOCK: 0, LATCH: 0 });
  for (const [column, letter] of [..."Hey!"].entries()) {
    const word = ((3 - column) << 8) | letter.charCodeAt(0);
    for (let bit = 15; bit >= 0; bit--) {
      set({ CLOCK: 0, DATA: (word >> bit) & 1 });
      set({ CLOCK: 1 });
    }
    for (const changes of [{ LATCH: 1 }, { LATCH: 0, WR: 0 }, { WR: 1 }]) set(changes);
  }
  expect([board.frame().text, board.violations()]).toEqual(["Hey!", []]);
});

test("a violation names its module", () => {
  const { board, set } = drive({ modules: [{ WR: "LEFT" }, { WR: "RIGHT" }] });
  set({ LEFT: 1, RIGHT: 1, ...busLevels(0, "X") });
  set({ RIGHT: 0 });
  board.set(board.timeNs + 10, { RIGHT: 1 });
  expect(board.frame().text).toBe("    X   ");
  expect(board.violations()).toMatchObject([{ rule: "tW", module: 1 }]);
  expect(() => set({ WR: 0 })).toThrow('no input "WR"');
});

test("control pins that are left out are tied off, and other pins are on their own names", () => {
  const board = new Board();
  board.set(0);
  expect(board.inputs.join(" ")).toBe("D0 D1 D2 D3 D4 D5 D6 A0 A1 WR");
  const control = PIN.CU | PIN.CE1 | PIN.CE2 | PIN.CLR | PIN.CUE | PIN.BL;
  expect(board.displays[0].pins & control).toBe(PIN.CU | PIN.CLR | PIN.BL);
});

test("the inputs are the signals that no chip drives", () => {
  const wires = { D: "U1.QA..QG", A: "ADDR" };
  expect(new Board({ chips: { U1: SHIFTER }, wires }).inputs.join(" ")).toBe(
    "ADDR[0] ADDR[1] WR SER SRCLK RCLK",
  );
});

test("a signal may be on several pins, and on other pins of another module", () => {
  const { board, set } = drive({
    wires: { D: "X,GND,GND,GND,GND,GND,X" },
    modules: [
      { A0: "Y", A1: "Y" },
      { A0: "Z", A1: "Y", D1: "Y" },
    ],
  });
  for (const changes of [{ X: 1, Y: 1, Z: 0, WR: 1 }, { WR: 0 }, { WR: 1 }]) set(changes);
  expect(board.frame().text).toBe("A    C  ");
});

test.each([
  ["is never set", [{}], [0, 1]],
  ["is let go", [{ D3: 0, X: 0 }, { D3: "z" }], [0]],
  ["is driven", [{ D3: 0, X: 1 }], []],
])("a write with a line that %s, as in %j, is undriven on the modules %j", (_, steps, modules) => {
  const { board, set } = drive({ modules: [{}, { D3: "X" }] });
  const { D3: __, ...others } = busLevels(0, "A");
  for (const changes of [{ ...others, WR: 1 }, ...steps, { WR: 0 }, { WR: 1 }]) set(changes);
  expect(board.violations()).toMatchObject(modules.map((module) => ({ rule: "undriven", module })));
});

test.each([
  [2000, { WR: 0, RW: 0 }, 'the board has no input "RW". It has "D0", "D1"'],
  [2000, { "U1.QA": 0 }, 'the board has no input "U1.QA"'],
  [2000, { WR: 2 }, "the level of WR must be one of 0, 1, z, not 2"],
  [2000, 5, "the changes must be an object, not 5"],
  [999, { SRCLK: 1 }, "steps must come in time order"],
  [Number.POSITIVE_INFINITY, {}, "the time, in ns, must be a number"],
])("set(%d, %j) is refused, and changes nothing", (timeNs, changes, message) => {
  const board = new Board({ chips: { U1: SHIFTER } });
  board.set(1000, { WR: 1 });
  const before = board.save();
  expect(() => board.set(timeNs, changes)).toThrow(message);
  expect(board.save()).toEqual(before);
});

/** Lists the module and the time of each change that a watcher hears of. */
function watch(board) {
  const heard = [];
  for (const [module, display] of board.displays.entries()) {
    display.watch({ onChange: () => heard.push([module, display.timeNs]) });
  }
  return heard;
}

describe("calls that share a time make one step", () => {
  test("so a pulse of no length writes nothing, and watchers hear that it is undone", () => {
    const { board, set } = drive({});
    set({ WR: 1, ...busLevels(0, "X") });
    const heard = watch(board);
    set({ D0: 1 });
    expect(heard).toEqual([]);
    set({ WR: 0 });
    heard.length = 0;
    board.set(3000, { WR: 1 });
    expect([board.frame().text, board.violations(), heard]).toEqual(["    ", [], [[0, 3000]]]);
  });

  test("so each call's changes are kept", () => {
    const { board, set } = drive({});
    set({ WR: 1, ...busLevels(1, "@") });
    for (const changes of [{ WR: 0 }, { D1: 1 }, { D0: 1 }]) board.set(2000, changes);
    set({ WR: 1 });
    expect([board.frame().text, board.violations()]).toEqual([" C  ", []]);
  });

  test("so a clock that is taken back reaches no chip, even through another", () => {
    const { board, set } = drive({
      chips: { U1: { type: "74HC139", A: "TICK" }, U2: { ...SHIFTER, SER: 1, SRCLK: "U1.Y0" } },
    });
    set({ TICK: 0 });
    const shifted = () => board.save().state.chips.U2.shift;
    set({ TICK: 1 });
    expect(shifted()).toBe(1);
    board.set(board.timeNs, { TICK: 0 });
    expect(shifted()).toBe(0);
  });
});

describe("an HPDL-2416's clear, which takes 4 ms,", () => {
  function written(modules) {
    const { board, set } = drive({ part: "HPDL-2416", modules });
    const clears = Object.fromEntries(modules.map(({ CLR }) => [CLR, 1]));
    for (const changes of [{ ...clears, ...busLevels(0, "X"), WR: 1 }, { WR: 0 }, { WR: 1 }]) {
      set(changes);
    }
    return board;
  }

  test.each([
    ["set", (board) => board.set(20 * MS)],
    ["settle", (board) => board.settle(20 * MS)],
  ])("is heard of in time order across the modules, through %s", (_, pass) => {
    const board = written([{ CLR: "L" }, { CLR: "R" }]);
    board.set(1 * MS, { R: 0 });
    board.set(2 * MS, { L: 0 });
    const heard = watch(board);
    pass(board);
    expect(heard).toEqual([
      [1, 5 * MS],
      [0, 6 * MS],
    ]);
  });

  test("is heard of once, though the step after it is added to", () => {
    const board = written([{ CLR: "L" }]);
    board.set(1 * MS, { L: 0 });
    const heard = watch(board);
    board.set(20 * MS);
    board.set(20 * MS, { L: 1 });
    expect(heard.filter(([, timeNs]) => timeNs < 20 * MS)).toEqual([[0, 5 * MS]]);
  });
});

test.each([
  ["HDLO-2416", { 1: 0, 2: 0, 7: 1, 11: 1, 15: 1 }, 6],
  ["HDLO-3416", { 3: 0, 4: 0, 8: 1, 16: 1, 22: 1 }, 9],
])("the %s is driven by package pin number", (part, pins, wr) => {
  const display = new Display(part);
  display.set(0, pins);
  display.set(100, { [wr]: 0 });
  display.set(200, { [wr]: 1 });
  expect(display.frame().text).toBe(" A  ");
});

test("a CPU emulator writes it as memory", () => {
  const bus = new Bus({ modules: 2 });
  bus.poke(7, 0xc1);
  bus.poke(12, 0x5a);
  bus.poke(8, 0b010 << 3);
  expect(bus.frame()).toMatchObject({ text: "A      Z", levels: [1, 1, 1, 1, 0.4, 0.4, 0.4, 0.4] });
  expect(bus.violations()).toEqual([]);
});

test("a seed gives the same random memories each time, at brightness code 000", () => {
  const registers = (seed) => new Display("HDLO-2416", { seed }).registers();
  expect(registers(1)).toEqual(registers(1));
  expect(registers(1)).not.toEqual(registers(2));
  expect(range(20).map((seed) => registers(seed).brightnessCode)).toEqual(Array(20).fill(0));
});
