// A violation is start-up if what it spoiled is cleared or written again before any text shows.
import { Display } from "hdlx";
import { describe, expect, test } from "vitest";
import { bench, MS, play } from "../support/pins.js";

const kinds = (display) =>
  display.violations().map(({ rule, startup }) => `${rule}${startup ? " at start-up" : ""}`);

/** A bench with more verbs. `atPowerOn` joins its first step. */
function starting(part = "HDLO-2416", atPowerOn = {}, options = {}) {
  const rig = bench(part, options);
  const { display, set, write } = rig;
  set(atPowerOn, 0);
  const pulse = (pin, lowNs) => [set({ [pin]: 0 }), set({ [pin]: 1 }, lowNs)];
  const wait = (ns = 5 * MS) => set({}, ns);
  return {
    ...rig,
    pulse,
    wait,
    /** Too short for an HDLx and for an HPDL, and breaks nothing else. */
    shortWrite: (A, D = 0x58, CU = 1) => [set({ A, D, CU }), pulse("WR", 60)],
    clear: () => pulse("CLR", display.part.timing.tCLR),
    printSlowly() {
      for (const address of [3, 2, 1, 0]) [write(address, 0x41), wait()];
    },
    /** The violations once what was written has had time to show. */
    outcome() {
      wait();
      return kinds(display);
    },
  };
}

describe("a short write", () => {
  test.each([
    ["overwritten before any text", (rig) => rig.print("TEMP"), "tW at start-up"],
    ["cleared before any text", (rig) => rig.clear(), "tW at start-up"],
    ["left in a digit that the text does not reach", (rig) => rig.print("ON"), "tW"],
    ["left while its digit's attributes are written", (rig) => rig.write(0, 0, 0), "tW"],
    ["seen, and only then overwritten", (rig) => [rig.wait(), rig.print("TEMP")], "tW"],
    ["seen, and only then cleared", (rig) => [rig.wait(), rig.clear()], "tW"],
  ])("%s", (_, follow, kind) => {
    const rig = starting();
    rig.shortWrite(0);
    follow(rig);
    expect(rig.outcome()).toEqual([kind]);
  });

  test.each([
    [MS - 1, "tW at start-up"],
    [MS, "tW"],
  ])("that shows for %i ns before it is overwritten is %s", (shownNs, kind) => {
    const rig = starting();
    rig.shortWrite(0);
    rig.set({ WR: 0 }, shownNs);
    rig.set({ WR: 1 });
    expect(rig.outcome()).toEqual([kind]);
  });

  test.each([
    ["a letter on the left", (rig) => rig.write(3, 0x41), "tW"],
    ["a letter on the right", (rig) => rig.write(0, 0x41), "tW"],
    ["a code of 0, which has a glyph", (rig) => rig.write(2, 0), "tW"],
    ["spaces", (rig) => rig.print("    "), "tW at start-up"],
    ["letters with BL low", (rig) => [rig.set({ BL: 0 }), rig.print("TEMP")], "tW at start-up"],
    ["letters with MB set", (rig) => [rig.write(0, 4, 0), rig.print("TEMP")], "tW at start-up"],
  ])("overwritten at once, but long after %s", (_, prepare, kind) => {
    const rig = starting();
    prepare(rig);
    rig.wait();
    rig.shortWrite(1);
    rig.write(1, 0x41);
    expect(rig.outcome()).toEqual([kind]);
  });

  test.each([
    ["random memories", "HDLO-2416", () => {}],
    ["codes that the part shows as blanks", "HPDL-2416", (rig) => rig.print("temp")],
    [
      "writes that a clear kept out",
      "HPDL-2416",
      (rig) => [rig.set({ CLR: 0 }), rig.print("TEMP"), rig.wait(3 * MS), rig.clear()],
    ],
  ])("is still start-up after %s, which are not text", (_, part, prepare) => {
    const rig = starting(part, {}, { seed: 1 });
    prepare(rig);
    rig.wait();
    rig.shortWrite(1);
    rig.write(1, 0x41);
    expect(rig.outcome()).toEqual(["tW at start-up"]);
  });

  test("spoils only the digit that it reached", () => {
    const rig = starting();
    rig.write(3, 0x20);
    rig.shortWrite(0);
    rig.write(0, 0x41);
    expect(rig.outcome()).toEqual(["tW at start-up"]);
  });

  test("of a space is a fault, though it changed nothing", () => {
    const rig = starting();
    rig.shortWrite(0, 0x20);
    expect(rig.outcome()).toEqual(["tW"]);
  });

  test("is not mended by a write that a clear keeps out", () => {
    const rig = starting();
    rig.shortWrite(0);
    rig.set({ CLR: 0 });
    rig.write(0, 0x41);
    expect(rig.outcome()).toEqual(["tW"]);
  });

  test("is not mended by a clear that is too short", () => {
    const rig = starting();
    rig.shortWrite(0);
    rig.pulse("CLR", 9999);
    expect(rig.outcome()).toEqual(["tW", "tCLR"]);
  });

  test.each([
    ["HDLO-2416", "a clear", "tW at start-up", (rig) => rig.clear()],
    ["DL2416T", "a clear", "tW at start-up", (rig) => rig.clear()],
    ["HPDL-2416", "a clear", "tW", (rig) => rig.clear()],
    ["HPDL-2416", "text", "tW", (rig) => rig.print("TEMP")],
    ["HPDL-2416", "another digit's cursor", "tW", (rig) => rig.write(1, 0, 0)],
    ["HPDL-2416", "the same cursor", "tW at start-up", (rig) => rig.write(2, 0, 0)],
  ])("of a cursor on the %s, followed by %s, is %s", (part, _, kind, follow) => {
    const rig = starting(part);
    rig.shortWrite(2, 1, 0);
    follow(rig);
    expect(rig.outcome()).toEqual([kind]);
  });

  test.each([
    ["a deliberate one", {}],
    ["a glitch", { WR: "z" }],
  ])("after a clear is listed apart from %s before it", (_, atPowerOn) => {
    const rig = starting("HDLO-2416", atPowerOn);
    rig.shortWrite(0);
    rig.clear();
    rig.shortWrite(1);
    expect(rig.outcome()).toEqual(["tW at start-up", "tW"]);
    expect(rig.display.violations()).toMatchObject(Array(2).fill({ count: 1, measuredNs: 60 }));
  });
});

