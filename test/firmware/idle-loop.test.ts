// Idle loops are skipped. Each is held to a twin that takes the same cycles, but counts and so is run.
import { expect } from "vitest";
import { testWith } from "../support/tools.js";
import { gaps, MS, probe } from "./probe.js";

const test = testWith("avr-gcc");

/** The period is prime, so the interrupt comes at every point of a loop. */
const PERIOD = 1009;
const TIMER = `OCR1A = ${PERIOD - 1}; TIMSK1 = 1 << OCIE1A; TCCR1B = 1 << WGM12 | 1; sei()`;
const HANDLER = "volatile char flag; ISR(TIMER1_COMPA_vect) { mark(); }";
const looping = (code) => `${TIMER}; asm volatile("${code}")`;

test.each([
  ["a short loop", "1: adiw r24, 1 \\n rjmp 1b", "1: sbiw r24, 0 \\n rjmp 1b"],
  ["a long jump", "1: inc r24 \\n jmp 1b", "1: nop \\n jmp 1b"],
  [
    "a wait on RAM",
    "1: lds r24, flag \\n inc r25 \\n rjmp 1b",
    "1: lds r24, flag \\n tst r24 \\n breq 1b",
  ],
])("interrupts come on the same cycles in %s", async (_, counting, idle) => {
  const [run, skipped] = await Promise.all(
    [counting, idle].map((code) => probe(10 * MS, looping(code), HANDLER)),
  );
  expect(run.marks.length).toBe(Math.floor((10 * MS) / PERIOD));
  expect(new Set(gaps(run.marks)).size).toBeGreaterThan(1);
  expect(skipped.marks).toEqual(run.marks);
});

test("a loop ends when an interrupt sets its flag", async () => {
  const handler = "volatile char flag; ISR(TIMER1_COMPA_vect) { flag = 1; }";
  const { marks } = await probe(
    MS,
    `${TIMER}; for (;;) { while (!flag); flag = 0; mark(); }`,
    handler,
  );
  expect(marks.length).toBe(Math.floor(MS / PERIOD));
  // The loop is five cycles long.
  for (const gap of gaps(marks)) expect(Math.abs(gap - PERIOD)).toBeLessThan(8);
});

test.each([
  ["a delay", "wait(50000)"],
  ["a wait on a timer's register", "TCCR1B = 1; while (TCNT1 < 50000)"],
  // 49 ticks of 1,024 cycles are 50,176, counted from the prescaler's reset.
  ["a wait on one that long stays the same", "GTCCR = 2; TCCR2B = 7; while (TCNT2 != 49)", 50_176],
])("%s is not cut short or drawn out", async (_, code, cycles = 50_000) => {
  const [gap] = gaps((await probe(10 * MS, `mark(); ${code}; mark()`)).marks);
  expect(Math.abs(gap - cycles)).toBeLessThan(20);
});

test("an hour in for (;;); is within reach", async () => {
  // Run instruction by instruction, this would far outlast the test's time limit.
  const main = "TIMSK1 = 1 << TOIE1; TCCR1B = 5; sei()";
  const { marks } = await probe(3_600_000 * MS, main, "ISR(TIMER1_OVF_vect) { mark(); }");
  expect(marks.length).toBe(Math.floor((3_600_000 * MS) / (1024 * 65_536)));
});
