// The truth tables and timing limits of the 1414 and Siemens parts, from their datasheets.
import { Display, getPart } from "hdlx";
import { describe, expect, test } from "vitest";
import { play } from "../support/pins.js";

const LOW_ENABLES = { CE1: 0, CE2: 0 };
const FOUR_ENABLES = { CE1: 1, CE2: 1, CE3: 0, CE4: 0 };
const SIEMENS = [
  ["DL2416T", LOW_ENABLES, 1],
  ["DLO2416", LOW_ENABLES, 0.5],
  ["DL3416", FOUR_ENABLES, 1],
  ["DLG3416", FOUR_ENABLES, 0.5],
];

function selected(part, enables = {}) {
  const display = new Display(part);
  const set = (changes) => display.set(display.timeNs + 2000, changes);
  const write = (A, D, more = {}) => {
    for (const changes of [{ A, D, ...more }, { WR: 0 }, { WR: 1 }]) set(changes);
  };
  set(enables);
  return { display, set, write };
}

describe.each(["HPDL-1414", "DL-1414", "DLR1414"])("the %s", (part) => {
  test("follows the bus while WR is low, and only then", () => {
    const { display, set } = selected(part);
    const shown = [{ A: 3, D: 0x41 }, { WR: 0 }, { D: 0x42 }, { WR: 1 }, { A: 0, D: 0x43 }].map(
      (changes) => {
        set(changes);
        return display.frame().text;
      },
    );
    expect(shown).toEqual(["    ", "A   ", "B   ", "B   ", "B   "]);
    expect(display.violations()).toEqual([]);
  });

  test("has D5, D4 and D6 on pins 1, 2 and 12, and WR on pin 3", () => {
    const { display, set } = selected(part);
    for (const changes of [{ 12: 1, 2: 1, 8: 1, 4: 1 }, { 3: 0 }, { 3: 1 }]) set(changes);
    expect(display.frame().text).toBe(" Q  ");
  });

  test.each(["CE1", "CU", "CUE", "CLR", "BL"])("has no %s", (pin) => {
    expect(() => new Display(part).set(0, { [pin]: 0 })).toThrow(`has no pin "${pin}"`);
  });
});

describe.each(SIEMENS)("the %s", (part, enables, cursorLevel) => {
  test.each(Object.keys(enables))("takes no write with %s inactive", (pin) => {
    const { display, write } = selected(part, enables);
    write(3, 0x41);
    write(2, 0x42, { [pin]: 1 - enables[pin] });
    expect(display.frame().text).toBe("A   ");
  });

  test("takes no write with WR high", () => {
    const { display, set } = selected(part, enables);
    set({ A: 3, D: 0x41 });
    expect(display.frame().text).toBe("    ");
  });

  test.each([
    [{ BL: 0, CUE: 1 }, [0, 0], true],
    [{ BL: 1, CUE: 0 }, [1, 1], false],
    [{ BL: 1, CUE: 1 }, [cursorLevel, 1], true],
  ])("stores only D0 of a cursor write: %j gives %j", (pins, levels, isCursor) => {
    const { display, set, write } = selected(part, enables);
    write(3, 0x41);
    write(3, 0x3f, { CU: 0 });
    write(2, 0x3e);
    set(pins);
    expect(display.frame()).toMatchObject({
      text: "A   ",
      levels: [...levels, levels[1], levels[1]],
      cursors: [isCursor, false, false, false],
    });
  });

  test("takes a write while it is blanked", () => {
    const { display, set, write } = selected(part, enables);
    write(3, 0x41, { BL: 0 });
    set({ BL: 1 });
    expect(display.frame()).toMatchObject({ text: "A   ", levels: [1, 1, 1, 1] });
  });

  test.each([{}, { BL: 0 }, { WR: 0 }, { CE1: 1 - enables.CE1 }])(
    "clears characters and cursors, with %j",
    (pins) => {
      const { display, set, write } = selected(part, enables);
      write(3, 0x41);
      write(2, 1, { CU: 0, CUE: 1 });
      set({ ...pins, CLR: 0 });
      expect(display.frame()).toMatchObject({
        codes: [32, 32, 32, 32],
        cursors: Array(4).fill(false),
      });
    },
  );

  const rulesAfter = (events) =>
    play(new Display(part), [[0, enables], ...events])
      .violations()
      .map(({ rule }) => rule);

  test.each([0, 1])("needs 1 µs of CLR, and 1 µs after it (%i ns short)", (short) => {
    const clear = [
      [1000, { CLR: 0 }],
      [2000 - short, { CLR: 1 }],
    ];
    const write = [
      [3000 - 2 * short, { WR: 0 }],
      [4000, { WR: 1 }],
    ];
    expect(rulesAfter([...clear, ...write])).toEqual(short ? ["tCLR", "tCLRD"] : []);
  });

  test.each([
    [400_000, []],
    [401_000, ["flicker"]],
  ])("dims by BL at a period of %i ns: %j", (periodNs, rules) => {
    const edges = Array.from({ length: 12 }, (_, edge) => [
      ((edge + 1) * periodNs) / 2,
      { BL: edge % 2 },
    ]);
    expect(rulesAfter(edges)).toEqual(rules);
  });

  test.each([0, 1])("must be selected from WR's fall to its rise (%i ns short)", (short) => {
    const [off, on] = [{ CE1: 1 - enables.CE1 }, { CE1: enables.CE1 }];
    const events = [
      [500, off],
      [1000, { WR: 0 }],
      [1000 + short, on],
      [2000 - short, off],
      [2000, { WR: 1 }],
    ];
    expect(rulesAfter(events)).toEqual(short ? ["tCES", "tCEH"] : []);
  });
});

