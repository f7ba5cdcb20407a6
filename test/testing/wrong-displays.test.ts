// Every wrong model must fail both the properties, however few their runs, and the vectors.
import { PIN } from "hdlx";
import { checkDisplay } from "hdlx/testing";
import { describe, expect, test } from "vitest";
import { conformanceVectors } from "../../src/testing/vectors.js";
import { altered, Hdlx, Hpdl, isOpen } from "./models.js";

const writesIf = (is) => ({ isWriting: (self, right, pins) => is(pins, right(pins), self) });
const ignoresWrite = (is) => writesIf((pins, right, self) => right && !is(pins, self));
const ignoresClear = (is) => ({ isClearing: (_, right, pins) => right(pins) && !is(pins) });
const afterCall = (method, more) => ({
  [method](self, right, argument) {
    const old = structuredClone({ codes: self.codes, bits: self.bits, control: self.control });
    right(argument);
    more(self, argument, old);
  },
});
const dueAfter = (ns) => ({ isDue: (self) => self.now - self.sinceNs >= ns });
const fell = (self, pin) => self.before[pin] && !self.pins[pin];

/** Ignores a write that begins within `ns` of a step that `isBusy`. */
const recovers = (ns, isBusy) => ({
  isWriting: (self, right, pins) => right(pins) && !(self.now - self.busyNs < ns),
  ...afterCall("update", (self) => isBusy(self) && Object.assign(self, { busyNs: self.now })),
});

const EITHER = {
  "stores nothing": { store() {} },
  "never clears": { clear() {} },
  "clears three digits": afterCall("clear", (self, _, old) =>
    self.codes.splice(2, 1, old.codes[2]),
  ),
  "loses one code at one address": ignoresWrite(({ CU, A, D }) => CU && A === 2 && D === 0x5e),
  "cannot write a space": ignoresWrite(({ CU, D }) => CU && D === 0x20),
  "writes with both enables high": writesIf(({ CE1, CE2, WR }) => CE1 === CE2 && !WR),
  "writes with either enable low": writesIf(({ CE1, CE2, WR }) => !(CE1 && CE2) && !WR),
  "writes attributes with CE2 high": writesIf((pins) =>
    isOpen({ ...pins, CE2: pins.CU && pins.CE2 }),
  ),
  "ignores WR": writesIf((pins) => isOpen({ ...pins, WR: 0 })),
  "latches as WR falls": writesIf((_, right, self) => right && fell(self, "WR")),
  "takes one write for each chip enable": {
    isWriting: (self, right, pins) => right(pins) && !self.isSpent,
    ...afterCall("update", (self, pins) => {
      self.isSpent = !pins.CE1 && (self.isSpent || (pins.WR && !self.before.WR));
    }),
  },
  "needs 1 µs between writes": recovers(1000, (self) => isOpen(self.before) && self.pins.WR),
  "needs 2 µs after a clear": recovers(2000, (self) => !self.before.CLR && self.pins.CLR),
  "takes no character under a cursor": ignoresWrite(({ CU, A }, self) => CU && self.hasCursor(A)),
  "takes no attributes while blanked": ignoresWrite(({ CU, BL }) => !CU && !BL),
  "drops the cursor at a character write": afterCall("store", (self, { CU, A }) => {
    if (CU) self.bits[A] &= ~1;
  }),
  "drops the cursors when CUE falls": afterCall("update", (self) => {
    if (fell(self, "CUE")) self.bits = self.bits.map((bits) => bits & ~1);
  }),
  "blinks its cursor": { hasCursor: (self, right, at) => right(at) && self.now % 1e9 < 5e8 },
  "does not clear while selected": ignoresClear(({ CE1, CE2 }) => !CE1 && !CE2),
  "does not clear with just CE2 low": ignoresClear(({ CE1, CE2 }) => CE1 && !CE2),
  "does not clear with CUE high": ignoresClear(({ CUE }) => CUE),
};

/** One for each row of EFD, MB, DBD, BL, CUE and the cursor bit. */
const WRONG_ROWS = Array.from({ length: 64 }, (_, row) => {
  const level = (self, right, at) => {
    const { control, bits, pins } = self;
    const inputs = [control & 0x40, control & 4, bits[at] & 2, pins.BL, pins.CUE, bits[at] & 1];
    const isRow = inputs.every((input, bit) => Boolean(input) === Boolean((row >> bit) & 1));
    return isRow ? Number(!right(at)) : right(at);
  };
  return [`has row ${row} of the light table wrong`, { level }];
});

