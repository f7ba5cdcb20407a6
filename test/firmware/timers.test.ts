// Expected values are the ATmega328P datasheet's formulas and tables.
import { expect } from "vitest";
import { testWith } from "../support/tools.js";
import { gaps, MS, probe } from "./probe.js";

const test = testWith("avr-gcc");
const OUTPUTS = "DDRB = 0x0e; DDRD = 0x68;";
const PINS = [
  ["PD6", "PD5"],
  ["PB1", "PB2"],
  ["PB3", "PD3"],
];
const mode = (timer, WGM, COM, CS = 1) =>
  `TCCR${timer}A = ${COM | (WGM & 3)}; TCCR${timer}B = ${((WGM >> 2) << 3) | CS};`;

const EIGHT_BIT = [
  [1, "dual", 255],
  [3, "fast", 255],
  [5, "dual", 99, "OCRA"],
  [7, "fast", 99, "OCRA"],
];
const SIXTEEN_BIT = [
  ...[255, 511, 1023].flatMap((TOP, at) => [
    [1 + at, "dual", TOP],
    [5 + at, "fast", TOP],
  ]),
  ...[8, 10, 14].flatMap((WGM) => [
    [WGM, WGM === 14 ? "fast" : "dual", 999, "ICR"],
    [WGM + 1, WGM === 14 ? "fast" : "dual", 999, "OCRA"],
  ]),
];

for (const [timer, modes] of [EIGHT_BIT, SIXTEEN_BIT, EIGHT_BIT].entries()) {
  for (const [WGM, slope, TOP, topIn] of modes) {
    test(`timer ${timer} in mode ${WGM} has the duty of each compare value`, async () => {
      const period = slope === "fast" ? TOP + 1 : 2 * TOP;
      const values = [TOP >> 1, 0, TOP, 1, TOP - 1, TOP, 0];
      const cases = [0xa0, 0xf0].flatMap((COM) => values.map((OCR) => ({ COM, OCR })));
      const setTop = { ICR: `ICR1 = ${TOP};`, OCRA: `OCR${timer}A = ${TOP};` }[topIn] ?? "";
      const steps = cases.map(
        ({ COM, OCR }) =>
          `${mode(timer, WGM, COM)} OCR${timer}A = OCR${timer}B = ${OCR}; ${setTop}
          wait(${3 * period}); mark(); wait(${period});`,
      );
      const run = await probe(
        60 * period + 2000,
        `${OUTPUTS} ${mode(timer, WGM, 0, 0)} ${setTop} ${steps.join("\n")}`,
      );
      for (const pin of PINS[timer].slice(topIn === "OCRA" ? 1 : 0)) {
        const highCycles = run.marks.map(
          (start) =>
            Array.from({ length: period }, (_, at) => run.levelAt(pin, start + at)).filter(Boolean)
              .length,
        );
        expect(highCycles).toEqual(
          cases.map(({ COM, OCR }) => {
            const high = slope === "fast" ? OCR + 1 : 2 * OCR;
            return COM === 0xa0 ? high : period - high;
          }),
        );
      }
      expect(run.notices).toEqual([]);
    });
  }

  const divisors = timer === 2 ? [1, 8, 32, 64, 128, 256, 1024] : [1, 8, 64, 256, 1024];
  test(`timer ${timer} at OCR = 0 is high for one clock in 256, at each prescaler`, async () => {
    for (const [index, N] of divisors.entries()) {
      const setUp = mode(timer, timer === 1 ? 5 : 3, 0x80, index + 1);
      const run = await probe(800 * N + 200, OUTPUTS + setUp);
      expect(gaps(run.toggles(PINS[timer][0])).slice(0, 3)).toEqual([N, 255 * N, N]);
    }
  });
}

test("COM = 1 toggles in CTC, and in PWM only OCnA with a variable TOP", async () => {
  const toggling = async (WGM) => {
    const run = await probe(2000, `${OUTPUTS} OCR0A = 49; OCR0B = 9; ${mode(0, WGM, 0x50)}`);
    return PINS[0].map((pin) => gaps(run.toggles(pin))[1]);
  };
  expect(await toggling(2)).toEqual([50, 50]);
  expect(await toggling(7)).toEqual([50, undefined]);
  expect(await toggling(5)).toEqual([98, undefined]);
  expect(await toggling(3)).toEqual([undefined, undefined]);
});

test("a new compare value waits for BOTTOM in fast PWM", async () => {
  const run = await probe(1000, `${OUTPUTS} OCR0A = 199; ${mode(0, 3, 0x80)} wait(300); OCR0A = 9`);
  expect(gaps(run.toggles("PD6")).slice(0, 3)).toEqual([200, 56, 10]);
});

test("a TOP below the count is missed until the counter wraps", async () => {
  const run = await probe(
    70_000,
    `${OUTPUTS} OCR1A = 999; ${mode(1, 4, 0x40)} wait(1500); OCR1A = 99`,
  );
  expect(gaps(run.toggles("PB1")).slice(0, 2)).toEqual([65_536 + 100, 100]);
});

test("forcing a match moves the pin and sets no flag; an input pin shows no PWM", async () => {
  const run = await probe(
    2000,
    `DDRB = 2; TCCR1A = _BV(COM1A0); TCCR1C = _BV(FOC1A); say(TIFR1); ${mode(2, 3, 0x80)}`,
  );
  expect([run.levelAt("PB1", 2000), run.said, run.edges.PB3]).toEqual([1, [0], []]);
});

test("a timer counts and captures edges that the firmware makes", async () => {
  const run = await probe(
    500,
    `DDRB = 1; DDRD = 0x20; TCCR1B = _BV(ICES1) | 7;
    for (char n = 0; n < 6; n++) PIND = 0x20;
    PORTB = 1; PIND = 0x20; wait(8); TCCR1B = 0; say(TCNT1); say(ICR1); say(TIFR1 & _BV(ICF1))`,
  );
  expect(run.said).toEqual([4, 3, 0x20]);
});

test("ICR1 takes a write only as TOP", async () => {
  const run = await probe(500, `ICR1 = 7; say(ICR1); ${mode(1, 12, 0, 0)} ICR1 = 7; say(ICR1)`);
  expect([run.said, run.notices]).toEqual([[0, 7], [expect.stringContaining("ICR1")]]);
});

test("TSM holds the prescaler in reset", async () => {
  const run = await probe(
    3000,
    "GTCCR = 0x81; TCCR0B = 3; wait(1000); say(TCNT0); GTCCR = 0; wait(650); say(TCNT0)",
  );
  expect(run.said).toEqual([0, 10]);
});

test("with AS2, Timer 2 keeps the crystal's time whatever CLKPR and PRR say", async () => {
  const run = await probe(
    300 * MS,
    `DDRB = 8; ASSR = _BV(AS2); OCR2A = 255; ${mode(2, 2, 0x40, 2)} say(ASSR);
    while (ASSR & 0x1f); say(ASSR); _delay_ms(100); CLKPR = 0x80; CLKPR = 3; PRR = 0xff`,
  );
  // OCR2AUB, TCR2AUB and TCR2BUB; then 8 × 256 cycles of 32,768 Hz, which is 62.5 ms.
  expect(run.said).toEqual([0x2b, 0x20]);
  expect(gaps(run.toggles("PB3")).map(Math.round)).toEqual(Array(3).fill(62.5 * MS));
});
