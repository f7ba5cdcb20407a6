// How violations are worded, grouped and ordered.
import { Display } from "hdlx";
import { describe, expect, test } from "vitest";
import { bench, MS, play } from "../support/pins.js";

describe("the message", () => {
  const SELECTS = { DL3416: { CE1: 1, CE2: 1, CE3: 0, CE4: 0 }, "HPDL-1414": {}, DLG1414: {} };

  /** WR is low from 1000 to 2000 ns. `events` has the other changes, by their time. */
  function messageOf(part, rule, events) {
    const display = play(new Display(part), [
      [0, SELECTS[part] ?? { CE1: 0, CE2: 0 }],
      [1000, { WR: 0 }],
      [2000, { WR: 1 }],
      ...Object.entries(events).map(([timeNs, changes]) => [Number(timeNs), changes]),
    ]);
    return display.violations().find((violation) => violation.rule === rule)?.message;
  }

  const slowBl = Object.fromEntries(
    [0, 1, 2, 3, 4, 5].map((at) => [(at + 1) * MS, { BL: at % 2 }]),
  );

  test.each([
    [
      "HDLO-2416",
      "tAS",
      { 995: { A: 1 } },
      "A0, A1 or CU settled 5 ns before WR fell; the part needs 10 ns. Set them earlier.",
    ],
    [
      "HPDL-1414",
      "tAS",
      { 1900: { A: 1 } },
      "A0 or A1 settled 100 ns before WR rose; the part needs 150 ns. Set them earlier.",
    ],
    [
      "HPDL-2416",
      "tWD",
      { 995: { A: 1 } },
      "A0, A1 or CU settled 5 ns before WR fell; the part needs 20 ns. Set them earlier.",
    ],
    [
      "HDLO-2416",
      "tAH",
      { 2005: { A: 1 } },
      "A0, A1 or CU changed 5 ns after the write ended; the part needs 40 ns. Wait after raising WR.",
    ],
    [
      "HDLO-2416",
      "tDS",
      { 1995: { D: 1 } },
      "The data settled 5 ns before the write ended; the part needs 50 ns. Set it before WR falls.",
    ],
    [
      "HDLO-2416",
      "tDH",
      { 2005: { D: 1 } },
      "The data changed 5 ns after the write ended; the part needs 40 ns. Wait after raising WR.",
    ],
    [
      "HDLO-2416",
      "tCES",
      { 500: { CE1: 1 }, 1005: { CE1: 0 } },
      "A chip enable fell 5 ns after WR. Select the module first, then lower WR.",
    ],
    [
      "DL3416",
      "tCES",
      { 500: { CE1: 0 }, 1005: { CE1: 1 } },
      "A chip enable became active 5 ns after WR. Select the module first, then lower WR.",
    ],
    [
      "HPDL-2416",
      "tCES",
      { 500: { CE1: 1 }, 1860: { CE1: 0 } },
      "A chip enable fell 140 ns before WR rose; the part needs 150 ns. Select the module earlier.",
    ],
    [
      "HPDL-2416",
      "tCEH",
      { 2000: { CE1: 1 } },
      "A chip enable rose 0 ns after WR; the part needs 50 ns. Keep the module selected longer.",
    ],
    [
      "DL3416",
      "tCEH",
      { 1500: { CE1: 0 } },
      "A chip enable ceased to be active while WR was still low. Raise WR first, then deselect the module.",
    ],
    [
      "HDLO-2416",
      "tCEH",
      { 1500: { CE1: 1 }, 2000: { WR: 0 } },
      "A chip enable rose while WR was still low. Raise WR first, then deselect the module.",
    ],
    [
      "DLG1414",
      "tW",
      { 1080: { WR: 1 } },
      "The write lasted 80 ns; the part needs 90 ns. Hold WR low longer. The times are borrowed from the DLx3416.",
    ],
    [
      "HDLO-2416",
      "tCLR",
      { 3000: { CLR: 0 }, 5500: { CLR: 1 } },
      "CLR was low for 2.5 µs; the part needs 10 µs. Hold it low longer.",
    ],
    [
      "HDLO-2416",
      "tCLRD",
      { 0: { CLR: 0 }, 700: { CLR: 1 } },
      "A write began 300 ns after CLR rose; the part needs 1 µs. Wait after a clear, with WR high.",
    ],
    [
      "HDLO-2416",
      "address-change",
      { 1500: { A0: 1, CU: 0, D: 1 } },
      "A0, CU changed while WR was low, so the data also went to another place. Set the address and CU before WR falls.",
    ],
    [
      "DLG1414",
      "address-change",
      { 1500: { A1: 1 } },
      "A1 changed while WR was low, so the data also went to another place. Set the address before WR falls.",
    ],
    [
      "DLG1414",
      "undriven",
      { 500: { A: "z" } },
      "A write found A0, A1 undriven. Make each an output, or tie it to a rail.",
    ],
    [
      "HDLO-2416",
      "flicker",
      slowBl,
      "BL pulsed with a period of 2 ms, which may flicker. Keep it to 100 µs (10 kHz) or less.",
    ],
    [
      "DL2416T",
      "flicker",
      slowBl,
      "BL pulsed with a period of 2 ms, which may flicker. Keep it to 400 µs (2.5 kHz) or less.",
    ],
    [
      "HPDL-2416",
      "bl-dimming",
      slowBl,
      "BL pulsed with a period of 2 ms, but this part is not meant to be dimmed by BL. Use BL only to blank or flash.",
    ],
    [
      "HPDL-2416",
      "clear-blanked",
      { 3000: { CLR: 0, BL: 0 }, [5 * MS]: { CLR: 1 } },
      "BL was low during a clear, so nothing was cleared. Keep BL high for 4 ms while CLR is low.",
    ],
  ])("for the %s's %s says what was wrong and how to fix it", (part, rule, events, message) => {
    expect(messageOf(part, rule, events)).toBe(message);
  });
});

