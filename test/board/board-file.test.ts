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

test("the schema that ships takes a right board and refuses a wrong one", () => {
  const validator = new Validator(JSON.parse(readProjectFile("dist/board.schema.json")), "7");
  expect(validator.validate(BOARD).valid).toBe(true);
  expect(validator.validate({ wires: { WR: true } }).valid).toBe(false);
});
