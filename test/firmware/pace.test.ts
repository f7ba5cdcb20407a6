import { expect, test } from "vitest";
import { Pace } from "../../src/firmware/pace.js";

const MS = 1e6;

test("a run that is ahead waits for the clock, and one a little behind catches up", () => {
  const pace = new Pace();
  expect(pace.waitMs(0, 5000)).toBe(0);
  expect(pace.waitMs(30 * MS, 5010)).toBe(20);
  expect(pace.waitMs(60 * MS, 5100)).toBe(0);
  expect(pace.waitMs(120 * MS, 5110)).toBe(10);
});

test("a minute's stall is not made up", () => {
  const pace = new Pace();
  pace.waitMs(0, 0);
  pace.waitMs(30 * MS, 60_000);
  expect(pace.waitMs(1030 * MS, 60_000)).toBe(800);
});

test("the speed is that of late, and a pause that was meant does not lower it", () => {
  const pace = new Pace();
  for (let ms = 0; ms <= 4000; ms += 100) pace.waitMs((ms / 4) * MS, ms);
  expect(pace.speed).toBe(0.25);
  for (let ms = 100; ms <= 2000; ms += 100) pace.waitMs((1000 + ms) * MS, 4000 + ms);
  expect(pace.speed).toBe(1);
  pace.resume();
  pace.waitMs(3100 * MS, 90_000);
  expect([pace.waitMs(3200 * MS, 90_000), pace.speed]).toEqual([100, 1]);
});
