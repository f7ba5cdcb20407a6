import { Board, parseBoard } from "hdlx";
import { expect, test } from "vitest";

const I2C = { SCL: "SCL", SDA: "SDA" };
const SPI = { CS: "CS", SCK: "SCK", SI: "SI" };
const bitsOf = (byte) => [7, 6, 5, 4, 3, 2, 1, 0].map((bit) => (byte >> bit) & 1);

/** A master that moves its data with the clock's rise, as the coarsest capture would have it. */
function rig(type, settings = {}) {
  const spec = { chips: { U1: { type, ...(type === "MCP23S17" ? SPI : I2C), ...settings } } };
  let board = new Board(spec);
  let timeNs = 0;
  const set = (changes) => {
    timeNs += 5000;
    board.set(timeNs, changes);
    // So every test also proves that a saved state is whole at each step of a transfer.
    const saved = JSON.parse(JSON.stringify(board.save()));
    board = new Board(spec);
    board.restore(saved);
  };
  const clock = (SDA) => {
    set({ SCL: 0 });
    set({ SCL: 1, SDA });
    return board.chips[0].chip.state.answer === 0 ? 0 : 1;
  };
  const byteOf = (bits) => Number.parseInt(bits.join(""), 2);
  const send = (byte) => [...bitsOf(byte), 1].map(clock)[8] === 0;
  const start = () => [clock(1), set({ SDA: 0 })];
  return {
    clock,
    send,
    start,
    wait: (seconds) => (timeNs += seconds * 1e9),
    pins: () =>
      board.chips[0].outputSignals
        .map((signal) => "01z"[board.levels[signal]])
        .reverse()
        .join(""),
    write: (address, ...bytes) => start() && [address << 1, ...bytes].map(send).every(Boolean),
    read(address, count, register) {
      if (register !== undefined) this.write(address, register);
      start();
      send((address << 1) | 1);
      return Array.from({ length: count }, (_, at) =>
        byteOf([...bitsOf(0xff), Number(at === count - 1)].map(clock).slice(0, 8)),
      );
    },
    spi(...bytes) {
      set({ CS: 1, SCK: 0 });
      const shift = (SI) => {
        set({ CS: 0, SCK: 0 });
        set({ SCK: 1, SI });
        return board.chips[0].chip.state.answer & 1;
      };
      return bytes.map((byte) => byteOf(bitsOf(byte).map(shift)));
    },
  };
}

test("an MCP23017 starts as inputs, and has pull-ups, polarity and read-back", () => {
  const mcp = rig("MCP23017", { address: "0x27" });
  expect(mcp.write(0x20, 0, 0)).toBe(false);
  expect(mcp.read(0x27, 23, 0)).toEqual([0xff, 0xff, ...Array(20).fill(0), 0xff]);
  mcp.write(0x27, 0x12, 0xa5);
  expect(mcp.pins()).toBe("z".repeat(16));
  mcp.write(0x27, 0x00, 0xf0, 0xff, 0x00, 0x03);
  mcp.write(0x27, 0x0d, 0x81);
  expect(mcp.pins()).toBe("1zzzzzz1zzzz0101");
  expect(mcp.read(0x27, 4, 0x12)).toEqual([0x05, 0x82, 0xa5, 0x00]);
});

test.each([
  ["SEQOP goes between A and B", 0x20, 0x12, "0000001000000011"],
  ["BANK and SEQOP stay on one register", 0xa0, 0x19, "0000001100000000"],
  ["BANK goes from GPIOA to OLATA and IODIRB", 0x80, 0x09, "000000zz00000010"],
])("%s", (_, IOCON, register, pins) => {
  const mcp = rig("MCP23017");
  mcp.write(0x20, 0, 0, 0);
  mcp.write(0x20, 0x0b, IOCON);
  mcp.write(0x20, register, 1, 2, 3);
  expect(mcp.pins()).toBe(pins);
});

test("an MCP23S17 has its own address only with HAEN", () => {
  const mcp = rig("MCP23S17", { address: 3 });
  mcp.spi(0x46, 0x00, 0x00);
  expect(mcp.pins()).toBe("z".repeat(16));
  mcp.spi(0x40, 0x0a, 0x08);
  mcp.spi(0x40, 0x01, 0x00);
  mcp.spi(0x46, 0x00, 0x12);
  expect(mcp.pins()).toBe("zzzzzzzz000z00z0");
  expect(mcp.spi(0x47, 0x00, 0, 0).slice(2)).toEqual([0x12, 0xff]);
});

