import { controlWord } from "hdlx";
import { expect, test } from "vitest";
import { bench } from "../support/pins.js";

const [DC, DBD, MB, EFD] = [0x01, 0x02, 0x04, 0x40];

test.each([
  [{}, 0b0_000_0_0_0],
  [{ cursor: true }, 0b0_000_0_0_1],
  [{ blankDisable: true }, 0b0_000_0_1_0],
  [{ masterBlank: true }, 0b0_000_1_0_0],
  [{ brightnessCode: 7 }, 0b0_111_0_0_0],
  [{ extendedDisable: true, brightnessCode: 1, cursor: false }, 0b1_001_0_0_0],
])("the control word for %o is %i", (attributes, word) => {
  expect(controlWord(attributes)).toBe(word);
});

test.each([-1, 8])("%i is no brightness code", (brightnessCode) => {
  expect(() => controlWord({ brightnessCode })).toThrow(
    "a brightness code must be a whole number from 0 to 7",
  );
});

test("each digit keeps its own two bits, and the last write sets the control register", () => {
  const { display, write, print } = bench();
  print("ABCD");
  write(3, DC | DBD | EFD, 0);
  write(2, DC | MB, 0);
  write(3, DBD | (3 << 3), 0);
  expect(display.registers()).toMatchObject({
    digits: [
      { address: 3, code: 0x41, cursor: false, blankDisable: true },
      { address: 2, code: 0x42, cursor: true, blankDisable: false },
      { address: 1, code: 0x43, cursor: false, blankDisable: false },
      { address: 0, code: 0x44, cursor: false, blankDisable: false },
    ],
    masterBlank: false,
    brightnessCode: 3,
    extendedDisable: false,
  });
});

test.each([
  [0, { CUE: 1 }, "Lit at 100%: nothing blanks it."],
  [DC | (2 << 3), {}, "Lit at 40%: nothing blanks it."],
  [0, { BL: 0 }, "Dark: BL is low."],
  [MB, {}, "Dark: MB is set."],
  [MB, { BL: 0 }, "Dark: BL is low and MB is set."],
  [MB | DBD, {}, "Lit at 100%: MB is set, but DBD overrides that."],
  [EFD | MB | (7 << 3), {}, "Lit at 100%: EFD is set, so brightness and MB are ignored."],
  [EFD | DBD, { BL: 0 }, "Dark: BL is low, and EFD disables DBD."],
  [DC, { CUE: 1 }, "Cursor at 50%: CUE is high and the cursor bit is set."],
  [
    DC | DBD | (1 << 3),
    { CUE: 1, BL: 0 },
    "Cursor at 30%: CUE is high and the cursor bit is set; BL is low, but DBD overrides that.",
  ],
])("attributes %i with %o are explained", (word, pins, reason) => {
  const { display, set, write } = bench();
  write(3, word, 0);
  set(pins);
  expect(display.registers().digits[0].reason).toBe(reason);
});
