// Every wrong model must fail both the properties, however few their runs, and the vectors.
import { checkDisplay } from "hdlx/testing";
import { describe, expect, test } from "vitest";
import { conformanceVectors, pinBitsOf } from "../../src/testing/vectors.js";
import { altered, Dl2416t, Dlx1414, Dlx3416, Hdlx, Hpdl, Hpdl1414, isOpen } from "./models.js";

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

const seeing = (alter) => ({
  update: (self, right, pins) => right({ ...pins, ...alter(pins, self) }),
});
const dimmedBy = (bit) => ({
  level: (self, right, at) => (self.control & bit ? 0.6 : 1) * right(at),
});

const EITHER_SIEMENS = {
  "keeps its cursors through a clear": afterCall("clear", (self, _, { bits }) => {
    self.bits = bits;
  }),
  "does not clear while blanked": ignoresClear(({ BL }) => !BL),
  "writes during a clear": { isClearing: (self) => fell(self, "CLR") },
  "obeys D1, as DBD": { level: (self, right, at) => right(at) || (self.bits[at] & 2) / 2 },
  ...Object.fromEntries([2, 3, 4, 5, 6].map((bit) => [`obeys D${bit}`, dimmedBy(1 << bit)])),
  "takes any data but 0 for a cursor": seeing(({ CU, D }) => (CU ? {} : { D: Math.sign(D) })),
  "does not blank its cursor": { level: (self, right, at) => right(at) || +self.hasCursor(at) },
};

const WRONG_DL2416T = {
  ...EITHER,
  ...EITHER_SIEMENS,
  "selects with CE1 high": seeing(({ CE1 }) => ({ CE1: 1 - CE1 })),
  "halves its cursor": WRONG_HPDL["halves its cursor"],
};

const WRONG_DLX3416 = {
  ...EITHER_SIEMENS,
  ...Object.fromEntries(
    Object.entries({ CE1: 1, CE2: 1, CE3: 0, CE4: 0 }).flatMap(([pin, active]) => [
      [`ignores ${pin}`, seeing(() => ({ [pin]: active }))],
      [`inverts ${pin}`, seeing((pins) => ({ [pin]: 1 - pins[pin] }))],
    ]),
  ),
  "has the HDLx's enables": writesIf(isOpen),
  "selects when CE3 equals CE4": writesIf(
    ({ CE1, CE2, CE3, CE4, WR }) => CE1 && CE2 && CE3 === CE4 && !WR,
  ),
  "clears only when deselected": ignoresClear(
    ({ CE1, CE2, CE3, CE4 }) => CE1 && CE2 && !CE3 && !CE4,
  ),
  "clears to 0x00": afterCall("clear", (self) => self.codes.fill(0)),
  "has its cursor at full level": { level: (self) => self.pins.BL },
};

const WRONG_1414 = {
  "latches as WR falls": EITHER["latches as WR falls"],
  "writes while WR is high": writesIf(({ WR }) => WR),
  "ignores WR": writesIf(() => true),
  "writes once more after WR has risen": {
    isWriting: (self, right, pins) => right(pins) || self.hasRisen,
    ...afterCall("update", (self, { WR }) => {
      self.hasRisen = WR && !self.before.WR;
    }),
  },
  "waits for a chip enable": writesIf(({ CE1, WR }) => CE1 === 0 && !WR),
  "has address 0 on the left": seeing(({ A }) => ({ A: 3 - A })),
  "swaps A0 and A1": seeing(({ A }) => ({ A: [0, 2, 1, 3][A] })),
  "ignores A1": seeing(({ A }) => ({ A: A & 1 })),
  "swaps D4 and D5": seeing(({ D }) => ({ D: (D & 0x4f) | ((D & 16) << 1) | ((D & 32) >> 1) })),
  "shows lower case as capitals": seeing(({ D }) => ({ D: D >= 0x60 ? D - 0x20 : D })),
  "cannot write a space": ignoresWrite(({ D }) => D === 0x20),
  "needs 1 µs between writes": recovers(1000, (self) => !self.before.WR && self.pins.WR),
  "has a cursor for one code": { hasCursor: (self, _, at) => self.codes[at] === 0x5f },
};

/** The datasheets leave open whether a write acts by level or as WR rises. */
const ON_THE_EDGE = {
  isWriting: (self, right, pins) => right(self.before) && !right(pins),
  store: (self, right) => right(self.before),
};
const RIGHT = { "acts by level": {}, "latches as WR rises": ON_THE_EDGE };

function pinsOf(mask, controls) {
  const levels = controls.map(([name, bit]) => [name, mask & bit ? 1 : 0]);
  return { ...Object.fromEntries(levels), D: mask & 0x7f, A: (mask >> 7) & 3 };
}

function failsVectors(model, vectors) {
  const bits = Object.entries(pinBitsOf(model.constructor.part));
  const controls = bits.filter(([name]) => !/^[AD]\d/.test(name));
  let timeNs = 0;
  return vectors.some(({ steps, codes, levels, cursors }) => {
    for (const [waitNs, mask] of steps) {
      timeNs += waitNs;
      model.step(timeNs, pinsOf(mask, controls));
    }
    return JSON.stringify(model.read()) !== JSON.stringify({ codes, levels, cursors });
  });
}

describe.each([
  ["HDLx", Hdlx, WRONG_HDLX, RIGHT],
  ["HPDL", Hpdl, WRONG_HPDL, { ...RIGHT, "clears in 2.4 ms, as when cold": dueAfter(2.4e6) }],
  ["DL2416T", Dl2416t, WRONG_DL2416T, RIGHT],
  ["DLx3416", Dlx3416, WRONG_DLX3416, RIGHT],
  ["HPDL-1414", Hpdl1414, WRONG_1414, RIGHT],
  ["DLx1414", Dlx1414, WRONG_1414, RIGHT],
])("a model of the %s", (_, Model, wrong, right) => {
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