describe("breaches of a rule", () => {
  function afterPulses(lengths) {
    const rig = bench();
    for (const pulseNs of lengths) {
      rig.set({ WR: 0 });
      rig.set({ WR: 1 }, pulseNs);
    }
    return rig.display;
  }

  test("are grouped, with the first time, the worst case and a fix", () => {
    expect(afterPulses([60, 20, 70]).violations()).toEqual([
      {
        rule: "tW",
        module: 0,
        timeNs: 2060,
        count: 3,
        measuredNs: 20,
        requiredNs: 75,
        message: "The write lasted 20 ns; the part needs 75 ns. Hold WR low longer.",
      },
    ]);
  });

  test("are one group, from before the first text and after it", () => {
    const { display, set } = bench();
    set({ D: 0x41, WR: 0 });
    set({ A0: 1 });
    set({ WR: 1 });
    set({ WR: 0 }, 5 * MS);
    set({ A1: 1 });
    expect(display.violations()).toMatchObject([
      { timeNs: 4000, count: 2, measuredNs: null, requiredNs: null },
    ]);
    expect(display.violations()[0].message).toMatch(/^A0, A1 changed/);
  });

  test("take no more room for being many", () => {
    const rowsAfter = (count) => afterPulses(Array(count).fill(60)).save().state.breaches.length;
    expect(rowsAfter(20)).toBe(rowsAfter(1));
  });

  test("keep their own count and worst case while other rules are broken between them", () => {
    const { display, set } = bench();
    const write = (pulseNs) => [set({ WR: 0, D: 0 }), set({ WR: 1 }, pulseNs)];
    write(60);
    set({ D: 1 }, 10);
    set({ A: 1 }, 10);
    write(1000);
    set({ D: 1 }, 5);
    write(50);
    expect(display.violations(7)).toMatchObject([
      { rule: "tW", module: 7, count: 2, measuredNs: 50 },
      { rule: "tDH", module: 7, count: 2, measuredNs: 5 },
      { rule: "tAH", module: 7, count: 1, measuredNs: 20 },
    ]);
  });
});
