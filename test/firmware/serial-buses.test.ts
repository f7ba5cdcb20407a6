// The USART, SPI and TWI at their pins. Expected values are the ATmega328P datasheet's.
import { expect } from "vitest";
import { testWith } from "../support/tools.js";
import { gaps, probe } from "./probe.js";

const test = testWith("avr-gcc");
const edgesTo = (run, pin, level) =>
  run.toggles(pin).filter((at) => run.levelAt(pin, at) === level);
const sampled = (run, pin, times) => times.map((at) => run.levelAt(pin, at - 0.5)).join("");

for (const [format, setUp, bitCycles, frame] of [
  ["8N1", "", 64, "0 10001100 1"],
  ["8N1 at double speed", "UCSR0A = 2;", 32, "0 10001100 1"],
  ["7E2", "UCSR0C = 0x2c;", 64, "0 1000110 1 11"],
  ["5O1", "UCSR0C = 0x30;", 64, "0 10001 1 1"],
]) {
  test(`the USART sends ${format}, and lets go of TXD only when it is done`, async () => {
    const run = await probe(
      2000,
      `UBRR0 = 3; ${setUp} UCSR0B = 8; UDR0 = 0x31; while (!(UCSR0A & _BV(UDRE0))); UDR0 = 0x31; UCSR0B = 0`,
    );
    const bits = frame.replaceAll(" ", "").repeat(2);
    const [start] = run.toggles("PD1");
    const middles = [...bits].map((_, bit) => start + (bit + 0.5) * bitCycles);
    expect(sampled(run, "PD1", middles)).toBe(bits);
    expect(run.edges.PD1.at(-1)).toEqual({ at: start + bits.length * bitCycles, level: "z" });
    expect(run.serial).toHaveLength(2);
  });
}

for (const [setUp, levels] of [
  ["UCSR0B = _BV(TXEN0)", { PD0: 0, PD1: 1, PD4: 0 }],
  ["UCSR0B = _BV(RXEN0)", { PD0: "z", PD1: 0 }],
  ["UCSR0B = _BV(RXEN0); PORTD = 1", { PD0: 1 }],
  ["UCSR0B = 0x18; UCSR0B = 0", { PD0: 0, PD1: 0 }],
  ["UCSR0C = 0xc1", { PD4: 1 }],
  ["SPCR = 0x58", { PB2: 0, PB4: "z", PB5: 1 }],
  ["SPCR = 0x40", { PB2: "z", PB3: "z", PB5: "z" }],
  ["TWCR = _BV(TWEN); PORTC = 0x10", { PC4: 1, PC5: "z" }],
  ["ASSR = _BV(AS2); PORTB = 0xc0", { PB6: "z", PB7: "z" }],
]) {
  test(`${setUp} takes just its own pins`, async () => {
    const run = await probe(200, `DDRB = DDRC = DDRD = 0xff; ${setUp}`);
    for (const [pin, level] of Object.entries(levels))
      expect(run.levelAt(pin, 200), pin).toBe(level);
  });
}

for (const mode of [0, 1, 2, 3]) {
  const [CPOL, CPHA] = [mode >> 1, mode & 1];
  test(`the SPI and the USART shift a byte in SPI mode ${mode}`, async () => {
    const run = await probe(
      1000,
      `PORTB = 0x10; SPCR = ${0x51 | (mode << 2)}; SPSR = 1; DDRB = 0x2c; SPDR = 0xc5; SPDR = 0;
      while (!(SPSR & _BV(SPIF))); uint8_t flags = SPSR, byte = SPDR;
      UCSR0C = ${0xc4 | (CPHA << 1) | CPOL}; DDRD = 0x10; UCSR0B = 0x18; UBRR0 = 2; UDR0 = 0xc5;
      while (!(UCSR0A & _BV(RXC0))); if (flags == 0xc1 && byte == 0xff && SPSR == 1) mark()`,
    );
    const [SCK, XCK] = ["PB5", "PD4"].map((pin) => edgesTo(run, pin, CPOL === CPHA ? 1 : 0));
    expect([sampled(run, "PB3", SCK), ...new Set(gaps(SCK))]).toEqual(["11000101", 8]);
    expect([sampled(run, "PD1", XCK), ...new Set(gaps(XCK))]).toEqual(["10100011", 6]);
    expect([run.marks.length, run.serial]).toEqual([1, []]);
  });
}

for (const [DORD, sent, received] of [
  [0, "11000101", 0b11010000],
  [1, "10100011", 0b00001011],
]) {
  test(`with DORD ${DORD}, the SPI sends 0xc5 as ${sent}, and receives in that order`, async () => {
    const replies = (edges) =>
      Number("11010000"[edges.PB5.filter(({ level }) => level === 1).length]);
    const run = await probe(
      500,
      `DDRB = 0x2c; SPCR = ${0x51 | (DORD << 5)}; SPDR = 0xc5; while (!(SPSR & _BV(SPIF))); say(SPDR)`,
      "",
      { chips: { PB4: replies } },
    );
    expect([sampled(run, "PB3", edgesTo(run, "PB5", 1)), ...run.said]).toEqual([sent, received]);
  });
}

test("SPR divides the SPI's clock by 4, 16, 64 or 128", async () => {
  const run = await probe(
    2500,
    "DDRB = 0x2c; for (char SPR = 0; SPR < 4; SPR++) { SPCR = 0x50 | SPR; SPDR = 0; while (!(SPSR & _BV(SPIF))); }",
  );
  const periods = gaps(edgesTo(run, "PB5", 1));
  expect([0, 8, 16, 24].map((bit) => periods[bit])).toEqual([4, 16, 64, 128]);
});

test("a synchronous USART clocks XCK all the time, and TXD is steady as it falls", async () => {
  const run = await probe(
    400,
    "DDRD = 0x10; UBRR0 = 4; UCSR0C = 0x46; UCSR0B = 8; wait(30); UDR0 = 0x31",
  );
  const falls = edgesTo(run, "PD4", 0);
  expect(sampled(run, "PD1", falls)).toMatch(/^111+010001100111+$/);
  expect([...new Set(gaps(falls))]).toEqual([10]);
});

test("the TWI sends START, an address and STOP open-drain, at its bit rate", async () => {
  const run = await probe(
    5000,
    `TWBR = 18; TWSR = 1; act(_BV(TWSTA)); TWDR = 0xd0; act(0); act(_BV(TWSTA)); TWDR = 0xd1; act(0);
    TWCR = 0x94; while (TWCR & _BV(TWSTO)); say(TWSR & 0xf8)`,
    "static void act(char bits) { TWCR = 0x84 | bits; while (!(TWCR & 0x80)); say(TWSR & 0xf8); }",
  );
  expect(run.said).toEqual([0x08, 0x20, 0x10, 0x48, 0xf8]);
  const rises = run.edges.PC5.filter(({ level }) => level === "z").map(({ at }) => at);
  expect(sampled(run, "PC4", rises)).toBe("zz0z0000z z zz0z000zz 0".replaceAll(" ", ""));
  expect([...new Set(gaps(rises.slice(0, 9)))]).toEqual([16 + 2 * 18 * 4]);
  const whileClockHigh = run.edges.PC4.filter(({ at }) => run.levelAt("PC5", at) === "z");
  expect(whileClockHigh.map(({ level }) => level)).toEqual([0, 0, "z"]);
});
