// Sketches on each AVR. The Arduino core says which pin is which.
import { expect } from "vitest";
import { ATMEGA168 } from "../../src/firmware/avr/atmega168.js";
import { ATMEGA2560 } from "../../src/firmware/avr/atmega2560.js";
import { portPinOf } from "../../src/firmware/avr/pin-names.js";
import { sketchOf } from "../support/avr.js";
import { testWith } from "../support/tools.js";
import { gaps, MS, probe, probeHex } from "./probe.js";

const test = testWith("avr-gcc", "arduino-core");

async function runSketch(config, ms, setup, { before = "", ...world } = {}) {
  const sketch = `${before}\nvoid setup() { Serial.begin(1000000); ${setup}; }\nvoid loop() {}`;
  const run = await probeHex(sketchOf(sketch, config.name.toLowerCase()), ms * MS, {
    config,
    ...world,
  });
  expect(run.notices).toEqual([]);
  return { ...run, printed: Buffer.from(run.serial).toString() };
}

for (const [config, pwmPins, [SCK, MISO, SDA], lastAnalog] of [
  [ATMEGA168, [3, 5, 6, 9, 10, 11], ["13", "12", "A4"], "A5"],
  [ATMEGA2560, [2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 44, 45, 46], ["52", "50", "20"], "A15"],
]) {
  const { name, arduino } = config;
  const pin = (signal) => portPinOf(config, String(signal));

  test(`the ${name}'s pin numbers are the core's`, async () => {
    const { printed } = await runSketch(
      config,
      20,
      `for (int pin = 0; pin < NUM_DIGITAL_PINS; pin++) {
        Serial.print(" P"); Serial.write('@' + digitalPinToPort(pin));
        Serial.print(__builtin_ctz(digitalPinToBitMask(pin)));
      }`,
    );
    expect([...arduino.digital, ...arduino.analog]).toEqual(printed.trim().split(" "));
  });

  test(`analogWrite works on each PWM pin of the ${name}`, async () => {
    const run = await runSketch(
      config,
      12,
      pwmPins.map((n) => `analogWrite(${n}, ${n + 50})`).join(";"),
    );
    for (const n of pwmPins) {
      const [first, second] = gaps(run.toggles(pin(n)).slice(-3));
      expect((255 * Math.min(first, second)) / (first + second), `D${n}`).toBeCloseTo(n + 50.4, 0);
    }
  });

  test(`millis, Serial, SPI, Wire, EEPROM, the ADC and INTn work on the ${name}`, async () => {
    const run = await runSketch(
      config,
      30,
      `pinMode(2, INPUT_PULLUP); attachInterrupt(digitalPinToInterrupt(2), count, FALLING);
      delay(10); Serial.println(millis()); Serial.println(falls); Serial.println(Serial.parseInt());
      SPI.begin(); Serial.println(SPI.transfer(1));
      Wire.begin(); Wire.beginTransmission(0x20); Serial.println(Wire.endTransmission());
      EEPROM.write(E2END, 77); Serial.println(EEPROM.read(E2END));
      pinMode(${lastAnalog}, INPUT_PULLUP); Serial.println(analogRead(${lastAnalog})); Serial.println(analogRead(A0))`,
      {
        before:
          "#include <EEPROM.h>\n#include <SPI.h>\n#include <Wire.h>\nvolatile int falls; void count() { falls++; }",
        typed: "123\n",
        presses: [
          ["D2", MS, MS],
          ["D2", 3 * MS, MS],
        ],
        chips: { [pin(MISO)]: () => 1, [pin(SDA)]: () => 0 },
      },
    );
    // Timer 0 overflows every 1.024 ms, so millis() has counted to 9.
    expect(run.printed.trim().split("\r\n").map(Number)).toEqual([9, 2, 123, 255, 0, 77, 1023, 0]);
    expect(run.toggles(pin(SCK))).toHaveLength(16);
  });
}

test("a Mega runs code, and reads PROGMEM, above 128 kB", async () => {
  const { printed } = await runSketch(
    ATMEGA2560,
    20,
    `Serial.print(pgm_get_far_address(far) >> 17); Serial.write(pgm_read_byte_far(pgm_get_far_address(far)));
    void (*volatile call)() = greet; call()`,
    {
      before: `asm(".pushsection .progmem.filler, \\"a\\"\\nfiller: .space 140000\\n.global far\\nfar: .ascii \\"F!\\"\\n.popsection");
        extern const char far[]; void greet() { delay(5); Serial.print("ar"); }`,
    },
  );
  expect(printed).toBe("1Far");
});

test("a Mega returns to an address of exactly 128 kB", async () => {
  // The vectors take 228 bytes. The SBI is a mark.
  const before = `asm(".pushsection .progmem.filler, \\"ax\\"\\nback: ret\\n.org 0x1fffc - 228\\nedge: call back\\nsbi 6, 0\\nret\\n.popsection");`;
  const main = `asm("call edge"); uint32_t to = pgm_get_far_address(edge) + 4; say(to >> 16); say(to >> 8); say(to)`;
  const run = await probe(
    500,
    main,
    `#include <avr/pgmspace.h>\nextern const char edge[];\n${before}`,
    { config: ATMEGA2560 },
  );
  expect([run.marks.length, run.said]).toEqual([1, [2, 0, 0]]);
});

test("a Mega's other serial ports send on their own pins, and are not shown", async () => {
  const setup = [1, 2, 3]
    .map((n) => `Serial${n}.begin(${n} * 125000L); Serial${n}.print("UU")`)
    .join(";");
  const run = await runSketch(ATMEGA2560, 2, setup);
  const bitCycles = ["18", "16", "14"].map(
    (pin) => gaps(run.toggles(portPinOf(ATMEGA2560, pin)))[0],
  );
  expect([bitCycles, run.printed]).toEqual([[128, 64, 40], ""]);
});

test("an edge on a Mega's INT0 ends power-down, and one on INT4 does not", async () => {
  const run = await probe(
    9000,
    "PORTD = 1; PORTE = 0x10; EICRA = EICRB = 2; EIMSK = 0x11; SMCR = 5; sei(); for (;;) sleep_cpu()",
    "ISR(INT0_vect) { mark(); } ISR(INT4_vect) { mark(); }",
    {
      config: ATMEGA2560,
      presses: [
        ["D2", 2000, 500],
        ["D21", 5000, 500],
      ],
    },
  );
  expect(run.marks.map((at) => Math.floor(at / 100))).toEqual([50]);
});
