import { runInNewContext } from "node:vm";
import { getPart, HdlxError } from "hdlx";
import { checkDriver } from "hdlx/testing";
import { describe, expect, test } from "vitest";

const PERCENTS = [100, 60, 40, 27, 17, 10, 7, 3];
const COLUMNS = [0, 1, 2, 3, 4, 5, 6, 7];

/** A right driver with every method, for two modules of any part that has the pins. */
class Full {
  code = 0;
  cursors = [];

  constructor(pins, part) {
    Object.assign(this, { pins, part });
  }

  begin() {
    this.clear();
  }

  pulse(pin, ns, module) {
    this.pins.set({ [pin]: 0 }, module);
    if (ns > 0) this.pins.delay(ns);
    this.pins.set({ [pin]: 1 }, module);
    this.pins.delay(1000);
  }

  write(column, CU, D, ns = 150) {
    this.pins.set({ A: 3 - (column & 3), CU, D });
    this.pins.delay(150);
    this.pulse("WR", ns, column >> 2);
  }

  sendAttributes() {
    for (const at of COLUMNS) this.write(at, 0, (this.code << 3) | this.cursors.includes(at));
  }

  pulseClear() {
    this.pins.set({ BL: 1 });
    this.pulse("CLR", this.part.timing.tCLR);
  }

  print(text) {
    for (const at of COLUMNS) this.write(at, 1, text.charCodeAt(at));
  }

  setBrightness(percent) {
    this.code = PERCENTS.indexOf(percent);
    this.sendAttributes();
  }

  setCursor(columns) {
    this.cursors = columns;
    this.sendAttributes();
    this.pins.set({ CUE: 1 });
  }

  blank(isBlanked) {
    this.pins.set({ BL: isBlanked ? 0 : 1 });
  }

  clear() {
    this.pulseClear();
    Object.assign(this, { code: 0, cursors: [] });
    this.sendAttributes();
  }
}

/** Each of `changes` replaces a method. It gets the driver, the right method, and the arguments. */
function check(changes, { part = "HDLO-2416", ...options } = {}) {
  const create = (pins) => {
    const driver = new Full(pins, getPart(part));
    for (const [name, change] of Object.entries(changes)) {
      const right = driver[name].bind(driver);
      driver[name] = change && ((...args) => change(driver, right, ...args));
    }
    driver.begin();
    return driver;
  };
  return () => checkDriver(create, { part, modules: 2, runs: 1, ...options });
}

const inTurn =
  (...steps) =>
  (self, right, argument) => {
    for (const step of steps) step(self, right, argument);
  };
const asUsual = (_, right, argument) => right(argument);
const unless = (is) => (self, right, argument) => is(argument, self) || right(argument);
const nothing = () => {};
const badWrite = (ns) => (self) => self.write(0, 1, 0x58, ns);
const shortClear = (ns) => (self) => self.pulse("CLR", ns);
const pulseClear = (self) => self.pulseClear();
const spaces = (self) => self.print("        ");
const dim = (self) => self.write(4, 0, 0x08);
const ONLY_PRINT = { setBrightness: null, setCursor: null, blank: null, clear: null };
const settingUp = (...steps) => ({ ...ONLY_PRINT, begin: inTurn(...steps) });

