import { Board, parseBoard } from "hdlx";
import { expect, test } from "vitest";
import { expandLists } from "../../src/board/signal-lists.js";
import { csvOf, printing, replayed, rowsOf } from "../support/captures.js";
import { I2C } from "./rigs.js";

const inputsOf = (wires, more = {}) => new Board({ wires, ...more }).inputs.join(" ");

test.each([
  ["D2..D8", "D2 D3 D4 D5 D6 D7 D8"],
  ["D8..2", "D8 D7 D6 D5 D4 D3 D2"],
  ["PD2..PD7, PB0", "PD2 PD3 PD4 PD5 PD6 PD7 PB0"],
  ["0..6", "0 1 2 3 4 5 6"],
  ["10..4", "10 9 8 7 6 5 4"],
  ["BUS[1]..BUS[7]", "BUS[1] BUS[2] BUS[3] BUS[4] BUS[5] BUS[6] BUS[7]"],
  ["P04..P07,P10..P12", "P04 P05 P06 P07 P10 P11 P12"],
  ["X.QA..QF,GND", "X.QA X.QB X.QC X.QD X.QE X.QF"],
])("the bus %s runs from bit 0", (list, signals) => {
  expect(inputsOf({ D: list })).toBe(`${signals} A0 A1 WR`);
});

const wiresOf = (spec, pin) => new Board(spec).moduleWires.map((wires) => wires[pin]);

test.each([
  ["L,R", ["L", "R"]],
  ["gnd, D12 ,VCC", [0, "D12", 1]],
  ["D9 .. D11", ["D9", "D10", "D11"]],
  ["D5..D5", ["D5"]],
  ["gp2..GP3", ["gp2", "gp3"]],
  ["P08..P10", ["P08", "P09", "P10"]],
  ["P10..P08", ["P10", "P09", "P08"]],
  ["P00..2", ["P00", "P01", "P02"]],
  ["X1.QC..A", ["X1.QC", "X1.QB", "X1.QA"]],
  ["A..C", ["A", "B", "C"]],
])("WR=%s gives one signal to each module, from the left", (WR, signals) => {
  expect(wiresOf({ wires: { WR } }, "WR")).toEqual(signals);
});

test("a module's own wire outranks a list, and its own bus may be a list", () => {
  const spec = { wires: { WR: "L,R" }, modules: [{ A: "X,Y" }, { WR: "OWN" }] };
  expect([wiresOf(spec, "WR"), wiresOf(spec, "A1")]).toEqual([
    ["L", "OWN"],
    ["Y", "A1"],
  ]);
});

test("a pin's own wire outranks its place in a bus", () => {
  expect(inputsOf({ D0: "X", D: "P0..P6" })).toBe("X P1 P2 P3 P4 P5 P6 A0 A1 WR");
});

test.each([
  ["U1.P06..P11", "P06 P07 P10 P11"],
  ["U1.P10..U1.P07", "P10 P07"],
  ["U1.P00..P10", "P00 P01 P02 P03 P04 P05 P06 P07 P10"],
  ["U1.P10..P00", "P10 P07 P06 P05 P04 P03 P02 P01 P00"],
  ["U1.P00..2", "P00 P01 P02"],
])("%s runs through the chip's outputs", (WR, outputs) => {
  const spec = { chips: { U1: { type: "PCF8575", ...I2C } }, wires: { WR } };
  expect(wiresOf(spec, "WR")).toEqual(outputs.split(" ").map((output) => `U1.${output}`));
});

test.each([
  [
    { D: "D2..D9" },
    'wires.D: "D2..D9" lists 8 signals, but the display has 7, D0 to D6. Give one for each',
  ],
  [{ A: "D9," }, 'wires.A: "D9," has a gap. Write it as D2,D3 or D2..D8'],
  [{ WR: "W0..W1024" }, "wires.WR: lists over 1,024 signals"],
  [
    { WR: "A,B", CE1: "A,B,C" },
    'wires.CE1: "A,B,C" lists 3 signals, but the board has 2 modules. Give one for each, from the left',
  ],
])("%j is refused", (wires, message) => expect(() => inputsOf(wires)).toThrow(message));

test("a range that starts past a chip's outputs is refused", () => {
  const chips = { U1: { type: "PCF8574", ...I2C } };
  expect(() => inputsOf({ WR: "U1.P8..P6" }, { chips })).toThrow('"U1.P8" is not an output');
});

test("a fault in a module's list names the module", () => {
  expect(() => inputsOf({}, { modules: [{}, { A: "X,Y,Z" }] })).toThrow('modules[1].A: "X,Y,Z"');
});

test.each(["D2..A8", "D2..D4..D8", "D2..DX", "QA..Q7", "Q_..QC", "QA..QC'", "D2..D8'"])(
  "%s is not a range",
  (range) => {
    expect(() => inputsOf({ WR: `X, ${range}` })).toThrow(
      `wires.WR: "${range}" is not a range. Its ends may differ only in a number or last letter, as in D2..D8`,
    );
  },
);

test("a range may have 1,024 signals, and ends of 200 characters", () => {
  expect(expandLists({ wires: { WR: "W1..W1024" } }).modules).toHaveLength(1024);
  expect(wiresOf({ wires: { WR: `${"W".repeat(199)}1..2` } }, "WR")).toHaveLength(2);
  expect(() => inputsOf({ WR: `${"W".repeat(200)}1..2` })).toThrow("is not a range");
});

test("a capture's own names are neither lists nor rails", () => {
  const wires = { A: "ADDR[1..0]", CE1: "GND,VCC" };
  expect(expandLists({ wires }, (name) => ["ADDR[1..0]", "GND"].includes(name))).toEqual({
    wires: { A: "ADDR[1..0]" },
    modules: [{ CE1: "GND" }, { CE1: 1 }],
  });
});

test("a file may hold a faulty list, since that may prove to be a signal's name", () => {
  const spec = { chips: { U1: { type: "74HC139", A: "S" } }, wires: { WR: "U1.Y0..x" } };
  expect(parseBoard(JSON.stringify(spec))).toEqual(spec);
});

test("a fault in a list has the list's line", () => {
  const board =
    '{ "chips": { "U1": { "type": "74HC139", "A": "S" } },\n"wires": {\n"CE1": "U1.Y0..Y4" } }';
  expect(() => parseBoard(board)).toThrow(/:3: .*"U1.Y4" is not an output/);
});

test("a signal with a comma in its name is still one signal", async () => {
  const csv = csvOf(rowsOf(printing("TEXT"), "Time [ns]", String)).replace("WR", '"WR, left"');
  const { frames } = await replayed(csv, {
    board: parseBoard('{ "wires": { "WR": "WR, left" } }'),
  });
  expect(frames.at(-1).text).toBe("TEXT");
});
