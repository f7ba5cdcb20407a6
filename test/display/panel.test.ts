import { Board, Bus, Driver } from "hdlx";
import { expect, test } from "vitest";
import { play } from "../support/pins.js";

test("a frame runs left to right over the modules, row by row", () => {
  const bus = new Bus({ modules: 2, rows: 2 });
  bus.writeCharacter(1, 3, 0x41);
  bus.writeCharacter(2, 0, 0x42);
  expect(bus.frame()).toMatchObject({ text: "    A      B    ", rows: 2, timeNs: bus.timeNs });
});

test.each([
  ["violations", 0],
  ["notMeasurable", 50],
])("%s are in order of time, and then of module", (list, resolutionNs) => {
  const modules = [{ WR: "LATE" }, { WR: "EARLY" }, { WR: "LATE" }];
  const board = play(new Board({ modules }, { resolutionNs }), [
    [0, { EARLY: 1, LATE: 1, A0: 0, A1: 0, D0: 0, D1: 0, D2: 0, D3: 0, D4: 0, D5: 0, D6: 0 }],
    [1000, { EARLY: 0 }],
    [1060, { EARLY: 1 }],
    [2000, { LATE: 0 }],
    [2060, { LATE: 1 }],
  ]);
  expect(board[list]()).toMatchObject([
    { rule: "tW", module: 1, timeNs: 1060 },
    { rule: "tW", module: 0, timeNs: 2060 },
    { rule: "tW", module: 2, timeNs: 2060 },
  ]);
});

test.each([
  ["1,025 modules is over the limit of 1,024", () => new Bus({ modules: 1025 })],
  ["1,026 modules is over the limit of 1,024", () => new Bus({ modules: 513, rows: 2 })],
  ["the number of modules must be a whole number from 1", () => new Board({ modules: [] })],
  // The count is at its limit, so it is the rows that are refused.
  ["the number of rows must be", () => new Bus({ modules: 1024, rows: 0.5 })],
])("a panel is refused: %s", (message, make) => expect(make).toThrow(message));

test("rows are checked again when a wire that looked like a list proves to be one signal", () => {
  expect(() => new Board({ wires: { WR: "A,B" }, rows: 2 }, { isExpanded: true })).toThrow(
    "1 module cannot stand in 2 equal rows",
  );
});

test.each([
  ["HDLO-2416", "its control register", 0b010],
  ["DL2416T", "pulses on BL", 0],
  ["DLO3416", "pulses on BL", 0],
])("the %s is dimmed by %s", (part, _, brightnessCode) => {
  const driver = new Driver({ part });
  driver.setBrightness(40);
  expect(driver.frame().levels).toEqual([0.4, 0.4, 0.4, 0.4]);
  expect(driver.displays[0].registers()).toMatchObject({ brightnessCode });
});

test.each(["HPDL-2416", "DLO1414"])("the %s has no way to dim", (part) => {
  const driver = new Driver({ part });
  expect([driver.setBrightness(40), driver.frame().levels]).toEqual([100, [1, 1, 1, 1]]);
});
