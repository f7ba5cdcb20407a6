import { Board, parseBoard } from "hdlx";
import { expect, test } from "vitest";
import { csvOf, printing, replayed, rowsOf, vcdOf } from "../support/captures.js";
import { scratch } from "../support/scratch.js";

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

test("any other list gives one signal to each module, from the left", async () => {
  const events = [
    [0, { L: 1, R: 1 }],
    ...printing("LEFT"),
    ...printing("SIDE", { startNs: 6e6 }),
  ].map(([ns, { WR, ...rest }]) => [
    ns,
    WR === undefined ? rest : { ...rest, [ns < 6e6 ? "L" : "R"]: WR },
  ]);
  const dir = scratch({
    "a.vcd": vcdOf(events),
    "b.json": '{ "wires": { "WR": "L,R" }, "rows": 2 }',
  });
  expect(dir.hdlx(["replay", "a.vcd", "--pin", "WR=R,L", "--pin", "A=A0..A1"]).stdout).toContain(
    "[SIDELEFT]",
  );
  expect(dir.hdlx(["replay", "a.vcd", "--board", "b.json"]).stdout).toContain("[LEFT] [SIDE]");
});

test.each([
  [{ D: "D2..D9" }, 'wires.D: "D2..D9" lists 8 signals, but the display has 7'],
  [{ D: "D2..A8" }, '"D2..A8" is not a range'],
  [{ A: "D9," }, "has a gap"],
  [{ WR: "W0..W9999" }, "lists over 1,024 signals"],
  [{ WR: "A,B", CE1: "A,B,C" }, "lists 3 signals, but the board has 2 modules"],
])("%j is refused", (wires, message) => expect(() => inputsOf(wires)).toThrow(message));

test("a range of a chip's outputs runs on through its ports", () => {
  const chips = { U1: { type: "PCF8575", SCL: "SCL", SDA: "SDA" } };
  const [wires] = new Board({ chips, wires: { A: "U1.P07..P10" } }).moduleWires;
  expect([wires.A0, wires.A1]).toEqual(["U1.P07", "U1.P10"]);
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
