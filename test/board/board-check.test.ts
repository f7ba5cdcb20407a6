// A board that is built in code has no schema in front of it.
import { Board } from "hdlx";
import { expect, test } from "vitest";
import { I2C, SHIFTER, SPI } from "./rigs.js";

const DECODER = { type: "74HC139", A: "S" };
const serial = (type, settings) => ({
  chips: { U1: { type, ...(type === "MCP23S17" ? SPI : I2C), ...settings } },
});

test.each([
  ["b.json", 'the board must be an object, as loadBoard or parseBoard gives, not "b.json"'],
  [{ version: 2 }, "version: must be 1, the version that this release reads"],
  [{ wires: [] }, "wires: must be an object of pins and their wires"],
  [{ modules: {} }, "modules: must be a list of objects"],
  [{ modules: [{}, "WR"] }, "modules: must be a list of objects"],
  [{ chips: [] }, "chips: must be an object of chips"],
  [{ chips: { U1: DECODER, U2: "74HC139" } }, "chips: must be an object of chips"],
  [{ rows: 0 }, "rows: must be a whole number from 1 up"],
  [{ rows: 1.5 }, "rows: must be a whole number from 1 up"],
  [{ rows: 2 }, 'rows: does not divide the 1 listed in "modules" equally'],
  [{ rows: 2, wires: { WR: "A,B,C" } }, 'rows: does not divide the 3 listed in "modules" equally'],
  [{ mcu: 328 }, "mcu: must be a processor's name"],
  [{ clockHz: 999 }, "clockHz: must be a clock rate from 1000 to 100000000"],
  [{ clockHz: 100_000_001 }, "clockHz: must be a clock rate"],
  [{ clockHz: "8000000" }, "clockHz: must be a clock rate"],
  [{ wires: { WR: 2 } }, "wires.WR: must be a signal's name, 0 or 1"],
  [{ wires: { RW: "L,R" } }, "wires.RW: not a pin"],
  [{ modules: [{}, { RW: "X" }] }, "modules[1].RW: not a pin. The pins are D0, D1, D2"],
  [
    { part: "HPDL-1414", wires: { BL: 1 } },
    "wires.BL: the HPDL-1414 has no BL pin. The pins are D0, D1, D2, D3, D4, D5, D6, A0, A1, WR, D and A",
  ],
  [
    { chips: { U1: { type: "toString" } } },
    "chips.U1.type: not a known chip. Use one of 74HC138, 74HC139, 74HC595, MCP23017",
  ],
  [
    { chips: { U1: { ...DECODER, C: 0 } } },
    "chips.U1.C: not an input of the 74HC139. It has A, B, G",
  ],
  [{ chips: { U1: { type: "74HC595", SER: 1, SRCLK: "X" } } }, "chips.U1: needs a wire on RCLK"],
  [{ chips: { U1: { ...DECODER, address: 32 } } }, "chips.U1.address: the 74HC139 has no address"],
  [serial("PCF8574", { time: "" }), "chips.U1.time: the PCF8574 has no time. Leave it out"],
  [
    { chips: { U1: DECODER, U10: { ...DECODER, G: "U1.QA" } } },
    /^chips.U10.G: "U1.QA" is not an output. U1 has U1.Y0, U1.Y1, U1.Y2, U1.Y3$/,
  ],
  [
    { ...serial("DS3231"), wires: { BL: "U1.SQW" } },
    'wires.BL: "U1.SQW" is not an output. U1 has none',
  ],
])("%j is refused", (spec, message) => expect(() => new Board(spec)).toThrow(message));

test.each([
  { version: 1, rows: 1, mcu: "ATmega328P", clockHz: 1000 },
  { clockHz: 100_000_000 },
  { wires: { CE1: 0, BL: 1 } },
])("%j is taken", (spec) => expect(new Board(spec).displays).toHaveLength(1));

test.each(["U1", "top.WR"])("%s is a signal from outside, though a chip is named U1", (WR) => {
  expect(new Board({ chips: { U1: SHIFTER }, wires: { WR } }).inputs).toContain(WR);
});

test("the part in the options takes the place of the board's", () => {
  const spec = { part: "HPDL-1414", wires: { BL: 1 } };
  expect(new Board(spec, { part: "HDLG-2416" }).part.name).toBe("HDLG-2416");
});

test("options that are not an object are refused", () => {
  expect(() => new Board({}, null)).toThrow("the options must be an object, not null");
});

test.each([
  ["MCP23017", undefined, 32],
  ["MCP23017", 39, 39],
  ["MCP23017", "33", 33],
  ["MCP23S17", undefined, 0],
  ["MCP23S17", 7, 7],
  ["PCF8574", "0x27", 39],
  ["PCF8574", "0X3F", 63],
  ["PCF8574", "0b111000", 56],
  ["PCF8575", undefined, 32],
  ["DS1307", "0x68", 104],
])("a %s with the address %j is at %i", (type, address, number) => {
  expect(new Board(serial(type, { address })).chips[0].settings.address).toBe(number);
});

test.each([
  ["MCP23017", 27, '32 to 39 ("0x20" to "0x27")'],
  ["MCP23S17", 8, '0 to 7 ("0x00" to "0x07")'],
  ["PCF8574", 40, '32 to 39 or 56 to 63 ("0x20" to "0x27" or "0x38" to "0x3F")'],
  ["PCF8575", "0x38", '32 to 39 ("0x20" to "0x27")'],
  ["DS3231", 0x57, '104 ("0x68")'],
])("a %s cannot be at %j", (type, address, addresses) => {
  expect(() => new Board(serial(type, { address }))).toThrow(
    `chips.U1.address: must be ${addresses} for the ${type}`,
  );
});

test.each([[32.5], ["32.0"], ["+32"], ["0o40"], [[32]]])("%j is no address", (address) => {
  expect(() => new Board(serial("PCF8574", { address }))).toThrow("address: must be 32 to 39");
});

test.each([
  "2026-02-29T00:00:00",
  "2026-13-01T00:00:00",
  "2026-01-01T24:00:00",
  "1999-12-31T23:59:59",
  "12026-01-01T00:00:00",
  "2026-01-01T00:00:00Z",
  "2026-01-01",
])("a clock cannot start at %s", (time) => {
  expect(() => new Board(serial("DS3231", { time }))).toThrow(
    'chips.U1.time: must be a date and time from 2000 to 2099, with no zone, such as "2026-01-31T23:59:58" for the DS3231',
  );
});
