// What --pin and a capture's own names make of a board.
import { getPart } from "hdlx";
import { expect, test } from "vitest";
import { renameSignals, unlistedPins } from "../../src/board/board-spec.js";
import { withPins } from "../../src/board/signal-lists.js";
import { SPI } from "./rigs.js";

test.each([
  ["no pins change nothing", { rows: 1, wires: { WR: "W" } }, undefined, { wires: { WR: "W" } }],
  [
    "a pin replaces the shared wire, and each module's",
    { wires: { WR: "W", BL: 1 }, modules: [{ WR: "L", CE1: "E" }, { WR: "R" }] },
    { WR: "X" },
    { wires: { BL: 1, WR: "X" }, modules: [{ CE1: "E" }, {}] },
  ],
  [
    "a bus replaces its own lines",
    { wires: { D0: "P", D6: "Q", A0: "R" }, modules: [{ D1: "S" }] },
    { D: "X" },
    { wires: { A0: "R", D: "X" }, modules: [{}] },
  ],
  [
    "a line outranks a module's own bus",
    { modules: [{ D: "P" }, { A: "Q" }, { CE1: "R" }] },
    { D0: "X", WR: "Y" },
    {
      wires: { D0: "X", WR: "Y" },
      modules: [{ D: "P", D0: "X" }, { A: "Q", D0: "X" }, { CE1: "R" }],
    },
  ],
  [
    "a list stays shared, to be dealt out",
    { modules: [{ D: "P" }, { D: "Q" }] },
    { D0: "X,Y" },
    { wires: { D0: "X,Y" }, modules: [{ D: "P" }, { D: "Q" }] },
  ],
])("with pins given apart from the board, %s", (_, board, pins, changed) => {
  expect(withPins(board, pins)).toStrictEqual({ ...board, ...changed });
});

test("a pin is unlisted if any module lacks it", () => {
  const spec = { wires: { D: "DATA", A0: 0 }, modules: [{ WR: "L", A1: "X" }, { WR: "R" }] };
  expect(unlistedPins(spec, getPart("HPDL-1414"))).toEqual(["A1"]);
});

const prefixed = (signal) => `top.${signal}`;

test("renaming reaches each signal from outside, and leaves out SO", () => {
  const spec = {
    part: "HDLG-2416",
    wires: { A: "ADDR", BL: 1, D0: "U1.GPA0" },
    modules: [{ WR: "L" }],
    chips: { U1: { type: "MCP23S17", ...SPI, SO: "SO", address: "0x03" } },
  };
  expect(renameSignals(spec, prefixed)).toEqual({
    part: "HDLG-2416",
    wires: { A0: "top.ADDR[0]", A1: "top.ADDR[1]", BL: 1, D0: "U1.GPA0" },
    modules: [{ WR: "top.L" }],
    chips: {
      U1: { type: "MCP23S17", CS: "top.CS", SCK: "top.SCK", SI: "top.SI", address: "0x03" },
    },
  });
});

test("renaming adds no modules or chips", () => {
  expect(renameSignals({ wires: { WR: "W" } }, prefixed)).toEqual({ wires: { WR: "top.W" } });
});
