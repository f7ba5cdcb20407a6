import { runFirmware } from "hdlx/node";
import { expect } from "vitest";
import { hasFaults } from "../../src/diagnosis/report-builder.js";
import { programOf, sketchOf } from "../support/avr.js";
import { replayed } from "../support/captures.js";
import { scratch } from "../support/scratch.js";
import { testWith } from "../support/tools.js";

const test = testWith("avr-gcc");
const dataOn = (wire) => Object.fromEntries([0, 1, 2, 3, 4, 5, 6].map((n) => [`D${n}`, wire(n)]));
const DIRECT = { ...dataOn((bit) => `PD${bit}`), A0: "PC0", A1: "PC1", WR: "PB0" };
const SHIFTED = { ...DIRECT, ...dataOn((bit) => `U1.Q${"ABCDEFG"[bit]}`) };
const shifter = (SER, SRCLK, RCLK) => ({
  wires: SHIFTED,
  chips: { U1: { type: "74HC595", SER, SRCLK, RCLK } },
});

const SPI = "SPDR = code; while (!(SPSR & _BV(SPIF)))";
const MSPIM = "UCSR0A = _BV(TXC0); UDR0 = code; while (!(UCSR0A & _BV(TXC0)))";
const latch = (mask) => `; PORTB &= ~${mask}; PORTB |= ${mask}`;

function run(main, { wires = {}, chips, put = "PORTD = code", strobe = 1, ...options } = {}) {
  const hex = programOf(
    `PORTB = 0x17; DDRB = DDRC = DDRD = 0xff; ${main}`,
    `static void show(const char *text) {
      for (char address = 3; address >= 0 && *text; address--) {
        char code = *text++; PORTC = address | address << 4; ${put};
        PORTB &= ~${strobe}; wait(4); PORTB |= ${strobe}; wait(4);
      }
    }`,
  );
  const board = { wires: { ...DIRECT, ...wires }, ...(chips && { chips }) };
  return runFirmware(hex, { board, durationNs: 20e6, ...options });
}

const SHOW = 'show("DATA");';
const CLR_ON_TXD = { ...shifter("PB3", "PB5", "PB2"), put: SPI + latch(4) };
CLR_ON_TXD.wires = { ...SHIFTED, CLR: "PD1" };