test("a PCF8574 starts high, and changes at the acknowledge", () => {
  const pcf = rig("PCF8574", { address: 0x3f });
  pcf.write(0x3f);
  bitsOf(0x41).map(pcf.clock);
  expect(pcf.pins()).toBe("11111111");
  pcf.clock(1);
  expect(pcf.pins()).toBe("01000001");
  expect(pcf.read(0x3f, 2)).toEqual([0x41, 0x41]);
});

test("a PCF8575 takes pairs of bytes", () => {
  const pcf = rig("PCF8575");
  pcf.write(0x20, 0x01, 0x80, 0x55);
  expect(pcf.pins()).toBe("1000000000000001");
  expect(pcf.read(0x20, 3)).toEqual([0x01, 0x80, 0x01]);
});

const bytes = (text) => [...Buffer.from(text.replaceAll(" ", ""), "hex")];

test.each([
  ["59 59 23 07 28 02 26", 1, "00 00 00 01 01 03 26"],
  ["59 59 23 02 28 02 28", 1, "00 00 00 03 29 02 28"],
  ["59 59 23 05 31 12 99", 1, "00 00 00 06 01 81 00"],
  ["59 59 51 01 30 04 26", 1, "00 00 72 01 30 04 26"],
  ["59 59 72 01 30 04 26", 1, "00 00 61 01 30 04 26"],
  ["59 59 71 01 30 04 26", 1, "00 00 52 02 01 05 26"],
  ["00 00 00 05 01 01 26", 59 * 86_400 + 61, "01 01 00 01 01 03 26"],
])("a DS3231 set to %s, %d s later", (from, seconds, to) => {
  const rtc = rig("DS3231");
  rtc.wait(0.7);
  rtc.write(0x68, 0, ...bytes(from));
  rtc.wait(seconds + 0.9);
  expect(rtc.read(0x68, 7, 0)).toEqual(bytes(to));
});

test("a DS3231 has its status, alarm flag and temperature", () => {
  const rtc = rig("DS3231", { time: "2028-02-29 13:05" });
  expect(rtc.read(0x68, 12, 0x0e)).toEqual(bytes("1c 08 00 19 00  00 05 13 03 29 02 28"));
  rtc.write(0x68, 0x07, 0x02, 0x80, 0x80, 0x80);
  rtc.wait(3);
  expect(rtc.read(0x68, 1, 0x0f)).toEqual([0x09]);
  rtc.write(0x68, 0x0f, 0x82, 0, 99);
  expect(rtc.read(0x68, 3, 0x0f)).toEqual([0, 0, 25]);
});

test("a DS1307 halts, and has RAM up to 3F", () => {
  const rtc = rig("DS1307");
  rtc.write(0x68, 0x3f, 0xab, 0x90);
  rtc.wait(5);
  expect(rtc.read(0x68, 2, 0x3f)).toEqual([0xab, 0x90]);
  rtc.write(0x68, 0, 0x10);
  rtc.wait(2);
  expect(rtc.read(0x68, 1, 0)).toEqual([0x12]);
});

test.each([
  ["MCP23017", { address: 27 }, 'address: must be 32 to 39 ("0x20" to "0x27")'],
  ["PCF8575", { address: "0x38" }, "address: must be 32 to 39"],
  ["PCF8574", { address: true }, "address must be a number"],
  ["PCF8574", { time: "2026-01-01T00:00:00" }, "time: the PCF8574 has no time"],
  ["DS3231", { time: "2026-02-29T00:00:00" }, "time: must be a date"],
  ["DS1307", { time: "2026-13-01T00:00:00" }, "time: must be a date"],
])("a %s refuses %j", (type, setting, message) => {
  const text = JSON.stringify({ chips: { U1: { type, ...I2C, ...setting } } }, null, 1);
  expect(() => parseBoard(text, "b.json")).toThrow(`b.json:7: chips.U1.${message}`);
});

test("a state is refused by a board whose chip has another address", () => {
  const at = (address) => new Board({ chips: { U1: { type: "PCF8574", ...I2C, address } } });
  expect(() => at(33).restore(at(32).save())).toThrow("differs at PCF8574 U1");
});
