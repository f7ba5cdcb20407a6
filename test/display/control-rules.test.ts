// The rules of the pins that act outside a write: BL and CLR.
import { describe, expect, test } from "vitest";
import { bench, MS } from "../support/pins.js";

describe("pulses on BL", () => {
  /** Each period is from one rise to the next, and ends with 30 µs low. */
  function pulsed(part, periods) {
    const { display, set } = bench(part);
    for (const periodNs of periods) {
      set({ BL: 0 }, periodNs - 30_000);
      set({ BL: 1 }, 30_000);
    }
    return display.violations();
  }

  test.each([
    ["HDLO-2416", 100_000, []],
    ["HDLO-2416", 100_001, [{ rule: "flicker", measuredNs: 100_001, requiredNs: 100_000 }]],
    ["HDLO-2416", 20 * MS - 1, [{ rule: "flicker" }]],
    ["HDLO-2416", 20 * MS, []],
    ["HPDL-2416", 50_000, [{ rule: "bl-dimming", measuredNs: 50_000, requiredNs: 20 * MS }]],
    ["HPDL-2416", 20 * MS - 1, [{ rule: "bl-dimming" }]],
    ["HPDL-2416", 20 * MS, []],
  ])("on the %s, a period of %i ns breaks %j", (part, periodNs, violations) => {
    expect(pulsed(part, Array(4).fill(periodNs))).toMatchObject(violations);
  });

  // The first pulse ends no period. Each later one has two edges that do.
  test.each([
    [[1, 1], []],
    [[1, 1, 1], [{ count: 1, timeNs: 3 * MS }]],
    [[1, 1, 1, 1, 1], [{ count: 3, timeNs: 3 * MS }]],
    [[1, 1, 50, 1, 50, 1], []],
  ])("need four bad edges in a row: periods of %j ms give %j", (periods, violations) => {
    const periodsNs = periods.map((ms) => ms * MS);
    expect(pulsed("HDLO-2416", periodsNs)).toMatchObject(violations);
  });

  test.each([
    ["HDLO-2416", 5 * MS],
    ["HPDL-2416", 2 * MS],
  ])("on the %s, the worst of 3, 5, 2 and 4 ms is %i ns", (part, measuredNs) => {
    const periodsNs = [3, 3, 3, 5, 2, 4].map((ms) => ms * MS);
    expect(pulsed(part, periodsNs)).toMatchObject([{ measuredNs }]);
  });

  test("are not made by clears", () => {
    const { set, rules } = bench();
    for (let edge = 0; edge < 12; edge++) set({ CLR: edge % 2 }, MS);
    expect(rules()).toEqual([]);
  });
});

describe("a clear", () => {
  /** Steps are pairs of the ms since the last one, and the changes. */
  function outcomeOf(part, steps) {
    const { display, set, print } = bench(part);
    print("ABCD");
    set({}, 200 * MS);
    for (const [ms, changes] of steps) set(changes, ms * MS);
    const violations = display.violations().map(({ rule, measuredNs }) => [rule, measuredNs / MS]);
    return [display.frame().text, ...violations];
  }

  /** CLR is low throughout, and BL high, low and high again for these times. */
  const interrupted = (firstMs, blankMs, secondMs) => [
    [1, { CLR: 0 }],
    [firstMs, { BL: 0 }],
    [blankMs, { BL: 1 }],
    [secondMs, { CLR: 1 }],
  ];

  test.each([
    [[4, 1, 1], ["    "]],
    [[1, 1, 4], ["    "]],
    [
      [3, 5, 2],
      ["ABCD", ["clear-blanked", 3]],
    ],
    [
      [2, 5, 3],
      ["ABCD", ["clear-blanked", 3]],
    ],
    [
      [1, 1, 1],
      ["ABCD", ["tCLR", 3]],
    ],
  ])("of an HPDL needs 4 ms on end with BL high: high, low, high for %j ms", (times, outcome) => {
    expect(outcomeOf("HPDL-2416", interrupted(...times))).toEqual(outcome);
  });

  test.each([
    ["HDLO-2416", 0.01],
    ["DL2416T", 0.001],
  ])("of the %s takes no notice of BL", (part, ms) => {
    expect(outcomeOf(part, interrupted(ms / 4, ms / 2, ms / 4))).toEqual(["    "]);
  });

  test("of an HPDL gets no credit from an earlier one", () => {
    const steps = [
      [1, { CLR: 0 }],
      [4, { CLR: 1, BL: 0 }],
      [1, { CLR: 0 }],
      [4, { CLR: 1 }],
    ];
    expect(outcomeOf("HPDL-2416", steps)).toEqual(["    ", ["clear-blanked", 0]]);
  });

  test("of an HPDL that was given up does not happen later", () => {
    const steps = [
      [1, { CLR: 0 }],
      [3, { CLR: 1 }],
      [10, {}],
    ];
    expect(outcomeOf("HPDL-2416", steps)).toEqual(["ABCD", ["tCLR", 3]]);
  });

  test.each([
    [1.999999, "ABCD"],
    [2, "    "],
  ])("of an HPDL is done 4 ms after it began, with CLR still low: 2 + %f ms", (ms, text) => {
    const steps = [
      [1, { CLR: 0 }],
      [2, { D: 1 }],
      [ms, {}],
    ];
    expect(outcomeOf("HPDL-2416", steps)).toEqual([text]);
  });
});
