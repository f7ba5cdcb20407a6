// A new processor is its own definition and a line in the list, so here the list gains two.
import { beforeAll, expect, test } from "vitest";
import { ATMEGA328P } from "../../src/firmware/avr/atmega328p.js";
import { avrProcessor } from "../../src/firmware/avr/avr-processor.js";
import { portPinOf, portPins } from "../../src/firmware/avr/pin-names.js";
import { PROCESSORS } from "../../src/firmware/processors.js";
import { runFirmware } from "../../src/node/run.js";
import { buildAvr } from "../support/avr.js";
import { scratch } from "../support/scratch.js";
import { testWith } from "../support/tools.js";

/** As much of one as the program below uses. The memories and vectors are avr-libc's. */
const ATMEGA644P = {
  ...ATMEGA328P,
  name: "ATmega644P",
  namePattern: /^atmega644p$/i,
  defaultClockHz: 8e6,
  flashBytes: 64 * 1024,
  eepromBytes: 2048,
  RAMEND: 0x10ff,
  vectors: 31,
  alsoRuns: [],
  ports: [..."ABCD"].map((letter, index) => {
    const PIN = 0x20 + 3 * index;
    return { letter, width: 8, PIN, DDR: PIN + 1, PORT: PIN + 2 };
  }),
  arduino: {
    board: "Sanguino",
    digital: [..."BDC"].flatMap((letter) => portPins(letter, 8)),
    analog: portPins("A", 8),
  },
  timers: [{ ...ATMEGA328P.timers[0], overflowVector: 18 }],
  spi: { ...ATMEGA328P.spi, SS: "PB4", MOSI: "PB5", MISO: "PB6", SCK: "PB7" },
};

/** No AVR: its program is text, of which it writes a character each millisecond. */
const TYPIST = {
  name: "Typist",
  namePattern: /^typist$/i,
  pins: { has: (signal) => /^GP[0-7]$/.test(signal), describe: () => "GP0 to GP7", example: "GP0" },
  load: async (_, content) => ({
    async run({ inputs, steps, notice, reached }) {
      const put = (timeNs, byte) => {
        if (!steps.begin(timeNs)) return;
        for (const [signal, input] of inputs) steps.drive(input, (byte >> signal[2]) & 1);
      };
      for (const [index, code] of content.entries()) {
        put(index * 1e6, code);
        put(index * 1e6 + 1000, code | 0x80);
        notice("the timing is an estimate");
        await reached(index * 1e6 + 1000);
      }
    },
  }),
};

// Test files share their modules, so a mock of the list would work only if this file came first.
beforeAll(() => {
  const count = PROCESSORS.length;
  PROCESSORS.push(avrProcessor(ATMEGA644P), TYPIST);
  return () => PROCESSORS.splice(count);
});

const dataOn = (wire) => Object.fromEntries([0, 1, 2, 3, 4, 5, 6].map((n) => [`D${n}`, wire(n)]));
const TYPIST_BOARD = {
  mcu: "typist",
  wires: { ...dataOn((bit) => `GP${bit}`), A0: 0, A1: 0, WR: "GP7" },
};
const SANGUINO_BOARD = {
  mcu: "atmega644p",
  chips: { U1: { type: "74HC595", SER: "PB5", SRCLK: "D7", RCLK: "4" } },
  wires: { ...dataOn((bit) => `U1.Q${"ABCDEFG"[bit]}`), A0: "PA0", A1: "A1", WR: "PA7" },
};

