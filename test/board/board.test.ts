import { Board, Bus, Display } from "hdlx";
import { expect, test } from "vitest";
import { range } from "../support/glyphs.js";
import { bits } from "../support/pins.js";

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
