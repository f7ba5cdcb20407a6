import { describe, expect, test } from "vitest";
import { range } from "../support/glyphs.js";
import { bitsOf, boardRig, bytesOf, I2C, i2cRig, SPI } from "./rigs.js";

test.each([
  ["MCP23017", I2C, "GPA0", "GPB7", "zzzzzzzzzzzzzzzz"],
  ["MCP23S17", SPI, "GPA0", "GPB7", "zzzzzzzzzzzzzzzz"],
  ["PCF8574", I2C, "P0", "P7", "11111111"],
  ["PCF8575", I2C, "P00", "P17", "1111111111111111"],
])("a %s on %j has the outputs %s to %s, which start as %s", (type, wires, first, last, levels) => {
  const { board, set, outputs } = boardRig({ chips: { U1: { type, ...wires } } });
  set({});
  const names = [...board().signals.keys()].filter((name) => /^U1/.test(name));
  expect([names[0], names.at(-1), outputs()]).toEqual([`U1.${first}`, `U1.${last}`, levels]);
});

describe("an MCP23017", () => {
  test("resets with IODIR at FF and the rest 00, and its pointer wraps after 15", () => {
    expect(i2cRig("MCP23017").read(0x20, 23, 0)).toEqual([0xff, 0xff, ...Array(20).fill(0), 0xff]);
  });

  test("reads its registers back, but for INTF and INTCAP, and has one IOCON with no bit 0", () => {
    const mcp = i2cRig("MCP23017");
    //                          IODIR IPOL GPINTEN DEFVAL INTCON IOCON GPPU INTF INTCAP GPIO
    mcp.write(0x20, 0, ...bytesOf("0000 0304  0506   0708   090a  0257 0d0e 0f10  1112  9394"));
    expect(mcp.read(0x20, 22, 0)).toEqual(
      bytesOf("0000 0304 0506 0708 090a 5656 0d0e 0000 0000 9394 9394"),
    );
  });

  test("with BANK set, has port A's registers from 00 and port B's from 10", () => {
    const mcp = i2cRig("MCP23017");
    mcp.write(0x20, 0, ...bytesOf("0000 0304 0506 0708 090a 0000 0d0e 0000 0000 9394"));
    mcp.write(0x20, 0x0a, 0x80);
    const [portA, portB] = ["00 03 05 07 09 80 0d 00 00 93 93", "00 04 06 08 0a 80 0e 00 00 94 94"];
    expect(mcp.read(0x20, 24, 0)).toEqual(bytesOf(`${portA} ${portB} 00 03`));
  });

  test("drives only its outputs; an input floats or is pulled up, and IPOL inverts its reading", () => {
    const mcp = i2cRig("MCP23017");
    mcp.write(0x20, 0x12, 0xa5);
    expect(mcp.outputs()).toBe("z".repeat(16));
    mcp.write(0x20, 0x00, 0xf0, 0xff, 0x00, 0x03);
    mcp.write(0x20, 0x0d, 0x81);
    expect(mcp.outputs()).toBe("1zzzzzz1zzzz0101");
    expect(mcp.read(0x20, 4, 0x12)).toEqual([0x05, 0x82, 0xa5, 0x00]);
  });

  test.each([
    ["SEQOP goes between A and B", 0x20, 0x12, "0000001000000011"],
    ["BANK and SEQOP stay on one register", 0xa0, 0x19, "0000001100000000"],
    ["BANK goes from GPIOA to OLATA and IODIRB", 0x80, 0x09, "000000zz00000010"],
    ["OLATA is followed by OLATB and IODIRA", 0x00, 0x14, "00000010000000zz"],
  ])("%s", (_, IOCON, register, outputs) => {
    const mcp = i2cRig("MCP23017");
    mcp.write(0x20, 0, 0, 0);
    mcp.write(0x20, 0x0b, IOCON);
    mcp.write(0x20, register, 1, 2, 3);
    expect(mcp.outputs()).toBe(outputs);
  });

  test.each([0x0e, 0x10, 0x16])("keeps nothing that is written to register %i", (register) => {
    const mcp = i2cRig("MCP23017");
    const fields = () => Object.keys(mcp.board().save().state.chips.U1);
    const before = fields();
    mcp.write(0x20, register, 0xff);
    expect([mcp.read(0x20, 1, register), fields()]).toEqual([[0], before]);
  });

  test("changes a port as the byte's last clock falls", () => {
    const mcp = i2cRig("MCP23017");
    mcp.write(0x20, 0x01);
    bitsOf(0x0f).map(mcp.clock);
    expect(mcp.outputs()).toBe("zzzzzzzzzzzzzzzz");
    mcp.set({ SCL: 0 });
    expect(mcp.outputs()).toBe("0000zzzzzzzzzzzz");
  });
});

test("a PCF8574 changes at the acknowledge, and reads back its port", () => {
  const pcf = i2cRig("PCF8574");
  pcf.write(0x20);
  bitsOf(0x41).map(pcf.clock);
  pcf.set({ SCL: 0 });
  expect(pcf.outputs()).toBe("11111111");
  pcf.clock(1);
  expect(pcf.outputs()).toBe("01000001");
  expect(pcf.read(0x20, 2)).toEqual([0x41, 0x41]);
});

test("a PCF8575 takes pairs of bytes, low first, and loses one with no partner", () => {
  const pcf = i2cRig("PCF8575");
  pcf.write(0x20, 0xff, 0xf0, 0x01, 0x80, 0x55);
  expect(pcf.outputs()).toBe("1000000000000001");
  expect(pcf.read(0x20, 3)).toEqual([0x01, 0x80, 0x01]);
});

test.each([
  ["an MCP's GPIOA", "MCP23017", [0x12], 3],
  ["an MCP's IPOLA", "MCP23017", [0x02], 0],
  ["a PCF's port", "PCF8574", [], 4],
])("of six writes that toggle a bit of %s, those past set-up are busy", (_, type, to, busy) => {
  // Set-up is two moves. The first write, of 0, moves only the PCF's pin, which starts high.
  const chip = i2cRig(type);
  for (const write of range(6)) chip.write(0x20, ...to, write % 2);
  expect(chip.traffic().busyWrites).toBe(busy);
});

describe("a PCF's pins are only weakly high at power-on", () => {
  const wires = { D: "VCC,GND,GND,GND,GND,GND,VCC", A0: "U1.P0", A1: "U1.P1", WR: "U1.P2" };
  const holdFaults = (pcf) =>
    pcf
      .board()
      .violations()
      .filter(({ rule }) => rule === "tAH")
      .map(({ startup }) => (startup ? "start-up" : "fault"));

  // The last byte moves the address as WR rises.
  test.each([
    [[0x00, 0xff], "start-up"],
    [[0xff, 0x00, 0xff], "fault"],
  ])("so the bytes %j give a %s", (bytes, verdict) => {
    const pcf = i2cRig("PCF8574", {}, { wires });
    pcf.write(0x20, ...bytes);
    expect(holdFaults(pcf)).toEqual([verdict]);
  });

  test("which does not excuse a WR that the processor drives", () => {
    const pcf = i2cRig("PCF8574", {}, { wires: { ...wires, WR: "WR" } });
    pcf.set({ WR: 1 });
    pcf.write(0x20);
    bitsOf(0x00).map(pcf.clock);
    pcf.set({ SCL: 0 }, { SCL: 1, WR: 0 });
    bitsOf(0xff).map(pcf.clock);
    pcf.set({ SCL: 0 }, { SCL: 1, WR: 1 });
    expect(holdFaults(pcf)).toEqual(["fault"]);
  });
});
