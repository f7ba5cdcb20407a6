import { Board } from "hdlx";
import { expect, test } from "vitest";
import { idleBusNotices, SharedLines } from "../../src/board/shared-lines.js";
import { HIGH, LOW, tee, UNDRIVEN } from "../../src/board/signals.js";
import { bitsOf, boardRig, I2C, SHIFTER, SPI } from "./rigs.js";

const PCF = { type: "PCF8574", ...I2C };
const MCP = { type: "MCP23S17", ...SPI, SO: "SO" };
const LEVELS = { 0: LOW, 1: HIGH, z: UNDRIVEN };

/** A processor on a board's pins, with a probe that lists what it sees. */
function probed(chips) {
  const board = new Board({ chips });
  const nameOf = (signal) => [...board.signals.keys()][signal];
  const seen = [];
  const probe = {
    drive: (signal, level) => seen.push(`${nameOf(signal)}=${"01z"[level]}`),
    settle: () => seen.push("step"),
  };
  const lines = new SharedLines(board, tee(board, probe));
  return {
    shared: lines.signals.map(nameOf),
    fromChips: (name) => "01z"[lines.levelFromChips(board.inputIndex(name))],
    /** Gives what the probe sees of this step. */
    set(changes) {
      for (const [name, level] of Object.entries(changes)) {
        lines.drive(board.inputIndex(name), LEVELS[level]);
      }
      lines.settle(board.timeNs + 5000);
      return seen.splice(0).join(" ");
    },
  };
}

test.each([
  ["a glue chip", { U1: SHIFTER }, []],
  ["two chips on one I2C bus", { U1: PCF, U2: { ...PCF, address: 33 } }, ["SCL", "SDA"]],
  ["a chip on SPI", { U1: MCP }, ["SO"]],
  ["a chip on SPI that is never read", { U1: { type: "MCP23S17", ...SPI } }, []],
  ["an I2C chip clocked by another chip", { U1: SHIFTER, U2: { ...PCF, SCL: "U1.QA" } }, ["SDA"]],
])("the processor shares lines with %s", (_, chips, shared) => {
  expect(probed(chips).shared).toEqual(shared);
});

test("SCL and SDA are pulled up, and other pins pass straight through", () => {
  const { set, fromChips } = probed({ U1: PCF });
  expect(set({})).toBe("SCL=1 SDA=1 step");
  expect(set({ SDA: 0, WR: 1 })).toBe("WR=1 SDA=0 step");
  expect(set({ SDA: "z", SCL: 1 })).toBe("SDA=1 step");
  expect([fromChips("SDA"), fromChips("WR")]).toEqual(["1", "z"]);
});

test.each([
  [0x20, "SCL=0 step SDA=0 step", "0"],
  [0x21, "SCL=0 step SDA=0 step", "0"],
  [0x22, "SCL=0 step", "1"],
])("as the last clock of a call to %i falls, a probe sees %s", (address, seen, SDA) => {
  const { set, fromChips } = probed({ U1: PCF, U2: { ...PCF, address: 0x21 } });
  for (const changes of [{}, { SDA: 0 }]) set(changes);
  for (const bit of bitsOf((address << 1) | 1)) {
    set({ SCL: 0, SDA: bit });
    set({ SCL: 1 });
  }
  expect(set({ SCL: 0 })).toBe(seen);
  expect([fromChips("SDA"), fromChips("SCL")]).toEqual([SDA, "1"]);
});

test("SO floats until it is read, and gives way to a processor that drives it", () => {
  const { set, fromChips } = probed({ U1: MCP });
  expect([set({ CS: 1 }), fromChips("SO")]).toEqual(["CS=1 step", "z"]);
  expect(set({ SO: 1 })).toBe("SO=1 step");
  expect(set({ SO: "z" })).toBe("SO=z step");
  // A read of IODIRA, which is FF.
  for (const SI of [0x41, 0x00].flatMap(bitsOf)) {
    set({ CS: 0, SCK: 0, SI });
    set({ SCK: 1 });
  }
  expect(set({ SCK: 0 })).toBe("SCK=0 step SO=1 step");
  expect(set({ SO: 0 })).toBe("SO=0 step");
});

test("an I2C chip whose lines never move gets a notice", () => {
  const RTC = { type: "DS3231", SCL: "A5", SDA: "A4" };
  const { board, set } = boardRig({ chips: { U1: PCF, U2: MCP, U3: SHIFTER, RTC } });
  set({ SCL: 1, SDA: 1, A5: 1, A4: 1 }, { SCL: 0 });
  expect(idleBusNotices(board())).toEqual([
    "RTC's SCL (A5) and SDA (A4) never moved in this run. If the firmware uses I2C on other pins, give the chip those",
  ]);
});