const WRONG_HDLX = {
  ...EITHER,
  ...Object.fromEntries(WRONG_ROWS),
  "writes during a clear": { isClearing: (self) => fell(self, "CLR") },
  "does not clear while blanked": ignoresClear(({ BL }) => !BL),
  "keeps MB through a clear": afterCall("clear", (self, _, { control }) => {
    self.control = control & 0x04;
  }),
  "keeps DBD through a clear": afterCall("clear", (self, _, { bits }) => {
    self.bits = bits.map((old) => old & 2);
  }),
  "takes no EFD at address 2": afterCall("store", (self, { CU, A }) => {
    if (!CU && A === 2) self.control &= ~0x40;
  }),
  "takes no character with MB set": ignoresWrite(({ CU }, self) => CU && self.control & 4),
};

const WRONG_HPDL = {
  ...EITHER,
  "clears at once": dueAfter(0),
  "clears in 10 µs": dueAfter(10e3),
  "clears in 2 ms": dueAfter(2e6),
  "needs 5 ms to clear": dueAfter(5e6),
  "adds short pulses up": {
    isDue: (self) => self.lowNs + self.now - self.lastNs >= 4e6,
    ...afterCall("update", (self) => {
      const moreNs = self.isClearing(self.before) ? self.now - self.lastNs : 0;
      self.lowNs = self.isDue() && moreNs ? 0 : (self.lowNs ?? 0) + moreNs;
      self.lastNs = self.now;
    }),
  },
  "finishes a clear that was cut short": afterCall("update", (self, pins) => {
    if (self.now >= self.dueNs) {
      self.clear();
      self.dueNs = undefined;
    }
    if (fell(self, "CLR") && pins.BL) self.dueNs = self.now + 4e6;
  }),
  "looks at BL only as a clear ends": {
    isClearing: (_, __, { CLR }) => !CLR,
    isDue: (self, right) => right() && self.pins.BL,
    mayStore: (_, __, { CU, CLR, BL }) => !CU || CLR || !BL,
  },
  "clears with BL low": { isClearing: (_, __, { CLR }) => !CLR },
  "clears its cursors": afterCall("clear", (self) => self.bits.fill(0)),
  "takes no cursor during a clear": { mayStore: (self, _, pins) => !self.isClearing(pins) },
  "takes no character with CLR and BL low": { mayStore: (_, __, { CU, CLR }) => !CU || CLR },
  "halves its cursor": { level: (self, right, at) => right(at) / (self.hasCursor(at) ? 2 : 1) },
  "does not blank its cursor": { level: (self, right, at) => right(at) || +self.hasCursor(at) },
  "obeys MB": { level: (self, right, at) => (self.control & 4 ? 0 : right(at)) },
};

/** The datasheets leave open whether a write acts by level or as WR rises. */
const ON_THE_EDGE = {
  isWriting: (self, _, pins) => isOpen(self.before) && !isOpen(pins),
  store: (self, right) => right(self.before),
};
const RIGHT = { "acts by level": {}, "latches as WR rises": ON_THE_EDGE };

function pinsOf(mask) {
  const controls = Object.entries(PIN).filter(([name]) => !/^[AD]\d/.test(name));
  const levels = controls.map(([name, bit]) => [name, mask & bit ? 1 : 0]);
  return { ...Object.fromEntries(levels), D: mask & 0x7f, A: (mask >> 7) & 3 };
}

function failsVectors(model, vectors) {
  let timeNs = 0;
  return vectors.some(({ steps, codes, levels, cursors }) => {
    for (const [waitNs, mask] of steps) {
      timeNs += waitNs;
      model.step(timeNs, pinsOf(mask));
    }
    return JSON.stringify(model.read()) !== JSON.stringify({ codes, levels, cursors });
  });
}

describe.each([
  ["HDLx", Hdlx, WRONG_HDLX, RIGHT],
  ["HPDL", Hpdl, WRONG_HPDL, { ...RIGHT, "clears in 2.4 ms, as when cold": dueAfter(2.4e6) }],
])("an %s model", (_, Model, wrong, right) => {
  const { part } = Model;
  const vectors = conformanceVectors(part, 1);

  test.each(Object.entries(right))("passes if it %s", (_, changes) => {
    expect(() => checkDisplay(() => altered(Model, changes), { part })).not.toThrow();
    expect(failsVectors(altered(Model, changes), vectors)).toBe(false);
  });

  test.each(Object.entries(wrong))("fails if it %s", (_, changes) => {
    const check = () => checkDisplay(() => altered(Model, changes), { part, runs: 1 });
    expect(check).toThrow(/properties fail.*\nexpected /s);
    expect(failsVectors(altered(Model, changes), vectors)).toBe(true);
  });
});

test("an HPDL model may clear each digit as it scans it", () => {
  const scanning = afterCall("update", (self) => {
    if (!self.isClearing(self.before)) return;
    const [first, last] = [self.sinceNs, self.now].map((ns) => Math.floor(ns / 1e6));
    for (let slot = first; slot <= last; slot++) self.codes[slot % 4] = 0;
  });
  expect(() => checkDisplay(() => altered(Hpdl, scanning), { part: Hpdl.part })).not.toThrow();
});
