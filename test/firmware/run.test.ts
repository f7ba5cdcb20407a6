import { expect, test } from "vitest";
import { buildAvr, buildSketch, TINY_HEX } from "../support/avr.js";
import { readProjectFile, STRICT_C, scratch } from "../support/scratch.js";
import { testWith } from "../support/tools.js";

const BOARD = readProjectFile("examples/avr/board.json");
const RUN = ["run", "firmware.hex", "--board", "board.json", "--strict", "--json"];

/** Also holds the run's own VCD to the same report. */
function run(dir, time) {
  const { status, stdout, stderr } = dir.hdlx([...RUN, "--for", time, "-o", "run.vcd"]);
  expect(dir.hdlx(["replay", "run.vcd", "--json"]).stdout).toBe(stdout);
  return { status, stderr, ...JSON.parse(stdout) };
}

const timeline = ({ frames }) =>
  frames.map(({ timeNs, text, levels }) => [Math.round(timeNs / 1e8) / 10, text, levels.at(-1)]);

test("a program runs in true time, and its faults fail --strict", () => {
  const report = run(scratch({ "firmware.hex": TINY_HEX, "board.json": BOARD }), "2ms");
  expect(report.frames.at(-1).text).toBe("   A    ");
  // CLR is an output at 0 for three cycles of 62.5 ns.
  expect(report.violations).toContainEqual(
    expect.objectContaining({ rule: "tCLR", measuredNs: 187.5 }),
  );
  expect(report.status).toBe(1);
});

test.each([
  ['"PD6"', '"PE6"', 'board.json:10: wires.D6: "PE6" is not a pin of the ATmega328P'],
  ['"D6": "PD6",', "", "board.json:3: wires: nothing drives D6"],
  ['"part": "HDLO-2416"', '"mcu": "ESP32"', 'board.json:2: mcu: "ESP32" is not emulated'],
])("a board with %s as %s is refused", (from, to, message) => {
  const dir = scratch({ "firmware.hex": TINY_HEX, "board.json": BOARD.replace(from, to) });
  expect(dir.hdlx(RUN)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});

testWith("avr-gcc")("the example with the exported driver runs with no violation", () => {
  const dir = scratch({
    "main.c": readProjectFile("examples/avr/thermometer.c"),
    "board.json": BOARD,
  });
  dir.hdlx(["export", "c-driver", "-o", "hdlx.h"]);
  buildAvr(dir, ["-std=gnu99", ...STRICT_C, "main.c"]);
  const report = run(dir, "1.7s");
  expect(report).toMatchObject({ status: 0, violations: [], hints: [] });
  expect(timeline(report).filter(([, text]) => text.trim())).toEqual([
    [0, "Grüße!  ", 1],
    [0.5, "In: 21℃ ", 1],
    [1, "In: 21℃ ", 0.5],
    [1.5, "In: 21℃ ", 0.2],
  ]);
});

testWith("avr-gcc", "arduino-core")(
  "an Arduino sketch has SPI, PWM, serial, EEPROM, ADC and I2C",
  () => {
    const dir = scratch({ "board.json": readProjectFile("examples/arduino/board.json") });
    buildSketch(dir, readProjectFile("examples/arduino/arduino.ino"));
    const report = run(dir, "400ms");
    expect(report).toMatchObject({
      status: 0,
      stderr: "serial: no clock\nserial: light sensor: 0\n",
    });
    expect(timeline(report).slice(-2)).toEqual([
      [0, "#001", 1],
      [0.2, "Dim ", expect.closeTo(51 / 255, 2)],
    ]);
  },
);

const program = (body, before = "") => `#define F_CPU 16000000ul
#include <avr/interrupt.h>
#include <avr/sleep.h>
#include <util/delay.h>
static void show(char code) { PORTD = code; PORTB = 2; _delay_us(1); PORTB = 3; _delay_us(1); }
${before}
int main(void) {
  DDRB = 3; DDRC = 15; DDRD = 127; PORTB = 3;
  _delay_us(20); PORTC = 12; _delay_us(2);
  ${body}
}`;

testWith("avr-gcc")("glitches that a clear wipes out do not fail --strict", () => {
  const dir = scratch({ "main.c": program("show('A'); for (;;);"), "board.json": BOARD });
  buildAvr(dir, ["main.c"]);
  const { status, violations } = run(dir, "5ms");
  expect([status, ...new Set(violations.map(({ startup }) => startup))]).toEqual([0, true]);
});

testWith("avr-gcc")("sleep lasts until an interrupt", () => {
  const main = program(
    "TCCR0B = 5; TIMSK0 = 1; sei(); for (char digit = '0';; digit++) { show(digit); sleep_mode(); }",
    "EMPTY_INTERRUPT(TIMER0_OVF_vect)",
  );
  const dir = scratch({ "main.c": main, "board.json": BOARD });
  buildAvr(dir, ["-std=gnu99", "main.c"]);
  // The timer overflows every 256 × 1024 cycles, which is 16.4 ms.
  expect(
    run(dir, "40ms").frames.map(({ timeNs, text }) => [Math.round(timeNs / 1e6), text.trim()]),
  ).toEqual([
    [0, "0"],
    [16, "1"],
    [33, "2"],
  ]);
});

testWith("avr-gcc")("firmware for another processor is refused", () => {
  const dir = scratch({ "main.c": "int main(void) { for (;;); }", "board.json": BOARD });
  for (const mcu of ["atmega1280", "atmega32u4", "attiny85"]) {
    buildAvr(dir, ["main.c"], mcu);
    expect(dir.hdlx(RUN)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("another AVR"),
    });
  }
});
