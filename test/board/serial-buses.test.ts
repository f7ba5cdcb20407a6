import { describe, expect, test } from "vitest";
import { bitsOf, i2cRig, SAMPLINGS, spiRig } from "./rigs.js";

const FLOATING = "zzzzzzzz";

describe("on I2C", () => {
  const [WRITE, READ] = [0x40, 0x41];
  /** What the chip puts on SDA in a byte's nine clocks. */
  const answers = (rig, byte, ninth = 1) => [...bitsOf(byte), ninth].map(rig.clock).join("");

  test.each(Object.entries(SAMPLINGS))("SDA may move %s", (_, sampling) => {
    const pcf = i2cRig("PCF8574", {}, { sampling });
    expect(pcf.write(0x20, 0b01101001)).toBe(true);
    expect([pcf.outputs(), pcf.read(0x20, 1)]).toEqual(["01101001", [0b01101001]]);
  });

  test("a chip acknowledges its address and each byte, in the ninth clock alone", () => {
    const pcf = i2cRig("PCF8574");
    pcf.start();
    const heard = [WRITE, 0x00, WRITE].map((byte) => answers(pcf, byte));
    expect(heard).toEqual(Array(3).fill("zzzzzzzz0"));
  });

  test("a chip that is read only pulls low, and lets go for the master's answer", () => {
    const pcf = i2cRig("PCF8574", {}, { isProbed: true });
    pcf.write(0x20, 0b01010011);
    pcf.start();
    pcf.send(READ);
    const heard = [0, 1, 1].map((ninth) => answers(pcf, 0xff, ninth));
    expect(heard).toEqual(["0z0z00zzz", "0z0z00zzz", "zzzzzzzzz"]);
  });

  test.each(["PCF8574", "MCP23017"])("a read of a %s writes nothing", (type) => {
    const chip = i2cRig(type);
    chip.write(0x20, 0x00);
    chip.read(0x20, 3);
    expect(chip.traffic().bytesTaken).toBe(1);
  });

  test("a transfer to another address is ignored, even if its data look like a call", () => {
    const pcf = i2cRig("PCF8574");
    pcf.start();
    expect([0x42, WRITE, 0x00].map(pcf.send)).toEqual([false, false, false]);
    expect(pcf.outputs()).toBe("11111111");
  });

  test("a transfer that is under way at the first sample is skipped", () => {
    const pcf = i2cRig("PCF8574");
    pcf.set({ SCL: 1, SDA: 0 });
    expect(pcf.send(WRITE)).toBe(false);
  });

  test("undriven lines are high, so a first fall of SDA is a START", () => {
    const pcf = i2cRig("PCF8574");
    pcf.set({}, { SDA: 0 });
    expect(pcf.send(WRITE)).toBe(true);
  });

  test("after a STOP, clocks mean nothing until a START", () => {
    const pcf = i2cRig("PCF8574");
    pcf.write(0x20);
    pcf.stop();
    expect([WRITE, 0x00].map(pcf.send)).toEqual([false, false]);
  });

  test("on a free bus, SDA and SCL falling in one sample are a START", () => {
    const pcf = i2cRig("PCF8574");
    pcf.stop();
    pcf.set({ SDA: 0, SCL: 0 });
    expect(pcf.send(WRITE)).toBe(true);
  });

  test("a START within a byte drops that byte", () => {
    const pcf = i2cRig("PCF8575");
    pcf.write(0x20);
    [0, 1, 0].map(pcf.clock);
    pcf.write(0x20, 0x0f, 0x33);
    expect(pcf.outputs()).toBe("0011001100001111");
  });

  test.each([
    [true, [0x20]],
    [false, []],
  ])("a call counts as answered only if SDA shows it: probed %s", (isProbed, answered) => {
    const pcf = i2cRig("PCF8574", {}, { isProbed });
    pcf.write(0x50, 1);
    pcf.write(0x20, 1, 2);
    expect(pcf.traffic()).toMatchObject({
      called: new Set([0x50, 0x20]),
      answered: new Set(answered),
      bytesTaken: 2,
    });
  });
});

describe("on SPI", () => {
  const [WRITE, READ, IODIRA] = [0x40, 0x41, 0x00];
  const portA = (rig) => rig.outputs().slice(8);

  test.each([0, 3])("mode %i writes and reads, and SO floats but for the data read", (mode) => {
    const mcp = spiRig({}, { mode });
    expect(mcp.transfer(WRITE, IODIRA, 0x12, 0xc5)).toEqual(Array(4).fill(FLOATING));
    const answers = mcp.transfer(READ, IODIRA, 0xff, 0x00);
    expect([...answers, mcp.answer()]).toEqual([FLOATING, FLOATING, "00010010", "11000101", "z"]);
    expect(mcp.outputs()).toBe("zz000z0z000z00z0");
  });

  test("a byte reaches the port as its last clock rises", () => {
    const mcp = spiRig();
    mcp.select();
    mcp.shift([WRITE, IODIRA, 0x00].flatMap(bitsOf).slice(0, -1));
    mcp.set({ SCK: 0 });
    expect(portA(mcp)).toBe(FLOATING);
    mcp.set({ SCK: 1 });
    expect(portA(mcp)).toBe("00000000");
  });

  test("the first and last clocks may share a sample with CS's edges", () => {
    const mcp = spiRig();
    mcp.set({ CS: 1, SCK: 0, SI: 0 }, { CS: 0, SCK: 1 });
    mcp.shift([WRITE, IODIRA, 0x00].flatMap(bitsOf).slice(1, -1));
    mcp.set({ SCK: 0 }, { CS: 1, SCK: 1 });
    expect(portA(mcp)).toBe("00000000");
  });

  test("a rise of CS drops a part of a byte, and the chip then ignores the clock", () => {
    const mcp = spiRig();
    mcp.select();
    mcp.shift([...[WRITE, IODIRA].flatMap(bitsOf), 0, 0, 0]);
    mcp.set({ CS: 1 });
    mcp.shift([WRITE, IODIRA, 0x00].flatMap(bitsOf));
    expect(portA(mcp)).toBe(FLOATING);
    mcp.transfer(WRITE, IODIRA, 0x0f);
    expect(portA(mcp)).toBe("0000zzzz");
  });

  test.each([
    [0, FLOATING],
    ["z", "00000000"],
  ])("after a first sample with CS at %s, a transfer leaves the port %s", (CS, port) => {
    const mcp = spiRig();
    mcp.set({ CS }, { CS: 0 });
    mcp.shift([WRITE, IODIRA, 0x00].flatMap(bitsOf));
    expect(portA(mcp)).toBe(port);
  });

  test("an opcode that does not begin 0100 is no call", () => {
    const mcp = spiRig();
    mcp.transfer(0x60, IODIRA, 0x00);
    expect([portA(mcp), mcp.traffic().called.size]).toEqual([FLOATING, 0]);
  });

  test("an MCP23S17 answers to address 0 until HAEN is set, and then only to its own", () => {
    const mcp = spiRig({ address: 3 });
    mcp.transfer(0x46, IODIRA, 0x00);
    expect(portA(mcp)).toBe(FLOATING);
    expect(mcp.traffic()).toMatchObject({ called: new Set([3]), answered: new Set() });
    mcp.transfer(WRITE, 0x0a, 0x08);
    mcp.transfer(WRITE, 0x01, 0x00);
    mcp.transfer(0x46, IODIRA, 0x12);
    expect(mcp.outputs()).toBe("zzzzzzzz000z00z0");
    expect(mcp.traffic()).toMatchObject({ answered: new Set([0, 3]), bytesTaken: 4 });
  });
});
