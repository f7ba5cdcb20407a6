import { Validator } from "@cfworker/json-schema";
import { parseBoard } from "hdlx";
import { expect, test } from "vitest";
import { readBoardFile } from "../../src/board/board-file.js";
import { BOARD_SCHEMA } from "../../src/board/board-schema.js";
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

test("it trims text, and spells a chip's type as the list does", () => {
  const text = '{ "chips": { "u1": { " Type ": " 74hc139", "a": " pb0 " } } }';
  expect(parseBoard(text)).toEqual({ chips: { u1: { type: "74HC139", A: "pb0" } } });
});

test.each([
  [[{}], "the content must be a string or a Uint8Array, not this object"],
  [["{}", 7], "the file's name must be a string, not 7"],
  [[""], "board.json:1: not JSON: value expected. Check quotes and commas"],
  [["{}\n}"], "board.json:2: not JSON: end of file expected"],
  [['{\n  "rows": 0\n}'], 'board.json:2: rows must be a whole number from 1 up\n  |   "rows": 0'],
])("parseBoard of %j is refused", (args, message) => {
  expect(() => parseBoard(...args)).toThrow(message);
});

test.each([
  ['"BL": 1', '"BL": 2', "b.json:8: wires.BL must be a signal's name, or 0 or 1"],
  ['"BL"', '"BLK"', "b.json:8: unknown key wires.BLK"],
  ['"BL"', '"CE2"', "b.json:8: wires.CE2 is given twice"],
  ["HDLO-2416", "HDLZ-2416", 'b.json:3: part: unknown part "HDLZ-2416"'],
  ["U1.Y1", "U1.Y7", 'b.json:24: modules[1].CE1: "U1.Y7" is not an output'],
  ["74HC139", "74HC04", "b.json:15: chips.U1.type must be one of"],
  ['"A": "PB0"', '"B": "PB0"', "b.json:14: chips.U1: needs a wire on A"],
  ['"A": "PB0"', '"SER": "PB0"', "b.json:16: chips.U1.SER: not an input"],
  ['"BL"', '"CE3"', "b.json:8: wires.CE3: the HDLO-2416 has no CE3 pin"],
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
  ["4: chips.U1.type must be one of", { chips: { U1: { type: "74HC164", DSA: "PB3" } } }],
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

const WIRE = "a signal's name, or 0 or 1 for a rail";
const WRONG_VALUES = [
  [[], 'a board must be an object such as { "wires": { "WR": "PD7" } }'],
  [{ $schema: 1 }, "$schema must be the path of this schema"],
  [{ version: "1" }, "version must be 1, the only version that this release reads"],
  [{ part: 2416 }, "part must be a part's name, such as HDLO-2416"],
  [{ wires: "WR" }, "wires must be an object of pins and their wires"],
  [{ wires: { WR: "" } }, `wires.WR must be ${WIRE}`],
  [{ wires: { WR: null } }, `wires.WR must be ${WIRE}`],
  [{ wires: { WR: { pin: 7 } } }, `wires.WR must be ${WIRE}`],
  [{ wires: { D: 0 } }, "wires.D must be the name of a bus"],
  [{ modules: [] }, "modules must be a list of 1 to 1,024 modules"],
  [{ modules: [{}, []] }, "modules[1] must be an object of pins and their wires"],
  [{ rows: 1.5 }, "rows must be a whole number from 1 up"],
  [{ mcu: 328 }, "mcu must be a processor's name, such as ATmega328P"],
  [{ clockHz: 16 }, "clockHz must be a clock rate from 1000 to 100000000"],
  [{ chips: { U1: {} } }, 'chips.U1 must be an object with a "type" and a wire for each input'],
  [
    { chips: { U1: { type: "74HC04" } } },
    "chips.U1.type must be one of 74HC138, 74HC139, 74HC595, MCP23017, MCP23S17, PCF8574, PCF8575, DS1307, DS3231",
  ],
  [
    { chips: { U1: { type: "PCF8574", address: true } } },
    'chips.U1.address must be a number, or text such as "0x27"',
  ],
  [
    { chips: { U1: { type: "DS3231", time: 0 } } },
    'chips.U1.time must be a date and time from 2000 to 2099, with no zone, such as "2026-01-31T23:59:58"',
  ],
];
const causesOf = (board) => faultsOf(board).map((fault) => fault.replace(/^\d+: /, ""));

test.each(WRONG_VALUES)("%j is told what the value must be", (board, cause) => {
  expect(causesOf(board)).toEqual([cause]);
});

const USE = "Use $schema, version, part, wires, modules, rows, chips, mcu, clockHz";

test.each([
  [{ name: "", type: "" }, [`unknown key name. ${USE}`, `unknown key type. ${USE}`]],
  [{ WR: 0, name: "" }, ['unknown key WR. Pins go inside "wires"', `unknown key name. ${USE}`]],
  [
    { modules: [{ version: 1 }] },
    ["unknown key modules[0].version. A board's own keys go at the top level: check the braces"],
  ],
  [
    { chips: { U1: { ...SHIFTER, Q: 0 } } },
    [expect.stringContaining("chips.U1.Q. Use type, A, B")],
  ],
  [{ chips: { modules: [["type"]] } }, [expect.stringContaining("unknown key chips.modules. A")]],
  [{ chips: { wires: { WR: 0 } } }, [expect.stringContaining("unknown key chips.wires. A")]],
  [{ chips: { U1: "74HC595" } }, [expect.stringContaining("chips.U1 must be an object")]],
])("the keys of %j are explained", (board, causes) => expect(causesOf(board)).toEqual(causes));

test("it stops at 50 faults", () => {
  expect(faultsOf({ modules: Array(60).fill({ WR: 2 }) })).toHaveLength(50);
});

test.each([
  ["32 lists", `${"[".repeat(32)}${"]".repeat(32)}`, "a board must be an object"],
  ["33 lists", "[".repeat(33), "nested too deep to be a board file"],
  ["33 objects", '{"a":'.repeat(33), "nested too deep"],
  ["33 lists after stray brackets", `]]}}${"[".repeat(33)}`, "nested too deep"],
  ["33 lists with comments", "/**/[".repeat(33), "nested too deep"],
  ["40 lists and objects side by side", `[${"[],{},".repeat(40)}]`, "a board must be an object"],
])("the depth of %s is judged before they are parsed", (_, text, cause) => {
  expect(() => parseBoard(text)).toThrow(new RegExp(`^board.json:1: ${cause}.*\\n.*$`));
});

test.each([
  ["a module's own wire", { wires: { WR: "W" }, modules: [{ WR: "U1.X" }] }, 7],
  ["a bus", { wires: { WR: "W", A: "P,U1.X" } }, 4],
  ["a module's own bus", { modules: [{ WR: "W", A: "P,U1.X" }] }, 5],
  ["a list for the modules", { wires: { BL: 1, WR: "P,U1.X" } }, 4],
])("a fault in %s has its line", (_, board, line) => {
  expect(faultsOf({ ...board, chips: { U1: SHIFTER } })).toEqual([
    expect.stringMatching(`^${line}: .*"U1.X" is not an output`),
  ]);
});

test.each([
  [["modules", 0, "A1"], 3],
  [["modules", 0, "CU"], 5],
  [["mcu"], 1],
])("a later fault at %j is placed on line %i", (path, line) => {
  const { locate } = readBoardFile("b.json", '{\n"wires": {\n"A": "X" },\n"modules": [\n{} ] }');
  expect(locate({ path, message: "wrong" }).faults).toMatchObject([{ line, cause: "wrong" }]);
});

test("a file is checked against the part that takes the place of its own", () => {
  const read = (part) => () =>
    readBoardFile("b.json", `{ "part": "${part}", "wires": { "BL": 1 } }`, "HDLO-2416");
  expect(read("HPDL-1414")().spec.wires).toEqual({ BL: 1 });
  expect(read("HDLZ-2416")).toThrow('b.json:1: part: unknown part "HDLZ-2416"');
  expect(() => parseBoard('{ "part": "HPDL-1414", "wires": { "BL": 1 } }')).toThrow("has no BL");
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

test("an editor's validator agrees with the reader", () => {
  const { $schema } = BOARD_SCHEMA;
  expect($schema).toBe("http://json-schema.org/draft-07/schema#");
  const validator = new Validator(structuredClone(BOARD_SCHEMA), "7");
  const RTC = { type: "DS3231", ...EXPANDER, address: "0x68", time: "2026-06-30T11:59:50" };
  const right = {
    ...BOARD,
    $schema,
    chips: { ...BOARD.chips, RTC, U2: { type: "PCF8574", ...EXPANDER } },
  };
  expect([validator.validate(right).errors, faultsOf(right)]).toEqual([[], []]);
  const unknownKeys = [{ x: 0 }, { wires: { x: 0 } }, { chips: { U1: { ...SHIFTER, x: 0 } } }];
  const wrong = [...WRONG_VALUES.map(([board]) => board), ...unknownKeys];
  expect(wrong.filter((board) => validator.validate(board).valid)).toEqual([]);
});