const SIEMENS_TIMES = { tAS: 10, tW: 90, tDS: 50, tDH: 40, tAH: 40 };

describe.each([
  ["HPDL-1414", {}, { tAS: 150, tWD: 20, tW: 130, tDS: 80, tDH: 50, tAH: 50 }],
  ["DL-1414", {}, { tAS: 500, tWD: 125, tW: 375, tDS: 300, tDH: 100, tAH: 100 }],
  ["DLG1414", {}, SIEMENS_TIMES],
  ...SIEMENS.map(([part, enables]) => [part, enables, SIEMENS_TIMES]),
])("a write to the %s", (part, enables, limits) => {
  /** Ample in all but one time. Where tAS ends as WR rises, it is tWD and tW together. */
  function violationsWith(rule, ns) {
    const times = { tAS: 2000, tWD: 2000, tW: 2000, tDS: 1000, tDH: 2000, tAH: 2000, [rule]: ns };
    const isToRise = "tWD" in limits;
    if (isToRise && rule === "tAS") Object.assign(times, { tW: limits.tW, tWD: ns - limits.tW });
    const riseNs = 10_000;
    return play(new Display(part), [
      [0, enables],
      [riseNs - times.tW - (isToRise ? times.tWD : times.tAS), { A: 3 }],
      [riseNs - times.tW, { WR: 0 }],
      [riseNs - times.tDS, { D: 0x41 }],
      [riseNs, { WR: 1 }],
      [riseNs + times.tDH, { D: 0 }],
      [riseNs + times.tAH, { A: 0 }],
    ]).violations();
  }

  test.each(Object.entries(limits))("needs a %s of %i ns", (rule, ns) => {
    expect(violationsWith(rule, ns)).toEqual([]);
    expect(violationsWith(rule, ns - 1)).toContainEqual(
      expect.objectContaining({ rule, measuredNs: ns - 1, requiredNs: ns }),
    );
  });

  test("says if its limit is borrowed", () => {
    expect(violationsWith("tW", 20)[0].message.includes("borrowed")).toBe(
      /^DL[OG][12]41/.test(part),
    );
  });
});

test.each([
  ["dl2416t", "DL2416T"],
  ["DL-2416T", "DL2416T"],
  ["DLG 3416", "DLG3416"],
  ["DL1414", "DL-1414"],
  ["hpdl1414", "HPDL-1414"],
  ["DLO-1414", "DLO1414"],
])("%s names the %s", (typed, name) => expect(getPart(typed).name).toBe(name));

test.each([
  ["HDLO-1414", "The nearest is DLO1414"],
  ["DL1414T", "The nearest is HPDL-1414"],
  ["DL2416", "The nearest is DL2416T"],
  ["HDLR-2416", "The nearest is HDLO-2416"],
  ["HDPL-1414", "Did you mean HPDL-1414?"],
  ["DL03416", "Did you mean DLO3416?"],
  ["DLx3416", "Did you mean DLR3416, DLO3416, DLG3416?"],
  ["MAX7219", '"MAX7219". List them all with hdlx parts'],
])("%s is refused: %s", (typed, advice) => expect(() => getPart(typed)).toThrow(advice));
