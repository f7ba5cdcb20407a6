import { replay, runFirmware } from "hdlx/node";
import { expect } from "vitest";
import { sketchOf } from "../support/avr.js";
import { scratch } from "../support/scratch.js";
import { testWith } from "../support/tools.js";

const test = testWith("avr-gcc", "arduino-core", "sigrok-cli");
const I2C = { SCL: "A5", SDA: "A4" };
const PINS = ["D0", "D1", "D2", "D3", "D4", "D5", "D6", "A0", "A1", "WR"];
const wiresOn = (signals) => Object.fromEntries(PINS.map((pin, at) => [pin, signals[at]]));
const portOf = (prefix) => [0, 1, 2, 3, 4, 5, 6].map((bit) => `U1.${prefix}${bit}`);
const MCP_WIRES = wiresOn([...portOf("GPA"), "U1.GPB0", "U1.GPB1", "U1.GPB2"]);

/** `put` sends `code` and `control`, which has A0, A1 and WR from bit 0. */
const sketch = (setup, put, loop = 'show("CHIP"); for (;;);') =>
  sketchOf(`#include <Wire.h>
#include <SPI.h>
template <class... T> void i2c(int address, T... bytes) {
  Wire.beginTransmission(address);
  for (int byte : (int[]){bytes...}) Wire.write(byte);
  Wire.endTransmission();
}
int spi(int opcode, int address, int byte) {
  digitalWrite(10, LOW); SPI.transfer(opcode); SPI.transfer(address); byte = SPI.transfer(byte);
  digitalWrite(10, HIGH); return byte;
}
void scan() { for (int at = 1; at < 127; at++) { Wire.beginTransmission(at); Wire.endTransmission(); } }
void put(int code, int control) { ${put}; }
void show(const char *text) {
  for (int at = 3; at >= 0; at--, text++) { put(*text, at | 4); put(*text, at); put(*text, at | 4); }
}
void setup() { Wire.begin(); ${setup}; }
void loop() { ${loop} }`);

async function run(hex, board, durationNs = 40e6) {
  let vcd = "";
  const report = await runFirmware(hex, { board, durationNs, onVcd: (text) => (vcd += text) });
  const dir = scratch({ "run.vcd": vcd });
  expect({ ...(await replay(dir.path("run.vcd"))), notices: [] }).toEqual({
    ...report,
    notices: [],
  });
  const sigrok = (args) =>
    dir.run("sigrok-cli", `-I vcd:downsample=62500 -i run.vcd ${args}`.split(" "));
  return { report, dir, sigrok };
}

function expectClean({ frames, violations, hints }, text = "CHIP") {
  expect({ text: frames.at(-1).text, violations, hints }).toEqual({
    text,
    violations: [],
    hints: [],
  });
}

const MCP_PUT = "i2c(0x20, 0x12, code, control)";
const MCP_SETUP = "i2c(0x20, 0x15, 4); i2c(0x20, 0, 0, 0)";
const mcpAt = (address) => ({
  wires: MCP_WIRES,
  chips: { U1: { type: "MCP23017", ...I2C, address } },
});

test("through an MCP23017, after a scan, and from a coarse capture that begins late", async () => {
  const { report, dir, sigrok } = await run(sketch(`scan(); ${MCP_SETUP}`, MCP_PUT), mcpAt(32));
  expectClean(report);
  const decoded = sigrok("-P i2c:scl=A5:sda=A4 -A i2c=address-write:data-write:ack:nack")
    .replaceAll("i2c-1: ", "")
    .replaceAll("\n", " ");
  expect(decoded).toContain("Address write: 21 NACK");
  expect(decoded).toContain("Address write: 20 ACK Data write: 12 ACK Data write: 43 ACK");

  const coarse = "-I vcd:downsample=4000000 -i run.vcd -O csv:header=false:label=channel";
  const rows = dir
    .run("sigrok-cli", coarse.split(" "))
    .split("\n")
    .filter((row) => /^[01],/.test(row));
  const late = dir.write("late.csv", ["A5,A4", ...rows.slice(1003)].join("\n"));
  expectClean(await replay(late, { board: mcpAt(32), sampleRateHz: 250e3 }));
});

