import { Board, parseBoard } from "hdlx";
import { describe, expect, test } from "vitest";
import { bits } from "../support/pins.js";
import { readProjectFile } from "../support/scratch.js";
import { I2C, i2cRig, SHIFTER, spiRig } from "./rigs.js";

const copyOf = (saved) => JSON.parse(JSON.stringify(saved));
const PCF = { type: "PCF8574", ...I2C };
const SPEC = { chips: { U1: SHIFTER, U2: PCF }, modules: [{ WR: "L" }, { WR: "R" }] };

/** The left module has an A, and the right one is about to be written. */
function used() {
  const board = new Board(SPEC);
  board.set(0, { ...bits("D", 7, 0x41), A0: 1, A1: 1, L: 1, R: 1 });
  board.set(1000, { L: 0 });
  board.set(2000, { L: 1, SER: 1 });
  board.set(3000, { R: 0, SRCLK: 1 });
  return board;
}

describe("a state is whole at every step of a transfer", () => {
  test.each([
    ["PCF8575", 0x20, [0x12, 0x34], [0x12]],
    ["MCP23017", 0x20, [0x01], [0xff]],
    ["DS3231", 0x68, [0x0e], [0x1c]],
  ])("to a %s", (type, address, written, read) => {
    const chip = i2cRig(type, {}, { isResumed: true });
    chip.write(address, ...written);
    expect(chip.read(address, read.length)).toEqual(read);
  });

  test("to an MCP23S17", () => {
    expect(spiRig({}, { isResumed: true }).transfer(0x41, 0x01, 0)[2]).toBe("11111111");
  });
});

test("a restored board goes on with its signals, chips and displays", () => {
  const board = new Board(SPEC);
  board.restore(copyOf(used().save()));
  board.set(4000, { R: 1, RCLK: 1 });
  expect([board.frame().text, board.violations()]).toEqual(["A   A   ", []]);
  expect(board.save().state.signals).toMatchObject({ "U1.QA": 1, "U1.QB": 0, SDA: 2 });
});

test("a restored board can still add to its last step", () => {
  const board = new Board(SPEC);
  board.restore(copyOf(used().save()));
  board.set(3000, { R: 1 });
  expect([board.frame().text, board.violations()]).toEqual(["A       ", []]);
});

test("a state from before the first step undoes everything", () => {
  const board = used();
  board.restore(new Board(SPEC).save());
  expect([board.timeNs, board.frame().text]).toEqual([0, "        "]);
});

test("signals are saved by name, without the rails", () => {
  const { signals } = new Board({ wires: { D: "X,X,X,X,X,X,X", A: "GND,VCC" } }).save().state;
  expect(signals).toEqual({ X: 2, WR: 2 });
});

test("chips may be listed in another order", () => {
  const board = new Board({ ...SPEC, chips: { U2: PCF, U1: SHIFTER } });
  board.restore(used().save());
  expect(board.save().state.chips.U1.shift).toBe(1);
});

test.each([
  ["2 modules in 2 rows", { rows: 2 }],
  ["1 module in 1 row", { modules: [{ WR: "L" }] }],
  ["module 1", { modules: [{ WR: "L" }, { WR: "L" }] }],
  ["74HC595 U1", { chips: { U1: { ...SHIFTER, OE: "OE" }, U2: PCF } }],
  ["PCF8574 U2", { chips: { U1: SHIFTER, U2: { ...PCF, address: 33 } } }],
  ["PCF8574 U2", { chips: { U1: SHIFTER } }],
  ["PCF8574 U3", { chips: { ...SPEC.chips, U3: PCF } }],
])("a board whose wiring differs at %s refuses the state", (place, change) => {
  expect(() => new Board({ ...SPEC, ...change }).restore(used().save())).toThrow(
    `this is not a saved state of this board of HDLO-2416: its wiring differs at ${place}. Restore`,
  );
});

test.each([
  ["state.wiring", "wiring", "none"],
  ["state", "signals", null],
  ["state", "chips", []],
  ["state.signals.SER", "signals.SER", 3],
  ["state.chips.U1.shift", "chips.U1.shift", "1"],
  ["state.displays", "displays", []],
  ["state.lastSet.before", "lastSet.before", null],
  ["state.lastSet.before.signals.L", "lastSet.before.signals.L", undefined],
])("damage at %s is named, and changes nothing", (place, path, value) => {
  const saved = copyOf(used().save());
  const keys = path.split(".");
  keys.slice(0, -1).reduce((part, key) => part[key], saved.state)[keys.at(-1)] = value;
  const board = new Board(SPEC);
  expect(() => board.restore(saved)).toThrow(`this saved state is damaged at ${place}. Save`);
  expect(board.save()).toEqual(new Board(SPEC).save());
});

describe("a state that was released", () => {
  const released = (name) => readProjectFile(`test/project/released/${name}.json`);
  const releasedBoard = () => new Board(parseBoard(released("1/board")));
  const stateOf = (version) => JSON.parse(released(`${version}/board-state`));

  test.each([1, 2])("in version %i gives the signals and chips that version 2 lists", (version) => {
    const board = releasedBoard();
    board.restore(stateOf(version));
    const { wiring, signals, chips } = stateOf(2).state;
    expect(board.save().state).toMatchObject({ wiring, signals, chips });
    expect(board.frame()).toMatchObject({ timeNs: 10_000, text: "       A" });
  });

  test("in version 1 may have an undriven pin", () => {
    const saved = stateOf(1);
    // D0 is the first signal, and bit 0 of the high pins; the undriven pins start at bit 16.
    const [levels, words] = saved.state;
    levels[0] = 2;
    words[0] += 2 ** 16 - 1;
    const board = releasedBoard();
    board.restore(saved);
    expect(board.save().state.signals["DATA[0]"]).toBe(2);
  });

  test.each([
    ["nothing in it", (lists) => lists.splice(0)],
    ["another number of signals", ([levels]) => levels.push(0)],
    ["another number of displays", (lists) => lists.splice(-5)],
    ["other pins on one module", ([, words]) => words.splice(2, 1, words[1])],
  ])("in version 1 is refused with %s", (_, change) => {
    const saved = stateOf(1);
    change(saved.state);
    expect(() => releasedBoard().restore(saved)).toThrow("HDLG-3416: its wiring differs. Restore");
  });
});
