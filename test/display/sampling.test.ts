// What a capture cannot show, since it began late or was sampled coarsely, is not held against it.
import { Display } from "hdlx";
import { describe, expect, test } from "vitest";
import { bench, MS, play } from "../support/pins.js";

const SELECTED = { CE1: 0, CE2: 0, A: 3, D: 0x41 };
const rulesOf = (violations) => violations.map(({ rule }) => rule);

describe("at the first step", () => {
  test.each([
    ["HDLO-2416", { WR: 0 }],
    ["HDLO-2416", { CLR: 0 }],
    ["HPDL-2416", { WR: 0 }],
    ["HPDL-2416", { CLR: 0 }],
    ["HPDL-2416", { CLR: 0, BL: 0 }],
  ])("a pulse that is under way is not judged: %s with %o", (part, pins) => {
    const display = play(new Display(part), [
      [0, { ...SELECTED, ...pins }],
      [30, { WR: 1, CLR: 1 }],
      [5 * MS, {}],
    ]);
    expect(display.violations()).toEqual([]);
  });

  test("an HPDL's clear that is under way may have been long enough, so it takes effect", () => {
    const display = play(new Display("HPDL-2416", { seed: 1 }), [
      [0, { CLR: 0 }],
      [30, { CLR: 1 }],
    ]);
    expect(display.frame().codes).toEqual([0, 0, 0, 0]);
  });

  test("WR is taken to have just fallen, so an enable after it is late by no more", () => {
    const display = play(new Display(), [
      [1000, { WR: 0 }],
      [1300, { CE1: 0, CE2: 0 }],
    ]);
    expect(display.violations()).toMatchObject([{ rule: "tCES", measuredNs: -300 }]);
  });
});

describe("a sampled time", () => {
  test.each([
    [75, [], []],
    [74, [], ["tW"]],
    [56, [], ["tW"]],
    [55, ["tW"], []],
  ])("of %i ns for a tW of 75, at 20 ns a sample, breaks %j and may break %j", (ns, ...rules) => {
    const { display, set } = bench("HDLO-2416", { resolutionNs: 20 });
    set({ WR: 0 });
    set({ WR: 1 }, ns);
    expect([display.violations(), display.notMeasurable()].map(rulesOf)).toEqual(rules);
  });

  test.each([
    [3_999_500, "    ", [], ["tCLR"]],
    [3_999_000, "A   ", ["tCLR"], []],
  ])("of %i ns for an HPDL's clear, at 1 MHz, leaves %j", (lengthNs, text, ...rules) => {
    const { display, print, set } = bench("HPDL-2416", { resolutionNs: 1000 });
    print("A");
    set({ CLR: 0 }, 2 * MS);
    set({ CLR: 1 }, lengthNs);
    expect(display.frame().text).toBe(text);
    expect([display.violations(), display.notMeasurable()].map(rulesOf)).toEqual(rules);
  });

  test("that may have been a full clear is still held to having BL high", () => {
    const { set, rules } = bench("HPDL-2416", { resolutionNs: 1000 });
    set({ CLR: 0, BL: 0 });
    set({ CLR: 1 }, 3_999_500);
    expect(rules()).toEqual(["clear-blanked"]);
  });

  test.each([
    [101_000, []],
    [101_001, ["flicker"]],
  ])("of %i ns for BL's period, at 1 MHz, breaks %j", (periodNs, broken) => {
    const { set, rules } = bench("HDLO-2416", { resolutionNs: 1000 });
    for (let pulse = 0; pulse < 4; pulse++) {
      set({ BL: 0 }, 30_000);
      set({ BL: 1 }, periodNs - 30_000);
    }
    expect(rules()).toEqual(broken);
  });

  test("is counted with the certain or the doubtful, however they alternate", () => {
    const { display, set } = bench("HDLO-2416", { resolutionNs: 20 });
    for (const pulseNs of [70, 40, 60, 30, 65, 50]) {
      set({ WR: 0 });
      set({ WR: 1 }, pulseNs);
    }
    expect(display.violations()).toMatchObject([{ count: 3, measuredNs: 30 }]);
    expect(display.notMeasurable(5)).toMatchObject([{ module: 5, count: 3, measuredNs: 60 }]);
  });

  test("of 0 could hide a whole clear, but an edge on BL is not one", () => {
    const { display, set } = bench("DL2416T", { resolutionNs: 2000 });
    for (const changes of [{ WR: 0 }, { A: 1 }, { WR: 1 }, { BL: 0 }]) set(changes);
    expect(display.violations().map(({ rule, startup }) => [rule, startup])).toEqual([
      ["address-change", undefined],
    ]);
  });

  test("that is doubtful stays so after a clear", () => {
    const { display, set } = bench("HDLO-2416", { resolutionNs: 20 });
    set({ WR: 0 });
    set({ WR: 1 }, 70);
    set({ CLR: 0 });
    set({ CLR: 1 }, 10_000);
    expect([display.violations(), display.notMeasurable()].map(rulesOf)).toEqual([[], ["tW"]]);
  });
});

test.each([
  [128.2, []],
  [128.199, [{ rule: "tW", timeNs: 128, measuredNs: 74.999 }]],
])("fractional times are good to a picosecond: WR low from 53.2 to %f ns", (riseNs, violations) => {
  // As doubles, 128.2 - 53.2 is a little under 75.
  const display = play(new Display(), [
    [0, SELECTED],
    [53.2, { WR: 0 }],
    [riseNs, { WR: 1 }],
  ]);
  expect(display.violations()).toMatchObject(violations);
  expect(display.notMeasurable()).toEqual([]);
});
