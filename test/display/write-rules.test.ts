// Which pins each rule of a write watches, and from which edge. timing.test.ts has the figures.
import { Display } from "hdlx";
import { describe, expect, test } from "vitest";
import { play } from "../support/pins.js";

/** `rule measuredNs` for each violation of a module that is selected at time 0. */
function broken(part, events) {
  return play(new Display(part), [[0, { CE1: 0, CE2: 0 }], ...events])
    .violations()
    .map(({ rule, measuredNs, count }) => `${rule} ${measuredNs}${count > 1 ? ` ×${count}` : ""}`);
}

const PULSE = [
  [1000, { WR: 0 }],
  [2000, { WR: 1 }],
];
const aroundWrite = (events, part = "HDLO-2416") => broken(part, [...PULSE, ...events]);

test.each([
  [995, { CU: 0 }, "tAS 5"],
  [1000, { A0: 1 }, "tAS 0"],
  [1500, { A0: 1 }, "address-change null"],
  [2000, { A1: 1 }, "tAH 0"],
  [2005, { CU: 0 }, "tAH 5"],
  [2005, { A0: "z" }, "tAH 5"],
  [2000, { D6: 1 }, "tDH 0"],
  [2005, { D6: "z" }, "tDH 5"],
])("with WR low from 1000 to 2000 ns, a change at %i ns to %o is %s", (timeNs, pins, rule) => {
  expect(aroundWrite([[timeNs, pins]])).toEqual([rule]);
});

test.each([
  ["HDLO-2416", "D6", ["tDS 5", "tDH 5"]],
  ["HPDL-2416", "D0", ["tDS 5", "tDH 5"]],
  ["HPDL-2416", "D1", []],
  ["DL2416T", "D0", ["tDS 5", "tDH 5"]],
  ["DL2416T", "D6", []],
])("a write with CU low times only the bits that it stores: %s, %s", (part, pin, rules) => {
  const events = [
    [500, { CU: 0 }],
    [1995, { [pin]: 1 }],
    [2005, { [pin]: 0 }],
  ];
  expect(aroundWrite(events, part)).toEqual(rules);
});

test("each hold time ends at its own pins' first change, and counts once", () => {
  const changes = [{ A0: 1 }, { A1: 1 }, { D0: 1 }, { D1: 1 }, { CE1: 1 }, { CE2: 1 }];
  const inTurn = (list) => list.map((pins, at) => [2001 + at, pins]);
  expect(aroundWrite(inTurn(changes), "HPDL-2416")).toEqual(["tAH 1", "tDH 3", "tCEH 5"]);
  expect(aroundWrite(inTurn(changes.toReversed()), "HPDL-2416")).toEqual([
    "tCEH 1",
    "tDH 3",
    "tAH 5",
  ]);
});

test("the hold times of one write end when the next begins", () => {
  const next = [
    [2010, { WR: 0 }],
    [2020, { D: 1 }],
    [3000, { WR: 1 }],
  ];
  expect(aroundWrite(next)).toEqual([]);
});

describe("where an enable works the gate", () => {
  test("times are measured from its edges", () => {
    const events = [
      [500, { CE2: 1 }],
      [1295, { A: 1 }],
      [1300, { CE2: 0 }],
      [1320, { D: 1 }],
      [1360, { CE2: 1 }],
      [1380, { D: 0 }],
    ];
    expect(aroundWrite(events)).toEqual([
      "tAS 5",
      "tCES -300",
      "tDS 40",
      "tCEH -640",
      "tW 60",
      "tDH 20",
    ]);
  });

  test("tCEH is measured to WR's rise, and counts once", () => {
    const events = [
      [1500, { CE1: 1 }],
      [1510, { CE2: 1 }],
      [9000, {}],
    ];
    expect(aroundWrite(events, "HPDL-2416")).toEqual(["tCEH -500"]);
  });

  test("tCEH has no figure while WR is still low", () => {
    const events = [
      [1000, { WR: 0 }],
      [1500, { CE1: 1 }],
      [1600, {}],
    ];
    expect(broken("HDLO-2416", events)).toEqual(["tCEH null"]);
  });

  test("an HPDL may be selected after WR falls, since its tCES runs to the rise", () => {
    const events = [
      [500, { CE1: 1 }],
      [1850, { CE1: 0 }],
    ];
    expect(aroundWrite(events, "HPDL-2416")).toEqual([]);
  });
});

describe("tCLRD", () => {
  test("is 0 for a write that is open as CLR rises, and counts once", () => {
    const events = [
      [0, { CLR: 0 }],
      [1500, { CLR: 1 }],
      [1600, { D: 1 }],
    ];
    expect(aroundWrite(events)).toEqual(["tCLRD 0"]);
  });

  test("does not bind an HPDL", () => {
    const events = [
      [0, { CLR: 0 }],
      [1000, { CLR: 1 }],
    ];
    expect(aroundWrite(events, "HPDL-2416")).toEqual([]);
  });
});

describe("undriven pins", () => {
  const named = (events, part = "HDLO-2416") =>
    play(new Display(part), [[0, { CE1: 0, CE2: 0 }], ...events])
      .violations()
      .map(({ message, count }) => [/found (.*) undriven/.exec(message)?.[1], count]);

  test.each([
    ["HDLO-2416", { CU: "z" }, [["CU", 1]]],
    ["HDLO-2416", { A1: "z", D2: "z", BL: "z" }, [["D2, A1", 1]]],
    ["HDLO-2416", { CUE: "z", CLR: "z", BL: "z" }, []],
    ["HDLO-2416", { CU: 0, D5: "z" }, [["D5", 1]]],
    ["HPDL-2416", { CU: 0, D: "z" }, [["D0", 1]]],
    ["HPDL-2416", { CU: 0, D5: "z" }, []],
  ])("on the %s, a write with %o names %j", (part, pins, names) => {
    expect(named([[500, pins], ...PULSE], part)).toEqual(names);
  });

  test.each([
    [{ D: "z" }, []],
    [{ A0: "z" }, [["A0", 1]]],
  ])("only data may float early in a write: %o names %j", (pins, names) => {
    expect(named([[500, pins], [1500, { D: 0x41, A: 0 }], ...PULSE])).toEqual(names);
  });

  test.each([
    [{ WR: 0, A0: "z", D1: "z", BL: "z" }, [["D1, A0", 1]]],
    [{ WR: 0, D1: "z" }, []],
    [{ WR: 1, A0: "z" }, []],
  ])("at the first step, %o names %j", (pins, names) => {
    expect(named([[0, pins]])).toEqual(names);
  });

  test("count once a write, and all are named", () => {
    const second = [
      [3000, { A0: 0, D4: "z" }],
      [4000, { WR: 0 }],
      [5000, { WR: 1 }],
    ];
    expect(named([[500, { A0: "z" }], [1500, {}], ...PULSE, ...second])).toEqual([["D4, A0", 2]]);
  });
});