for (const [name, main, options, message] of [
  [
    "data on both USART pins",
    `UCSR0B = 0x18; ${SHOW}`,
    {},
    /USART.* PD0 \(RXD\) and PD1 \(TXD\)\./,
  ],
  ["a data bit that TXD holds", 'UCSR0B = 8; show("DDDD")', {}, /to PD1 \(TXD\)\..*Serial/],
  ["data on XCK", `UCSR0C = 0xc0; ${SHOW}`, {}, /PD4 \(XCK\).*UMSEL0/],
  ["data on a PWM pin", `TCCR0A = 0x83; TCCR0B = 1; ${SHOW}`, {}, /Timer 0.*PD6 \(OC0A\)/],
  [
    "the address on the TWI",
    `TWCR = 4; ${SHOW}`,
    { wires: { A0: "A4", A1: "A5" } },
    /TWI.*PC4 \(SDA, the Uno's A4\) and PC5/,
  ],
  [
    "WR on MISO",
    `SPCR = 0x50; ${SHOW}`,
    { wires: { WR: "PB4" }, strobe: 0x10 },
    /SPI.*PB4 \(MISO\)/,
  ],
  [
    "BL on SCK",
    `PORTB |= 0x20; SPCR = 0x50; ${SHOW}`,
    { wires: { BL: "PB5" } },
    /SPI.*PB5 \(SCK\)/,
  ],
  ["WR on a timer", `TCCR1A = 0x80; ${SHOW}`, { wires: { WR: "PB1" }, strobe: 2 }, /Timer 1.*OC1A/],
  [
    "a latch clock on MISO",
    `SPCR = 0x50; ${SHOW}`,
    { ...shifter("PB3", "PB5", "PB4"), put: SPI + latch(0x10) },
    /PB4 \(MISO\)/,
  ],
  [
    "CLR on TXD, with serial output",
    `PORTD = 2; UBRR0 = 103; UCSR0B = 8; SPCR = 0x50; ${SHOW} UDR0 = 0`,
    CLR_ON_TXD,
    /PD1 \(TXD\)/,
  ],
]) {
  test(`${name} gets just this hint, and is a fault`, async () => {
    const report = await run(main, options);
    expect(report.hints).toEqual([
      { kind: "peripheral", modules: [0], message: expect.stringMatching(message) },
    ]);
    expect(hasFaults({ ...report, violations: [] })).toBe(true);
  });
}

for (const [name, main, options] of [
  [
    "SPI into a 74HC595",
    `SPCR = 0x50; ${SHOW}`,
    { ...shifter("PB3", "PB5", "PB2"), put: SPI + latch(4) },
  ],
  [
    "the USART into a 74HC595",
    `UCSR0C = 0xc0; UCSR0B = 8; UBRR0 = 3; ${SHOW}`,
    { ...shifter("PD1", "PD4", "PB2"), put: MSPIM + latch(4) },
  ],
  [
    "PWM on BL, with writes to the whole port",
    `OCR1A = 99; TCCR1A = 0x81; TCCR1B = 1; ${SHOW}`,
    { wires: { BL: "PB1" }, strobe: 3 },
  ],
  [
    "a USART that is on only between writes",
    `UCSR0B = 0x18; wait(99); UCSR0B = 0; ${SHOW} UCSR0B = 0x18; UDR0 = 0`,
  ],
  ["peripherals on pins that the board leaves free", `TWCR = 4; SPCR = 0x50; ${SHOW}`],
  ["CLR on a TXD that stays idle", `UCSR0B = 8; PORTD = 2; SPCR = 0x50; ${SHOW}`, CLR_ON_TXD],
]) {
  test(`${name} is no fault`, async () => {
    const report = await run(main, options);
    expect([report.frames.at(-1).text, report.hints, hasFaults(report)]).toEqual([
      "DATA",
      [],
      false,
    ]);
  });
}

test("the display shows what TXD makes of the text, and the wiring is not blamed", async () => {
  const { frames, expectation } = await run(`UCSR0B = 8; ${SHOW}`, { expect: "DATA" });
  expect(frames.at(-1).text).toBe("FCVC");
  expect(expectation.message).toContain("A likely cause: The USART");
});

test("a fault that is no symptom keeps its hint", async () => {
  const { hints } = await run(`UCSR0B = 8; ${SHOW}`, { wires: { CLR: "PC2" } });
  expect(hints.map(({ kind }) => kind)).toEqual(["peripheral", "held-pin"]);
});

testWith("avr-gcc", "arduino-core")("Serial.begin with data on pins 0 and 1 fails --strict", () => {
  const dir = scratch({
    "board.json": JSON.stringify({
      wires: { ...dataOn((bit) => `D${bit}`), A0: "D7", A1: "D8", WR: "D9" },
    }),
    "firmware.hex": sketchOf(`void setup() {
      Serial.begin(9600); digitalWrite(9, HIGH);
      for (int pin = 0; pin <= 9; pin++) pinMode(pin, OUTPUT);
      for (int address = 0; address < 4; address++) {
        int lines = "DATA"[3 - address] | address << 7;
        for (int pin = 0; pin < 9; pin++) digitalWrite(pin, bitRead(lines, pin));
        digitalWrite(9, LOW); digitalWrite(9, HIGH);
      }
    }
    void loop() {}`),
  });
  expect(
    dir.hdlx("run firmware.hex --board board.json --for 20ms --strict".split(" ")),
  ).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("PD0 (RXD, the Uno's D0) and PD1 (TXD, the Uno's D1)"),
  });
});

test("a saved run keeps the hint", async () => {
  let vcd = "";
  const onVcd = (text) => {
    vcd += text;
  };
  const { hints } = await run(`UCSR0B = 0x18; ${SHOW}`, { onVcd });
  expect(hints).toMatchObject([{ kind: "peripheral", modules: [0] }]);
  expect((await replayed(vcd, {}, 100)).hints).toEqual(hints);
});
