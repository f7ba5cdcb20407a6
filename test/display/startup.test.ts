import { Board, Display } from "hdlx";
import { describe, expect, test } from "vitest";
import { bench, MS, play } from "../support/pins.js";

const kinds = (display) =>
  display.violations().map(({ rule, startup }) => `${rule}${startup ? " at start-up" : ""}`);

describe("a short write", () => {
  const shortWrite = ({ set }, A) => {
    set({ A, D: 0x58 });
    set({ WR: 0 });
    set({ WR: 1 }, 60);
  };

  test.each([
    ["overwritten before any text", (rig) => rig.print("TEMP"), "tW at start-up"],
    [
      "cleared before any text",
      ({ set }) => [set({ CLR: 0 }), set({ CLR: 1 }, 10_000)],
      "tW at start-up",
    ],
    ["left in a digit that the text does not reach", (rig) => rig.print("ON"), "tW"],
    ["seen, and only then overwritten", (rig) => [rig.set({}, 5 * MS), rig.print("TEMP")], "tW"],
  ])("%s", (_, follow, kind) => {
    const rig = bench();
    shortWrite(rig, 0);
    follow(rig);
    rig.set({}, 5 * MS);
    expect(kinds(rig.display)).toEqual([kind]);
  });

  test("after text has shown is a fault, though it is overwritten at once", () => {
    const rig = bench();
    rig.print("TEMP");
    rig.set({}, 5 * MS);
    shortWrite(rig, 0);
    rig.print("TEMP");
    expect(kinds(rig.display)).toEqual(["tW"]);
  });
});

test("writes that an enable strobes, with WR low from the first, are not start-up", () => {
  const events = [
    [0, { WR: 0, CE2: 0, CE1: 1, A: 3, D: 0x41 }],
    [1000, { CE1: 0 }],
    [2000, { CE1: 1 }],
    [5 * MS, {}],
  ];
  expect(kinds(play(new Display(), events))).toEqual(["tCES", "tCEH"]);
});

describe("unknown is not short", () => {
  const SELECTED = { CE1: 0, CE2: 0, A: 3, D: 0x41 };

  test.each(["WR", "CLR"])("a pulse on %s that was under way at the first step", (pin) => {
    const display = play(new Display(), [
      [0, { ...SELECTED, [pin]: 0 }],
      [30, { [pin]: 1 }],
      [5 * MS, {}],
    ]);
    expect(display.violations()).toEqual([]);
  });

  test.each([
    [3_999_500, "    ", []],
    [3_998_000, "A   ", ["tCLR"]],
  ])("an HPDL clear of %i ns, sampled at 1 MHz, leaves %j", (lengthNs, text, rules) => {
    const { display, print, set } = bench("HPDL-2416", { resolutionNs: 1000 });
    print("A");
    set({ CLR: 0 }, 2 * MS);
    set({ CLR: 1 }, lengthNs);
    expect([display.frame().text, kinds(display)]).toEqual([text, rules]);
    expect(display.notMeasurable()).toHaveLength(1 - rules.length);
  });

  test("two sets at one time are one step, on a display and on a board", () => {
    const display = new Display();
    const board = new Board({ wires: { A0: 1, A1: 1, D1: 0, D2: 0, D3: 0, D4: 0, D5: 0, D6: 1 } });
    display.set(0, SELECTED);
    board.set(0, { D0: 1, WR: 1 });
    for (const target of [display, board]) {
      target.set(1000, { WR: 0 });
      target.set(2000, { D0: 0 });
      target.set(2000, { WR: 1 });
      expect(target.frame().text).toBe("A   ");
      expect(target.violations()).toMatchObject([{ rule: "tDH", measuredNs: 0 }]);
    }
  });
});