test("a write does not mend its own late address", () => {
  const rig = starting();
  rig.set({ A: 2, WR: 0 });
  rig.set({ D: 0x41 });
  rig.set({ WR: 1 });
  expect(rig.outcome()).toEqual(["tAS"]);
});

describe("a glitch on a WR that has never been high", () => {
  function glitched(D = 0, CU = 1, part = "HDLO-2416") {
    const rig = starting(part, { WR: "z" });
    rig.shortWrite(0, D, CU);
    return rig;
  }

  test("is start-up if no text ever shows", () => {
    expect(glitched().outcome()).toEqual(["tW at start-up"]);
  });

  test("is a fault if the letter that it wrote stays", () => {
    expect(glitched(0x58).outcome()).toEqual(["tW"]);
  });

  test.each([
    [100 * MS - 1, "tW at start-up"],
    [100 * MS, "tW"],
  ])("overwritten %i ns after the first character is %s", (afterNs, kind) => {
    const rig = glitched();
    rig.write(3, 0x41);
    rig.set({ A: 0 }, 2000);
    rig.set({ WR: 0 }, afterNs - 2000);
    rig.set({ WR: 1 });
    expect(rig.outcome()).toEqual([kind]);
  });

  test.each([
    ["HDLO-2416", 0x20, 1, "tW at start-up"],
    ["HDLO-2416", 0x00, 1, "tW"],
    ["HPDL-2416", 0x00, 1, "tW at start-up"],
    ["HDLO-2416", 0x00, 0, "tW at start-up"],
    ["HDLO-2416", 0x02, 0, "tW"],
    ["HPDL-2416", 0x02, 0, "tW at start-up"],
    ["HPDL-2416", 0x01, 0, "tW"],
  ])("is harmless if it stores what a clear would: %s, data %i, CU %i", (part, D, CU, kind) => {
    const rig = glitched(D, CU, part);
    rig.print("ON");
    expect(rig.outcome()).toEqual([kind]);
  });
});