describe.each(["HDLO-2416", "HPDL-2416", "DL2416T"])("a driver of the %s", (part) => {
  test.each([
    ["has every method", {}],
    ["only prints", settingUp()],
    ["keeps its settings through a clear", { clear: spaces }],
    ["clears a glitch of set-up away", settingUp(badWrite(0), shortClear(5), pulseClear)],
    ["writes over a glitch of set-up", settingUp(badWrite(5), spaces)],
    [
      "clears a glitch of set-up as it prints",
      { ...settingUp(badWrite(5)), print: inTurn(pulseClear, asUsual) },
    ],
  ])("passes if it %s", (_, changes) => {
    expect(check(changes, { part, runs: 20 })).not.toThrow();
  });

  test("is not blamed for how quickly the kit blanks and unblanks", () => {
    const create = (pins) => {
      const driver = new Full(pins, getPart(part));
      return { print: driver.print.bind(driver), blank: driver.blank.bind(driver) };
    };
    expect(() => checkDriver(create, { part, modules: 2, runs: 300 })).not.toThrow();
  });

  test("passes with random memories if it clears", () => {
    const begin = inTurn(shortClear(5), asUsual);
    expect(check({ begin }, { part, randomPowerOn: true })).not.toThrow();
  });

  const skipsRepeats = (self, right, text) => {
    if (text !== self.text) right(text);
    self.text = text;
  };
  const leavesWrLow = inTurn(asUsual, (self) => self.pins.set({ WR: 0 }, 1));
  const flickers = (self) => {
    for (const _ of COLUMNS) self.pulse("BL", 1e6);
  };
  const showsAWhile = (self) => self.pins.delay(1e6);

  test.each([
    ["has no print", { print: undefined }, "the driver's print must be a function"],
    ["prints nothing", { print: nothing }, "expected codes"],
    [
      "prints on one module",
      { write: (_, right, at, CU, D) => right(at & 3, CU, D) },
      "expected codes",
    ],
    ["skips a blank text", { print: unless((text) => !text.trim()) }, "expected codes"],
    [
      "gets one character wrong in one column",
      { print: (_, right, text) => right(text.replace(/(?<=^.{5})%/, "?")) },
      "expected codes",
    ],
    ["thinks that cleared text still shows", { print: skipsRepeats }, "expected codes"],
    ["leaves its last write open", { ...settingUp(), print: leavesWrLow }, "left unfinished"],
    [
      "hides a bad write by a clear",
      { ...settingUp(), print: inTurn(badWrite(5), pulseClear, asUsual) },
      "tW",
    ],
    ["hides a bad write by another", { print: inTurn(badWrite(5), asUsual) }, "tW"],
    ["hides a write of no length", { print: inTurn(badWrite(0), asUsual) }, "tW"],
    ["hides a short clear by another", { clear: inTurn(shortClear(5), asUsual) }, "tCLR"],
    [
      "repeats its glitch of set-up in print",
      { ...settingUp(badWrite(5), pulseClear), print: inTurn(badWrite(5), pulseClear, asUsual) },
      "tW",
    ],
    ["sets up with a short clear", settingUp(shortClear(getPart(part).timing.tCLR - 1)), "tCLR"],
    ["sets up with a clear of no length", settingUp(shortClear(0)), "tCLR"],
    ["sets up with a short clear and spaces", settingUp(shortClear(5), spaces), "tCLR"],
    ["ends its set-up with a bad write", settingUp(pulseClear, badWrite(5)), "tW"],
    ["shows a bad write before it clears", settingUp(badWrite(5), showsAWhile, pulseClear), "tW"],
    [
      "writes spaces over bad attributes",
      settingUp((self) => self.write(0, 0, 0, 5), spaces),
      "tW",
    ],
    ["sets no cursor", { setCursor: nothing }, "expected cursors"],
    ["leaves its cursors", { setCursor: unless((columns) => !columns.length) }, "expected cursors"],
    ["has no cursor at 6", { setCursor: unless((on) => on.includes(6)) }, "expected cursors"],
    ["cannot blank", { blank: nothing }, "expected levels"],
    ["cannot undo a blank", { blank: unless((isBlanked) => !isBlanked) }, "expected levels"],
    [
      "unblanks to print",
      { print: inTurn(asUsual, (self) => self.blank(false)) },
      "expected levels",
    ],
    ["pulses BL as it prints", { print: inTurn(asUsual, flickers) }, "BL pulsed"],
    ["cannot clear", { clear: nothing }, "expected codes"],
    [
      "blanks as it clears",
      { clear: inTurn(asUsual, (self) => self.blank(true)), begin: nothing },
      "expected levels",
    ],
    [
      "returns a promise of another realm",
      { print: (_, right, text) => right(text) ?? runInNewContext("Promise.resolve()") },
      "promise",
    ],
    [
      "rejects once it has printed",
      { print: (_, right, text) => Promise.reject(right(text)) },
      "promise",
    ],
  ])("fails if it %s", (_, changes, message) => {
    expect(check(changes, { part })).toThrow(new RegExp(message));
  });
});

describe("a driver of a Siemens 3416", () => {
  const part = "DLG3416";
  /** It writes to both modules' WR, and so relies on their enables. */
  const selectingWith = (select, deselect) => ({
    write(self, _, column, CU, D) {
      self.pins.set({ A: 3 - (column & 3), CU, D, ...deselect });
      self.pins.set(select, column >> 2);
      self.pins.delay(10);
      self.pulse("WR", 90);
    },
  });
  const pulsingBl = (periodNs) => ({
    setBrightness(self) {
      for (const BL of [0, 1, 0, 1, 0, 1, 0, 1]) {
        self.pins.set({ BL });
        self.pins.delay(periodNs / 2);
      }
    },
    blank: null,
  });

  test.each([
    ["leaves the enables tied", {}],
    ["selects with CE1 high", selectingWith({ CE1: 1 }, { CE1: 0 })],
    ["selects with CE4 low", selectingWith({ CE4: 0 }, { CE4: 1 })],
    ["pulses BL at just over 2.5 kHz", pulsingBl(399e3)],
  ])("passes if it %s", (_, changes) => {
    expect(check(changes, { part, randomPowerOn: true })).not.toThrow();
  });

  test.each([
    ["selects with CE2 low", selectingWith({ CE2: 0 }, { CE2: 1 }), "expected "],
    ["selects with CE3 high", selectingWith({ CE3: 1 }, { CE3: 0 }), "expected "],
    ["has the HDLx's 75 ns pulse", { print: inTurn(badWrite(75), asUsual) }, "tW"],
    ["pulses BL at 2 kHz", pulsingBl(500e3), "may flicker"],
  ])("fails if it %s", (_, changes, message) => {
    expect(check(changes, { part })).toThrow(message);
  });
});

