import { checkDisplay, emulatorAdapter } from "hdlx/testing";
import { expect, test } from "vitest";
import { adapt } from "../../examples/check-display/adapter.js";
import { MyDisplay } from "../../examples/check-display/my-display.js";
import { ONE_OF_EACH } from "./families.js";

test.each([...ONE_OF_EACH, "HDLU-2416"])("the emulator has every property of the %s", (part) => {
  expect(checkDisplay(() => emulatorAdapter(part), { part }).length).toBeGreaterThanOrEqual(9);
});

test.each([
  ["HDLO-3416", { D: 0, A: 0, CU: 1, WR: 1, CE1: 1, CE2: 1, CLR: 1, CUE: 0, BL: 1 }],
  ["DL3416", { D: 0, A: 0, CU: 1, WR: 1, CE1: 0, CE2: 0, CE3: 1, CE4: 1, CLR: 1, CUE: 0, BL: 1 }],
  ["DL-1414", { D: 0, A: 0, WR: 1 }],
])("an adapter of the %s gets its own pins, inactive at first", (part, idle) => {
  const names = new Set();
  const step = (timeNs, pins) => {
    if (timeNs === 0) expect(pins).toEqual(idle);
    names.add(Object.keys(pins).join());
  };
  const spied = (display) => ({
    ...display,
    step: (...args) => step(...args) ?? display.step(...args),
  });
  checkDisplay(() => spied(emulatorAdapter(part)), { part, runs: 5 });
  expect([...names]).toEqual([Object.keys(idle).join()]);
});

test("a failure on a Siemens 3416 gives an enable's own level, and no control word", () => {
  const part = "DL3416";
  const withCe1Tied = () => {
    const { step, read } = emulatorAdapter(part);
    return { read, step: (timeNs, pins) => step(timeNs, { ...pins, CE1: 1 }) };
  };
  const check = () => checkDisplay(withCe1Tied, { part });
  expect(check).toThrow(/to address \d, with CE1 low\n/);
  expect(check).not.toThrow(/brightness|EFD|DBD/);
});

const isAttributeWrite = (pins) => !pins.CU && !pins.WR;

/** Each fault replaces one method of a right display, and may call the right one. */
const onPins = (alter) => ({ update: (_, right, pins) => right({ ...pins, ...alter(pins) }) });
const onWords = (alter) => onPins((pins) => (pins.CU ? {} : { D: alter(pins.D) }));
const onLevel = (level) => ({ level });
const clearKeeping = (keep) => ({
  update(self, right, pins) {
    const before = structuredClone({ ...self, update: undefined });
    right(pins);
    if (!pins.CLR) Object.assign(self, keep(before));
  },
});

const FAULTS = [
  ["DBD ignored", onWords((word) => word & ~0x02), "DBD overrides BL and MB"],
  ["MB ignored", onWords((word) => word & ~0x04), "BL low or MB set blanks"],
  ["EFD ignored", onWords((word) => word & ~0x40), "EFD ignores brightness"],
  ["levels reversed", onWords((word) => word ^ 0x38), "each brightness code"],
  ["digit order reversed", onPins(({ A }) => ({ A: 3 - A })), "address 0 is the rightmost"],
  ["D6 lost", onPins(({ CU, D }) => (CU ? { D: D & 0x3f } : {})), "a write stores its code"],
  ["CE1 ignored", onPins(() => ({ CE1: 0 })), "a disabled chip"],
  ["CE2 ignored", onPins(() => ({ CE2: 0 })), "a disabled chip"],
  ["BL ignored", onPins(() => ({ BL: 1 })), "BL low or MB set blanks"],
  ["CUE ignored", onPins(() => ({ CUE: 1 })), "a cursor shows only with CUE high"],
  ["BL stops writes", onPins(({ BL }) => (BL ? {} : { WR: 1 })), "writes work while blanked"],
  ["BL clears", onPins(({ BL }) => (BL ? {} : { CLR: 0 })), "blanking never changes memory"],
  ["clear needs CE", onPins(({ CE1 }) => (CE1 ? { CLR: 1 } : {})), "clear is total"],
  [
    "clear leaves the cursor",
    clearKeeping(({ attributes }) => ({ attributes: attributes.map((bits) => bits & 1) })),
    "clear is total",
  ],
  ["clear leaves the brightness", clearKeeping(({ control }) => ({ control })), "clear is total"],
  ["clear writes 0x00", clearKeeping(() => ({ characters: [0, 0, 0, 0] })), "clear is total"],
  [
    "only address 0 writes the control register",
    {
      update(self, right, pins) {
        const { control } = self;
        right(pins);
        if (isAttributeWrite(pins) && pins.A > 0) self.control = control;
      },
    },
    "any attribute write rewrites",
  ],
  [
    "EFD does not mask DBD",
    onLevel((self, right, at) =>
      self.control & 0x40 && self.attributes[at] & 2 ? right(at) || 1 : right(at),
    ),
    "unless EFD is set",
  ],
  [
    "EFD does not mask MB",
    onLevel((self, right, at) => ((self.control & 0x44) === 0x44 ? 0 : right(at))),
    "EFD ignores brightness",
  ],
  [
    "the cursor is at full level",
    onLevel((self, right, at) => right(at) * (self.hasCursor(at) ? 2 : 1)),
    "the cursor is half the level",
  ],
  [
    "the cursor is not blanked",
    onLevel((self, right, at) => right(at) || (self.hasCursor(at) ? 0.5 : 0)),
    "BL low or MB set blanks",
  ],
  [
    "7% is 8%",
    onLevel((_, right, at) => (right(at) === 0.07 ? 0.08 : right(at))),
    "each brightness code",
  ],
];

function planted(fault) {
  const display = new MyDisplay();
  for (const [name, wrong] of Object.entries(fault)) {
    const right = display[name].bind(display);
    display[name] = (argument) => wrong(display, right, argument);
  }
  return adapt(display);
}

test.each(FAULTS)("a planted fault is caught: %s", (_, fault, property) => {
  expect(() => checkDisplay(() => planted(fault))).toThrow(new RegExp(`Failed: .*${property}`));
});

test("the HDLU's own level at code 000 is checked", () => {
  expect(() => checkDisplay(() => planted({}), { part: "HDLU-2416" })).toThrow(
    "expected levels: 27% 27% 27% 27%",
  );
});

test("a failure gives the shrunk operations in words, what was expected and seen, and the seed", () => {
  expect(() => checkDisplay(() => planted(FAULTS[0][1]), { seed: 7 })).toThrow(
    `Failed: DBD overrides BL and MB, unless EFD is set
On a cleared HDLO-2416:
  1. write attributes 0x02 (brightness 000, DBD) to address 0
  2. set BL low
expected levels: 0% 0% 0% 100%
seen     levels: 0% 0% 0% 0%
seed: 7`,
  );
});