test("through an MCP23S17, which reads back, and replays without SO", async () => {
  const setup =
    "SPI.begin(); spi(0x40, 10, 8); spi(0x4a, 0x15, 4); spi(0x4a, 0, 0); spi(0x4a, 1, 0)";
  const put = "spi(0x4a, 2, code); spi(0x4a, 0x12, spi(0x4b, 2, 0)); spi(0x4a, 0x13, control)";
  const U1 = { type: "MCP23S17", CS: "D10", SI: "D11", SO: "D12", SCK: "D13", address: 5 };
  const board = { wires: MCP_WIRES, chips: { U1 } };
  const hex = sketch(setup, put);
  const { report, dir, sigrok } = await run(hex, board, 10e6);
  expectClean(report);
  const decode = (line) =>
    sigrok(`-P spi:cs=D10:mosi=D11:miso=D12:clk=D13 -A spi=${line}-transfer`);
  expect(decode("mosi")).toContain("4A 12 43");
  expect(decode("miso")).toContain("00 00 43");
  const bare = dir.write("bare.vcd", dir.text("run.vcd").replace(" D12 $end", " spare $end"));
  expectClean(await replay(bare, { board }));

  const wrong = await run(hex, { ...board, chips: { U1: { ...U1, address: 1 } } }, 10e6);
  expect(wrong.report.hints).toMatchObject([{ kind: "spi-address", modules: [0] }]);
});

const PCF_WIRES = wiresOn([...portOf("P0"), "U1.P10", "U1.P11", "U1.P12"]);
const PCF8575 = { wires: PCF_WIRES, chips: { U1: { type: "PCF8575", ...I2C } } };

test("through a PCF8575", async () => {
  expectClean((await run(sketch("", "i2c(0x20, code, control)"), PCF8575)).report);
});

test("a PCF8575 that is first set to 0 has only start-up glitches", async () => {
  const hex = sketch("i2c(0x20, 0, 0); delay(5)", "i2c(0x20, code, control)");
  const { violations } = (await run(hex, PCF8575)).report;
  expect(violations.length).toBeGreaterThan(0);
  expect(violations.filter(({ startup }) => !startup)).toEqual([]);
});

for (const type of ["DS3231", "DS1307"]) {
  test(`a ${type} passes midnight, shown through a PCF8574`, async () => {
    const loop = `i2c(0x68, 2); Wire.requestFrom(0x68, 3);
      int hour = Wire.read(); Wire.read();
      char text[5]; sprintf(text, "%02x%02x", Wire.read(), hour); show(text); delay(300);`;
    const put = "i2c(0x27, code); PORTB = control";
    const hex = sketch("PORTB = 4; DDRB = 7", put, loop);
    const chips = {
      U1: { type: "PCF8574", ...I2C, address: "0x27" },
      RTC: { type, ...I2C, time: "2026-01-31T23:59:59" },
    };
    const wires = wiresOn([...portOf("P"), "D8", "D9", "D10"]);
    const { report } = await run(hex, { wires, chips }, 1.4e9);
    expect(report.frames.map(({ text }) => text)).toContain("3123");
    expectClean(report, "0100");
  });
}

test("each fault on the bus gets one hint, and set-up alone gets none", async () => {
  const hints = async (...args) => (await run(...args)).report.hints;
  const hex = sketch(MCP_SETUP, MCP_PUT);
  const message = expect.stringMatching(/address 0x20\. The bus has U1 \(MCP23017\) at 0x27/);
  expect(await hints(hex, mcpAt(0x27))).toEqual([{ kind: "i2c-address", modules: [0], message }]);
  expect(await hints(sketch("i2c(0x68, 0)", MCP_PUT), mcpAt(32))).toMatchObject([
    { modules: [], message: expect.stringContaining("0x68") },
    { modules: [0], message: expect.stringContaining("IODIRA") },
  ]);
  const swapped = { ...mcpAt(32), chips: { U1: { type: "MCP23017", SCL: "A4", SDA: "A5" } } };
  expect(await hints(hex, swapped)).toMatchObject([
    { message: expect.stringContaining("swapped") },
  ]);
  expect(await hints(sketch(`scan(); ${MCP_SETUP}`, "", ""), mcpAt(32))).toEqual([]);
});

test("a call to a clock on a board with no chips gets a hint, and a scan does not", async () => {
  const board = { wires: { D: "D2..D8", A: "D9,D10", WR: "D11" } };
  const hintsOf = async (setUp) => (await run(sketch(setUp, "", ""), board, 50e6)).report.hints;
  expect(await hintsOf("i2c(0x68, 0)")).toEqual([
    {
      kind: "i2c-address",
      modules: [],
      message: expect.stringContaining("address 0x68: the board has no chip"),
    },
  ]);
  expect(await hintsOf("scan()")).toEqual([]);
});

test("a chip on other pins than Wire's gets a notice", async () => {
  const board = { ...PCF8575, chips: { U1: { type: "PCF8575", SCL: "D2", SDA: "D3" } } };
  const { report } = await run(sketch("", "i2c(0x20, code, control)"), board, 5e6);
  expect(report.notices).toContainEqual(
    expect.stringContaining("SCL (D2) and SDA (D3) never moved"),
  );
});
