// What reaches an AVR from outside. Expected values are the ATmega328P datasheet's.
import { expect } from "vitest";
import { sketchOf } from "../support/avr.js";
import { testWith } from "../support/tools.js";
import { gaps, MS, probe, probeHex } from "./probe.js";

const test = testWith("avr-gcc");
const sketchTest = testWith("avr-gcc", "arduino-core");
const printed = ({ serial }) => Buffer.from(serial).toString();

/** A chip that puts out the next of these bits as the clock falls. */
const shiftingOut = (clock, bits) => (edges) => {
  const falls = edges[clock].filter(({ level }) => level === 0).length;
  return { 0: 0, 1: 1 }[bits.replaceAll(" ", "")[falls - 1]] ?? "z";
};

test("PINx reads a chip over a pull-up, but not over an output", async () => {
  const chips = { PB0: () => 0, PB1: () => 1, PB2: () => "z", PB3: () => "z", PB4: () => 1 };
  const run = await probe(100, "PORTB = 0x05; DDRB = 0x10; say(PINB)", "", { chips });
  expect(run.said).toEqual([0b00110]);
});

test("the SPI and the USART in SPI mode read a chip", async () => {
  const run = await probe(
    1000,
    `DDRB = 0x2c; SPCR = 0x50; SPDR = 0; while (!(SPSR & 0x80));
    UCSR0C = 0xc0; DDRD = 0x10; UCSR0B = 0x18; UDR0 = 0; while (!(UCSR0A & 0x80));
    uint8_t byte = UDR0; UCSR0B = UCSR0C = 0; say(SPDR); say(byte)`,
    "",
    { chips: { PB4: shiftingOut("PB5", "11000101"), PD0: shiftingOut("PD4", "00111010") } },
  );
  expect(run.said).toEqual([0xc5, 0x3a]);
});

sketchTest("Wire gets acknowledges and data", async () => {
  const hex = sketchOf(`#include <Wire.h>
    void setup() {
      Serial.begin(115200); Wire.begin(); Serial.print(Wire.requestFrom(0x68, 2));
      Serial.write(Wire.read()); Serial.write(Wire.read()); Serial.print(Wire.requestFrom(0x68, 2));
    }
    void loop() {}`);
  const PC4 = shiftingOut("PC5", "zzzzzzzz 0 01001111 z 01001011 z");
  expect(printed(await probeHex(hex, 3 * MS, { chips: { PC4 } }))).toBe("2OK0");
});

test("PINx sees presses for their length, and overlapping ones as one", async () => {
  const presses = [
    ["D8", 1000, 500],
    ["PB0", 1200, 800],
    ["8", 3000, 100],
  ];
  const main = "PORTB = 1; for (;;) { while (PINB & 1); mark(); while (!(PINB & 1)); mark(); }";
  const run = await probe(4000, main, "", { presses });
  expect(run.toggles("PB0")).toEqual([1000, 2000, 3000, 3100]);
  expect(run.marks.map((at) => Math.floor(at / 10))).toEqual([100, 200, 300, 310]);
  expect(run.notices).toEqual([]);
});

test("the ADC sees a press that began before the pull-up", async () => {
  const main = "PORTC = 4; ADMUX = 0x62; for (;;) { ADCSRA = 0xc0; wait(1000); say(ADCH); }";
  const run = await probe(2500, main, "", { presses: [["A2", 0, 500]] });
  expect([run.said, run.notices]).toEqual([[0, 255], []]);
});

for (const [source, setUp, mode, wakes] of [
  ["a pin change", "PCMSK2 = 4; PCICR = 4", 5, 2],
  ["a low level on INT0", "EIMSK = 1", 5, 1],
  ["a fall on INT0", "EICRA = 2; EIMSK = 1", 1, 1],
  ["a fall on INT0", "EICRA = 2; EIMSK = 1", 5, 0],
]) {
  test(`${source} wakes the CPU ${wakes} times with SMCR = ${mode}`, async () => {
    const run = await probe(
      9000,
      `PORTD = 4; ${setUp}; SMCR = ${mode}; sei(); for (;;) sleep_cpu()`,
      "ISR(INT0_vect) { mark(); EIMSK = 0; } ISR(PCINT2_vect) { mark(); }",
      { presses: [["D2", 3000, 2000]] },
    );
    expect(run.marks.map((at) => Math.floor(at / 100))).toEqual([30, 50].slice(0, wakes));
  });
}

test("a press lasts through a watchdog reset", async () => {
  const main = "PORTB = 1; say(PINB & 1); wdt_enable(0)";
  const run = await probe(40 * MS, main, "", { presses: [["D8", 10 * MS, 10 * MS]] });
  expect(run.said).toEqual([1, 0, 1]);
});

test("a press of an output or a floating pin gets a notice", async () => {
  const presses = [
    ["D8", 100, 100],
    ["D9", 100, 9000],
  ];
  const run = await probe(1000, "PORTB = DDRB = 1", "", { presses });
  expect(run.levelAt("PB0", 150)).toBe(1);
  expect(run.notices).toEqual([
    expect.stringContaining("D8 is pressed while it is an output"),
    expect.stringContaining("pressing D9 changes nothing"),
  ]);
});

for (const [format, setUp, frameCycles] of [
  ["8N1", "", 1600],
  ["8N1 at double speed", "UCSR0A = 2;", 800],
  ["7E2", "UCSR0C = 0x2c;", 1760],
]) {
  test(`text arrives as ${format} once the receiver is on`, async () => {
    const run = await probe(
      12_000,
      `wait(5000); UBRR0 = 9; ${setUp} UCSR0B = 0x90; SMCR = 1; sei(); for (;;) sleep_cpu()`,
      "ISR(USART_RX_vect) { mark(); UDR0; }",
      { typed: "abc" },
    );
    expect(gaps(run.marks)).toEqual([frameCycles, frameCycles]);
    expect(run.marks[0]).toBeGreaterThan(5000 + 0.85 * frameCycles);
  });
}

test("three unread frames are kept, and more overrun the shift register", async () => {
  const main = `UCSR0B = 0x10; wait(2000); uint8_t seen[6];
    for (int i = 0; i < 6; i += 2) { seen[i] = UCSR0A & 0x88; seen[i + 1] = UDR0; }
    UCSR0B = 0; for (int i = 0; i < 6; i++) say(seen[i])`;
  const saidFor = async (typed) => (await probe(3000, main, "", { typed })).said;
  expect(await saidFor("123")).toEqual([0x80, 0x31, 0x80, 0x32, 0x80, 0x33]);
  expect(await saidFor("12345")).toEqual([0x80, 0x31, 0x80, 0x32, 0x88, 0x35]);
});

sketchTest("a sketch reads text, and what is typed later", async () => {
  const hex = sketchOf(`void setup() {
      Serial.begin(9600); String line = Serial.readStringUntil('\\n');
      Serial.print(Serial.parseInt() * 2); Serial.print(line); Serial.write(Serial.read());
    }
    void loop() {}`);
  const run = await probeHex(hex, 60 * MS, { typed: "Hello\n2", typedLater: "1!" });
  expect([printed(run), run.notices]).toEqual(["42Hello!", []]);
});

test("text for a receiver that is never on gets a notice", async () => {
  const { notices } = await probe(1000, "UCSR0B = 8", "", { typed: "a" });
  expect(notices).toEqual([expect.stringContaining("did not turn the receiver on")]);
});