describe.each([
  ["HPDL-1414", 20, 130],
  ["DL-1414", 125, 375],
  ["DLR1414", 10, 90],
])("a driver of the %s", (part, setupNs, pulseNs) => {
  const writing = (leadNs, addressOf) => ({
    write(self, _, column, __, D, ns = pulseNs) {
      self.pins.set({ A: addressOf(column & 3), D });
      self.pins.delay(leadNs);
      self.pulse("WR", ns, column >> 2);
    },
  });
  const right = { ...ONLY_PRINT, ...writing(setupNs, (column) => 3 - column), clear: spaces };
  const checkWith = (changes) => check({ ...right, ...changes }, { part, randomPowerOn: true });

  test.each([
    ["clears with spaces", {}],
    ["writes over a glitch of set-up in its first call", { begin: badWrite(5) }],
  ])("passes if it %s", (_, changes) => {
    expect(checkWith(changes)).not.toThrow();
  });

  test.each([
    ["counts addresses from the left", writing(setupNs, (column) => column), "expected codes"],
    ["sets the address 1 ns late", writing(setupNs - 1, (column) => 3 - column), /tWD|tAS/],
    [
      "hides a pulse 1 ns short",
      { print: inTurn(badWrite(pulseNs - 1), asUsual) },
      /(tW|tAS|tDS) on module 0/,
    ],
    [
      "shows a glitch of set-up",
      { begin: inTurn(badWrite(5), (self) => self.pins.delay(2e6)) },
      /(tW|tAS|tDS) on module 0/,
    ],
    ["cannot clear", { clear: nothing }, "expected codes"],
  ])("fails if it %s", (_, changes, message) => {
    expect(checkWith(changes)).toThrow(message);
  });

  test.each([
    [{ clear: shortClear(1000) }, 'has no pin "CLR"'],
    [{ begin: (self) => self.pins.set({ CE1: 0 }) }, 'has no pin "CE1"'],
    [{ setCursor: nothing }, "has no CU pin, so it cannot show a cursor. Leave setCursor out"],
    [{ blank: nothing }, "has no BL pin, so it cannot be blanked. Leave blank out"],
    [{ setBrightness: nothing }, "has no BL pin, so it cannot be dimmed. Leave setBrightness out"],
  ])("is told what the part lacks %#", (changes, message) => {
    expect(checkWith(changes)).toThrow(HdlxError);
    expect(checkWith(changes)).toThrow(`the ${part} ${message}`);
  });
});

const forgets = (field) => (self, right) => {
  const stale = self[field];
  right();
  self[field] = stale;
};

test.each([
  ["starts dim", settingUp(pulseClear, dim)],
  ["starts dim, though it can be brightened", { begin: (self) => self.setBrightness(60) }],
  ["dims as it prints", { ...settingUp(), print: inTurn(asUsual, dim) }],
  [
    "dims as it clears",
    { begin: nothing, clear: inTurn(asUsual, (self) => self.setBrightness(3)) },
  ],
  ["sets no brightness", { setBrightness: nothing }],
  ["lacks one level", { setBrightness: unless((percent) => percent === 17) }],
  ["cannot brighten again", { setBrightness: unless((percent) => percent === 100) }],
  ["brings back the brightness that it cleared", { clear: forgets("code") }],
  ["brings back the cursor that it cleared", { clear: forgets("cursors") }],
])("the light is wrong if a driver %s", (_, changes) => {
  expect(check(changes)).toThrow("expected levels");
});

test("an HDLU may start at its own 27% or brighter, but no dimmer", () => {
  const startingAt = (word) =>
    check(
      settingUp((self) => [0, 4].map((column) => self.write(column, 0, word))),
      { part: "HDLU-2416" },
    );
  for (const word of [0x00, 0x08, 0x40]) expect(startingAt(word)).not.toThrow();
  expect(startingAt(0x20)).toThrow("expected levels: 27%");
});
