// The two ways to drive a display: `set`, by name, and `step`, by masks.
import { Board, Display, IDLE_PINS, PIN } from "hdlx";
import { describe, expect, test } from "vitest";
import { bench, play } from "../support/pins.js";

describe("set", () => {
  const pinsAfter = (part, ...changes) => play(new Display(part), [...changes.entries()]).pins;

  test.each([
    ["HDLO-2416", "CE1 CE2 CLR CUE CU WR A1 A0 - - D0 D1 D2 D3 D6 D5 D4 BL"],
    ["HDLO-3416", "- - CE1 CE2 CLR - A0 A1 WR CU CUE - - BL - D0 D1 D2 D3 D4 D5 D6"],
    ["DLO3416", "CE1 CE2 CE3 CE4 CLR - A0 A1 WR CU CUE - - BL - D0 D1 D2 D3 D4 D5 D6"],
    ["DL-1414", "D5 D4 WR A1 A0 - - D0 D1 D2 D3 D6"],
  ])("takes the package pins of the %s, and ignores power and spare ones", (part, pinout) => {
    const names = pinout.split(" ");
    const movedBy = (pin) => pinsAfter(part, { [pin]: 0 }) ^ pinsAfter(part, { [pin]: 1 });
    expect(names.map((_, at) => movedBy(at + 1))).toEqual(names.map((name) => PIN[name] ?? 0));
  });

  test("takes the groups D and A, and keeps the pins that it does not name", () => {
    expect(pinsAfter("HDLO-2416", { D: 0x7f, A: 2 }, { D: 0x41, WR: undefined })).toBe(
      IDLE_PINS | PIN.D6 | PIN.D0 | PIN.A1,
    );
  });

  test("reads an undriven pin as inactive, until it is driven again", () => {
    const active = { BL: 0, CUE: 1, D: 3 };
    const floating = { BL: "z", CUE: "z", D: "z" };
    expect(pinsAfter("HDLO-2416", active, floating)).toBe(IDLE_PINS);
    expect(pinsAfter("HDLO-2416", floating, { D1: 1 })).toBe(IDLE_PINS | PIN.D1);
  });

  test.each(["CU", "wr", "0", "13", "1A", "x1", "1.", " 1"])("refuses the pin %j", (pin) => {
    expect(() => pinsAfter("DL-1414", { [pin]: 0 })).toThrow(
      `the DL-1414 has no pin "${pin}". Use D0, D1, D2, D3, D4, D5, D6, A0, A1, WR, D, A, or 1 to 12`,
    );
  });

  test.each([
    ["WR", 1],
    ["A", 3],
    ["D", 127],
  ])("refuses a value of %s over %i", (pin, most) => {
    expect(() => pinsAfter("HDLO-2416", { [pin]: most + 1 })).toThrow(
      `the value of ${pin} must be a whole number from 0 to ${most}, not ${most + 1}`,
    );
  });

  test("twice at one time is one step, on a display and on a board", () => {
    const display = new Display();
    const board = new Board({ wires: { A0: 1, A1: 1, D1: 0, D2: 0, D3: 0, D4: 0, D5: 0, D6: 1 } });
    display.set(0, { CE1: 0, CE2: 0, A: 3, D: 0x41 });
    board.set(0, { D0: 1, WR: 1 });
    for (const target of [display, board]) {
      target.set(1000, { WR: 0 });
      target.set(2000, { D0: 0 });
      target.set(2000, { WR: 1 });
      expect(target.frame().text).toBe("A   ");
      expect(target.violations()).toMatchObject([{ rule: "tDH", measuredNs: 0 }]);
    }
  });

  test("again at one time takes back what the first call broke, and only that", () => {
    const { display, set } = bench();
    set({ WR: 0 });
    set({ WR: 1 }, 60);
    set({ WR: 0 });
    for (const WR of [1, 0, 1, 0]) display.set(4080, { WR });
    expect(display.violations()).toMatchObject([{ rule: "tW", count: 1, measuredNs: 60 }]);
  });
});

describe("step", () => {
  test("takes masks, in which an undriven pin's level does not count", () => {
    const display = new Display();
    const writing = (IDLE_PINS & ~(PIN.CE1 | PIN.CE2 | PIN.WR)) | PIN.A1;
    display.step(10, writing | 0x43, PIN.D1);
    expect([display.frame().text, display.pins]).toEqual([" A  ", writing | 0x41]);
  });

  test("ignores the pins that the part lacks", () => {
    const display = new Display("DLG1414");
    display.step(0, PIN.CE1 | 0x41, PIN.CU);
    expect(display.frame()).toMatchObject({ text: "   A", levels: [1, 1, 1, 1] });
    expect(display.violations()).toEqual([]);
  });
});

describe("time", () => {
  test("is 0 before the first step, which may be earlier, and a frame's is whole", () => {
    const display = new Display();
    expect([display.timeNs, display.pins]).toEqual([0, IDLE_PINS]);
    display.step(-7.25, IDLE_PINS);
    expect([display.timeNs, display.frame().timeNs]).toEqual([-7.25, -7]);
  });

  test.each([
    ["set", {}],
    ["step", IDLE_PINS],
  ])("may stand still in %s, but not run backwards", (method, pins) => {
    const display = new Display();
    display[method](5, pins);
    display[method](5, pins);
    expect(() => display[method](4, pins)).toThrow("4 ns does not follow 5 ns");
  });
});
