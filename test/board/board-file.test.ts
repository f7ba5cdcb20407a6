import { Validator } from "@cfworker/json-schema";
import { parseBoard } from "hdlx";
import { expect, test } from "vitest";
import { RESAVED } from "../support/resaved.js";
import { readProjectFile } from "../support/scratch.js";

// Version 1 as released: this must open in every later release.
const BOARD = {
  version: 1,
  part: "HDLO-2416",
  mcu: "ATmega328P",
  clockHz: 8000000,
  wires: { CE2: 0, BL: 1, CU: "PC3", D0: "PD2", A: "ADDR" },
  chips: { U1: { type: "74HC139", A: "PB0" } },
  modules: [{ CE1: "U1.Y0" }, { CE1: "U1.Y1" }],
  rows: 2,
};
const TEXT = `${JSON.stringify(BOARD, null, 2)}\n`;

test.each(RESAVED)("it reads a file saved with %s", (_, resave) => {
  expect(parseBoard(resave(TEXT))).toEqual(BOARD);
});

test("it takes comments, trailing commas and keys in any case", () => {
  expect(parseBoard('{ // mine\n "Wires": { "wr": "PD7", }, }')).toEqual({ wires: { WR: "PD7" } });
});

test.each([
  ['"BL": 1', '"BL": 2', "b.json:8: wires.BL must be a signal's name, or 0 or 1"],
  ['"BL"', '"BLK"', "b.json:8: unknown key wires.BLK"],
  ['"BL"', '"CE2"', "b.json:8: wires.CE2 is given twice"],
  ["HDLO-2416", "HDLZ-2416", 'b.json:3: part: unknown part "HDLZ-2416"'],
  ["U1.Y1", "U1.Y7", 'b.json:24: modules[1].CE1: "U1.Y7" is not an output'],
  ["74HC139", "74HC04", "b.json:15: chips.U1.type must be one of"],
  ['"A": "PB0"', '"B": "PB0"', "b.json:14: chips.U1: needs a wire on A"],
  ['"rows": 2', '"rows": 3', "b.json:27: rows: does not divide"],
  ['"version": 1', '"version": 2', "b.json:2: version must be 1"],
  ['"PC3",', '"PC3"', "b.json:10: not JSON: comma expected"],
])("%s as %s names the line and the key", (from, to, message) => {
  expect(() => parseBoard(TEXT.replace(from, to), "b.json")).toThrow(message);
});

function faultsOf(board) {
  try {
    parseBoard(JSON.stringify(board, null, 1));
    return [];
  } catch ({ faults }) {
    return faults.map(({ line, cause }) => `${line}: ${cause}`);
  }
}
const SHIFTER = { type: "74HC595", SER: "PB3", SRCLK: "PB5", RCLK: "PB2" };
const EXPANDER = { SCL: "PC5", SDA: "PC4", address: 32 };

test.each([
  ["4: chips.U1.type must be one of", { chips: { U1: { type: "PCA9555", ...EXPANDER } } }],
  ["7: chips.U1.type must be one of", { chips: { U1: { ...EXPANDER, type: 9555 } } }],
  ['3: chips.U1 must be an object with a "type"', { chips: { U1: { kind: "x", ...EXPANDER } } }],
  ["2: chips must be an object of at most 1,024 glue chips by name", { chips: SHIFTER }],
  ["2: chips must be an object", { chips: [SHIFTER, SHIFTER] }],
  ["2: modules must be a list", { modules: { CE1: "PB0", CE2: "PB1" } }],
  ["4: version must be 1", { panels: [], rows: "auto", version: 2 }],
  ['2: unknown keys WR, d0. Pins go inside "wires"', { WR: "PD7", d0: "PD0" }],
  ["3: unknown keys wires.mcu, wires.rows. A board's own", { wires: { mcu: "x", rows: 1 } }],
  ["3: unknown keys chips.wires, chips.rows. A board's own", { chips: { wires: {}, rows: 1 } }],
  ["3: unknown keys wires.DB0, wires.DB1, wires.DB2. Use", { wires: { DB0: 0, DB1: 0, DB2: 0 } }],
  ["2: unknown keys author, editor, parts. Use", { author: "", editor: "", parts: [] }],
])("one cause gives one fault: %s", (fault, board) => {
  expect(faultsOf(board)).toEqual([expect.stringContaining(fault)]);
});

test("faults with causes of their own are all reported, in order", () => {
  const board = { wires: { WRR: 0, BL: 2, CLEAR: 1 }, chips: { U1: { type: "x" } }, rows: 0 };
  expect(faultsOf(board).map((fault) => Number.parseInt(fault, 10))).toEqual([3, 4, 5, 9, 12]);
});

test.each(["type", "version", "rows"])("a chip may be named %s", (name) => {
  expect(faultsOf({ chips: { [name]: SHIFTER } })).toEqual([]);
});

test("the schema that ships takes a right board and refuses a wrong one", () => {
  const validator = new Validator(JSON.parse(readProjectFile("dist/board.schema.json")), "7");
  expect(validator.validate(BOARD).valid).toBe(true);
  expect(validator.validate({ wires: { WR: true } }).valid).toBe(false);
});
