import { Display } from "hdlx";
import { describe, expect, test } from "vitest";
import { bench, play } from "../support/pins.js";

const ROOMY = { addressLead: 500, enableLead: 500, pulse: 1000, dataLead: 500 };
const ROOMY_HOLDS = { addressHold: 500, dataHold: 500, enableHold: 500 };

/** One write. Leads are before WR falls, but the data's is before it rises. */
function violationsOf(part, times, { fall = 10_000, ...options } = {}) {
  const cycle = { ...ROOMY, ...ROOMY_HOLDS, ...times };
  const rise = fall + cycle.pulse;
  const display = play(new Display(part, options), [
    [0, {}],
    [fall - cycle.addressLead, { A: 3 }],
    [fall - cycle.enableLead, { CE1: 0, CE2: 0 }],
    [fall, { WR: 0 }],
    [rise - cycle.dataLead, { D: 0x41 }],
    [rise, { WR: 1 }],
    [rise + cycle.addressHold, { A: 0 }],
    [rise + cycle.dataHold, { D: 0 }],
    [rise + cycle.enableHold, { CE1: 1 }],
  ]);
  return options.resolutionNs ? display : display.violations();
}

const HDLX_RULES = [
  ["tAS", 10, (ns) => ({ addressLead: ns })],
  ["tAH", 40, (ns) => ({ addressHold: ns })],
  ["tDS", 50, (ns) => ({ dataLead: ns })],
  ["tDH", 40, (ns) => ({ dataHold: ns })],
  ["tCES", 0, (ns) => ({ enableLead: ns })],
  ["tCEH", 0, (ns) => ({ enableHold: ns })],
  ["tW", 75, (ns) => ({ pulse: ns })],
];
const HPDL_RULES = [
  ["tCES", 150, (ns) => ({ pulse: 130, enableLead: ns - 130 })],
  ["tWD", 20, (ns) => ({ addressLead: ns })],
  ["tW", 130, (ns) => ({ pulse: ns })],
  ["tDS", 80, (ns) => ({ dataLead: ns })],
  ["tAH", 50, (ns) => ({ addressHold: ns })],
  ["tDH", 50, (ns) => ({ dataHold: ns })],
  ["tCEH", 50, (ns) => ({ enableHold: ns })],
];

describe.each([
  ["HDLO-2416", HDLX_RULES],
  ["HDLG-3416", HDLX_RULES],
  ["HPDL-2416", HPDL_RULES],
])("%s", (part, rules) => {
  test.each(rules)("%s is met at %i ns, and broken 1 ns under", (rule, limit, timesAt) => {
    expect(violationsOf(part, timesAt(limit))).toEqual([]);
    expect(violationsOf(part, timesAt(limit - 1))).toMatchObject([
      { rule, module: 0, count: 1, measuredNs: limit - 1, requiredNs: limit },
    ]);
  });
});

test("the HPDL's tAS is met at 150 ns, and broken 1 ns under", () => {
  // It is tWD and tW together, so it cannot be broken alone.
  expect(violationsOf("HPDL-2416", { addressLead: 20, pulse: 130 })).toEqual([]);
  expect(violationsOf("HPDL-2416", { addressLead: 19, pulse: 130 })).toMatchObject([
    { rule: "tWD" },
    { rule: "tAS", measuredNs: 149, requiredNs: 150 },
  ]);
});

test.each([
  ["tCLR", 10_000, (ns) => [ns, 5000]],
  ["tCLRD", 1000, (ns) => [20_000, ns]],
])("%s is met at %i ns, and broken 1 ns under", (rule, limit, timesAt) => {
  const [met, broken] = [limit, limit - 1].map(timesAt).map(([lowNs, waitNs]) => {
    const { display, set, print } = bench();
    print("ABCD");
    set({ CLR: 0 });
    set({ CLR: 1 }, lowNs);
    expect(display.frame().text).toBe("    ");
    set({ WR: 0 }, waitNs);
    return display.violations();
  });
  expect(met).toEqual([]);
  expect(broken).toMatchObject([{ rule, measuredNs: limit - 1, requiredNs: limit }]);
});

test.each([
  [{ A1: 1 }, "address-change", "A1 changed while WR was low"],
  [{ CU: 0 }, "address-change", "CU changed while WR was low"],
  [{ D3: "z" }, "undriven", "D3 undriven"],
  [{ A0: "z" }, "undriven", "A0 undriven"],
])("%o in a write is reported, and outside one is not", (change, rule, words) => {
  const [inside, outside] = [0, 1].map((WR) => {
    const { display, set } = bench();
    set({ WR });
    set(change);
    set({ WR: 1 });
    return display.violations();
  });
  expect(inside).toMatchObject([{ rule, message: expect.stringContaining(words) }]);
  expect(outside).toEqual([]);
});

test("the write rules do not bind a module that is not selected", () => {
  const { set, rules } = bench();
  set({ CE2: 1 });
  set({ WR: 0, A: 1 });
  set({ WR: 1, A: 2, D: 5 }, 1);
  expect(rules()).toEqual([]);
});

test("a nanosecond still counts after 100 hours", () => {
  const fall = 100 * 3600e9;
  expect(violationsOf("HDLO-2416", { pulse: 75 }, { fall })).toEqual([]);
  expect(violationsOf("HDLO-2416", { pulse: 74 }, { fall })).toMatchObject([
    { timeNs: fall + 74, measuredNs: 74 },
  ]);
});

test("a shortfall finer than the sample period is not measurable, and a larger one is a fault", () => {
  const display = violationsOf("HDLO-2416", { dataHold: 0, pulse: 25 }, { resolutionNs: 50 });
  expect(display.notMeasurable()).toMatchObject([{ rule: "tDH" }]);
  expect(display.violations()).toMatchObject([{ rule: "tW" }]);
});
