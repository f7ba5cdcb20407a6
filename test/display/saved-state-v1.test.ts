// Version 1 saved five lists: the module, its history, the write, CLR and BL, and a table of breaches.
import { Display, IDLE_PINS, PIN } from "hdlx";
import { expect, test } from "vitest";
import { MS } from "../support/pins.js";

const [NEVER, NOT_DUE] = [-1e30, 1e30];
const SELECTED = IDLE_PINS & ~(PIN.CE1 | PIN.CE2);
const KINDS = ["fault", "startup", "notMeasurable"];
const RULES = [
  ...["tAS", "tAH", "tDS", "tDH", "tCES", "tCEH", "tW", "tWD", "tCLR", "tCLRD"],
  ...["address-change", "undriven", "flicker", "bl-dimming", "clear-blanked"],
];

/** An HDLO-2416 with "   A" in it, 1000 ns in. The pins of `low` have just fallen. */
function version1({ low = 0, hasShownText = false, isWritten = true, breach = "" } = {}) {
  const characters = 0x41 | (0x20 << 7) | (0x20 << 14) | (0x20 << 21);
  const fellNs = (pin) => (low & pin ? 1000 : NEVER);
  const rowOf = (name) => (name === breach ? [2, 500, 7, PIN.A1] : [0, 0, 0, 0]);
  const state = [
    [1000, SELECTED & ~low, 0, SELECTED, characters, 0, NOT_DUE],
    [IDLE_PINS, 0, 1, isWritten ? 600 : NOT_DUE, hasShownText],
    [0, 0, 0, 0, fellNs(PIN.WR), NEVER, fellNs(PIN.WR), NEVER, 0, false, false],
    [fellNs(PIN.CLR), fellNs(PIN.CLR), 0, NEVER, NEVER, 0],
    KINDS.flatMap((kind) => RULES.flatMap((rule) => rowOf(`${kind} ${rule}`))),
  ];
  return { version: 1, of: "HDLO-2416", state };
}

function restored(saved) {
  const display = new Display();
  display.restore(saved);
  return display;
}

test("the memories, pins and time are kept", () => {
  const display = restored(version1());
  expect([display.frame().text, display.pins, display.timeNs]).toEqual(["   A", SELECTED, 1000]);
  expect(display.save()).toMatchObject({ version: 2, state: { breaches: [] } });
});

test.each(RULES)("a breach of %s is kept, of each kind", (rule) => {
  const breach = { rule, count: 2, timeNs: 500, measuredNs: 7 };
  const lists = KINDS.map((kind) => {
    const display = restored(version1({ breach: `${kind} ${rule}` }));
    return [display.violations(), display.notMeasurable()];
  });
  expect(lists).toMatchObject([
    [[breach], []],
    [[{ ...breach, startup: true }], []],
    [[], [breach]],
  ]);
  expect(lists[0][0][0].startup).toBeUndefined();
});

test.each([
  [{}, 0, true],
  [{}, 5 * MS, undefined],
  [{ isWritten: false }, 5 * MS, true],
  [{ hasShownText: true }, 0, undefined],
])("a clear mends a fault until text shows: with %o, after %i ns", (history, waitNs, startup) => {
  const display = restored(version1({ ...history, breach: "fault tW" }));
  display.set(2000, {});
  display.set(3000 + waitNs, { CLR: 0 });
  display.set(13_000 + waitNs, { CLR: 1 });
  expect(display.violations().map((violation) => violation.startup)).toEqual([startup]);
});

test.each([
  ["WR", "tW"],
  ["CLR", "tCLR"],
])("a pulse on %s that was under way is timed, and is no glitch", (pin, rule) => {
  const display = restored(version1({ low: PIN[pin], isWritten: false }));
  display.set(1060, { [pin]: 1 });
  expect(display.violations()).toMatchObject([{ rule, measuredNs: 60 }]);
  expect(display.violations()[0].startup).toBeUndefined();
});

test.each([
  ["no lists", () => ({})],
  ["a list missing", (lists) => lists.slice(1)],
  ["a list too many", (lists) => [...lists, []]],
  ["a number for a list", (lists) => lists.with(1, 0)],
  ["a short table", (lists) => lists.with(4, lists[4].slice(4))],
])("a state with %s is damaged", (_, damage) => {
  const saved = version1();
  expect(() => restored({ ...saved, state: damage(saved.state) })).toThrow("damaged at state. ");
});

test("a later version is not read as version 1", () => {
  expect(() => restored({ ...version1(), version: 3 })).toThrow("version must be 1 to 2");
});