// Three characters come from flash, RAM and EEPROM that the 328P lacks, and one from an interrupt.
const PROGRAM = `#include <avr/eeprom.h>
#include <avr/interrupt.h>
#include <avr/pgmspace.h>
static const char high_flash[32700] PROGMEM = { [32699] = '6' };
static void show(char address, char code) {
  SPDR = code;
  while (!(SPSR & _BV(SPIF)));
  PORTB = 0x10; PORTB = 0;
  PORTA = 0x80 | address; PORTA = address; PORTA = 0x80 | address;
}
ISR(TIMER0_OVF_vect) { show(0, 'P'); UDR0 = '!'; TIMSK0 = 0; }
int main(void) {
  volatile char on_stack = '4';
  TCCR0B = 5;
  PORTA = 0x80; DDRA = 0x83; DDRB = 0xb0; SPCR = _BV(SPE) | _BV(MSTR); UCSR0B = _BV(TXEN0);
  eeprom_write_byte((uint8_t *)2047, '4');
  show(3, pgm_read_byte(&high_flash[32699]));
  show(2, on_stack);
  show(1, eeprom_read_byte((uint8_t *)2047));
  TIMSK0 = 1; sei();
  for (;;);
}`;

testWith("avr-gcc")("another AVR has its own memories, pins, vectors and clock", async () => {
  const dir = scratch({ "main.c": PROGRAM });
  buildAvr(dir, ["main.c"], "atmega644p");
  const serial = [];
  const { frames, violations } = await runFirmware(dir.path("firmware.hex"), {
    board: SANGUINO_BOARD,
    durationNs: 60e6,
    onSerial: (byte) => serial.push(String.fromCharCode(byte)),
  });
  expect([frames.at(-1).text, serial, violations]).toEqual(["644P", ["!"], []]);
  // The timer overflows after 256 × 1024 cycles, which is 32.8 ms at 8 MHz.
  expect(frames.at(-1).timeNs / 1e6).toBeCloseTo(32.8, 0);
});

testWith("avr-gcc")("another AVR refuses the 328P's program in its own words", async () => {
  const dir = scratch({ "main.c": "int main(void) { for (;;); }" });
  buildAvr(dir, ["main.c"]);
  await expect(
    runFirmware(dir.path("firmware.hex"), { board: SANGUINO_BOARD, durationNs: 1 }),
  ).rejects.toThrow("built for the ATmega328P, not the ATmega644P. Give --mcu ATmega328P");
});

test("another kind of processor drives the board until the end, and adds notices", async () => {
  const file = scratch().write("keys.txt", "ABC");
  const report = await runFirmware(file, { board: TYPIST_BOARD, durationNs: 1.9e6 });
  expect(report).toMatchObject({ endNs: 1.9e6, notices: ["the timing is an estimate"] });
  expect(report.frames.at(-1).text).toBe("   B");
});

test.each([
  [{ mcu: "Z80" }, "ATmega644P and Typist are"],
  [{ mcu: "Typist", wires: { WR: "PD7" } }, '"PD7" is not a pin of the Typist. Use GP0 to GP7'],
  [{ mcu: "Typist" }, 'Give each a pin, such as "GP0"'],
  [{}, 'Give each a pin, such as "PD7"'],
  [
    { wires: { WR: "PA0" } },
    "ATmega328P. Use PB0 to PB7, PC0 to PC6 or PD0 to PD7, or the Uno's D0 to D13 or A0 to A5",
  ],
  [
    { mcu: "ATmega644P", wires: { WR: "PE0" } },
    "PA7, PB0 to PB7, PC0 to PC7 or PD0 to PD7, or the Sanguino's D0 to D23 or A0 to A7",
  ],
])("the board %j is refused with its processor's names", async (board, message) => {
  await expect(runFirmware("unread.hex", { board, durationNs: 1 })).rejects.toThrow(message);
});

test("an Uno's pins are the 328P's", () => {
  const pinsOf = (signals) => signals.split(" ").map((signal) => portPinOf(ATMEGA328P, signal));
  expect(pinsOf("0 d7 D8 13 D14 19 a0 A5 pc6").join(" ")).toBe(
    "PD0 PD7 PB0 PB5 PC0 PC5 PC0 PC5 PC6",
  );
  expect(pinsOf("D20 A6 PC7 PB8 PA0 WR").filter(Boolean)).toEqual([]);
});