describe("a WR that is low from power-on", () => {
  test.each([
    [0x20, "address-change at start-up"],
    [0x00, "address-change"],
  ])("ends a sound write as it rises, but left code %i on the way: %s", (D, kind) => {
    const rig = starting("HDLO-2416", { WR: 0, D });
    rig.write(3, 0x41);
    expect(rig.outcome()).toEqual([kind]);
  });

  test.each([
    [MS - 1, "address-change at start-up"],
    [MS, "address-change"],
  ])("and still low %i ns after the address moved is %s", (afterNs, kind) => {
    const rig = starting("HDLO-2416", { WR: 0 });
    rig.set({ A: 1 }, 5 * MS);
    rig.set({ D: 0x41 }, afterNs);
    expect(kinds(rig.display)).toEqual([kind]);
  });

  test("does not answer for the digits that it reached before a clear ended", () => {
    const rig = starting("HDLO-2416", { WR: 0, CLR: 0 });
    rig.set({ A: 3, D: 0x41 });
    rig.set({ CLR: 1 }, 10_000);
    rig.set({ WR: 1 });
    expect(rig.outcome()).toEqual(["address-change at start-up", "tCLRD at start-up"]);
  });

  test("answers for the digits that it reached after a clear, apart from those before", () => {
    const rig = starting("HPDL-2416", { WR: 0, D: 0x41 });
    rig.set({ A: 1 });
    rig.clear();
    rig.write(3, 0x42);
    expect(rig.outcome()).toEqual(["address-change at start-up", "address-change"]);
  });

  test("makes the first rise of an enable part of the set-up", () => {
    const rig = starting("HDLO-2416", { WR: 0, D: 0x41 });
    rig.set({ CE1: 1 });
    expect(rig.outcome()).toEqual(["tCEH at start-up"]);
  });

  test("does not excuse writes that an enable strobes", () => {
    const events = [
      [0, { WR: 0, CE2: 0, CE1: 1, A: 3, D: 0x41 }],
      [1000, { CE1: 0 }],
      [2000, { CE1: 1 }],
      [5 * MS, {}],
    ];
    expect(kinds(play(new Display(), events))).toEqual(["tCES", "tCEH"]);
  });
});

describe("a short clear", () => {
  const writeAll = (rig) => [rig.print("TEMP"), [0, 1, 2, 3].map((at) => rig.write(at, 0, 0))];

  test.each([
    ["HDLO-2416", "z", "nothing", "tCLR at start-up", () => {}],
    ["HDLO-2416", "z", "a write that never ends", "tCLR at start-up", (rig) => rig.set({ WR: 0 })],
    ["HDLO-2416", "z", "four slow characters", "tCLR at start-up", (rig) => rig.printSlowly()],
    ["HDLO-2416", "z", "three characters", "tCLR", (rig) => rig.print("OFF")],
    ["HDLO-2416", 1, "nothing", "tCLR", () => {}],
    ["HDLO-2416", 1, "four characters", "tCLR", (rig) => rig.print("TEMP")],
    ["HDLO-2416", 1, "all characters and attributes", "tCLR at start-up", writeAll],
    ["HDLO-2416", 1, "a full clear", "tCLR at start-up", (rig) => rig.clear()],
    ["HPDL-2416", 1, "four characters", "tCLR at start-up", (rig) => rig.print("TEMP")],
    ["HPDL-2416", 1, "four slow characters", "tCLR", (rig) => rig.printSlowly()],
  ])("on the %s, from CLR at %s and followed by %s, is %s", (part, CLR, _, kind, follow) => {
    const rig = starting(part, { CLR });
    rig.pulse("CLR", 500);
    follow(rig);
    expect(rig.outcome()).toEqual([kind]);
  });

  test.each([
    ["z", "clear-blanked at start-up"],
    [1, "clear-blanked"],
  ])("is judged like one that BL stopped: from CLR at %s, %s", (CLR, kind) => {
    const rig = starting("HPDL-2416", { CLR, BL: 0 });
    rig.clear();
    expect(rig.outcome()).toEqual([kind]);
  });

  test("long after the first text is a fault, even on a CLR that has never been high", () => {
    const rig = starting("HDLO-2416", { CLR: "z" });
    rig.print("TEMP");
    rig.wait(100 * MS);
    rig.pulse("CLR", 500);
    rig.clear();
    expect(rig.outcome()).toEqual(["tCLR"]);
  });
});

describe.each([
  ["HDLO-2416", "flicker"],
  ["HPDL-2416", "bl-dimming"],
])("slow pulses on the %s's BL", (part, rule) => {
  test.each([
    ["", rule],
    ["OFF", rule],
    ["TEMP", `${rule} at start-up`],
  ])("are no glitch of WR's, and before the text %j are %s", (text, kind) => {
    const rig = starting(part, { WR: "z" });
    rig.write(0, 0x20);
    for (let pulse = 0; pulse < 4; pulse++) rig.pulse("BL", MS);
    rig.print(text);
    expect(rig.outcome()).toEqual([kind]);
  });
});
