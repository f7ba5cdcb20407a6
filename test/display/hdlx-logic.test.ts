import { PARTS } from "hdlx";
import { describe, expect, test } from "vitest";
import { bench } from "../support/pins.js";

const HDLX_PARTS = PARTS.map(({ name }) => name).filter((name) => name.startsWith("HDL"));
const [DC, DBD, MB, EFD] = [0x01, 0x02, 0x04, 0x40];

test("there are ten HDLx parts", () => expect(HDLX_PARTS).toHaveLength(10));

describe.each(["HDLO-2416", "HDLO-3416"])("the write truth table of the %s", (part) => {
  test("CLR low resets the characters, attributes and control register", () => {
    const { display, set, write, print } = bench(part);
    print("ABCD");
    write(1, 0x7f, 0);
    set({ CE1: 1, CLR: 0 });
    set({ CLR: 1 }, 10_000);
    expect(display.registers()).toMatchObject({
      digits: Array(4).fill({ code: 0x20, cursor: false, blankDisable: false }),
      masterBlank: false,
      brightnessCode: 0,
      extendedDisable: false,
    });
  });

  test.each([
    [0, "   A"],
    [1, "  A "],
    [2, " A  "],
    [3, "A   "],
  ])("CU high writes the character at address %i", (address, text) => {
    const { display, write } = bench(part);
    write(address, 0x41);
    expect(display.frame().text).toBe(text);
  });

  test.each([0, 1, 2, 3])(
    "CU low writes DC and DBD at address %i, and the control register",
    (at) => {
      const { display, write } = bench(part);
      write(at, 0b1_101_1_11, 0);
      const digit = (address) => ({
        address,
        cursor: address === at,
        blankDisable: address === at,
      });
      expect(display.registers()).toMatchObject({
        digits: [3, 2, 1, 0].map(digit),
        masterBlank: true,
        brightnessCode: 0b101,
        extendedDisable: true,
      });
      expect(display.frame().text).toBe("    ");
    },
  );

  test.each([{ CE1: 1, WR: 0 }, { CE2: 1, WR: 0 }, { WR: 1 }, { CLR: 0, WR: 0 }])(
    "nothing is written with %o",
    (pins) => {
      const { display, set } = bench(part);
      set({ D: 0x41, ...pins });
      expect(display.frame().text).toBe("    ");
    },
  );

  test("CUE high shows the stored cursors at half the level, and CUE low the characters", () => {
    const { display, set, write, print } = bench(part);
    print("ABCD");
    write(2, DC | (0b001 << 3), 0);
    expect(display.frame()).toMatchObject({
      levels: [0.6, 0.6, 0.6, 0.6],
      cursors: Array(4).fill(false),
    });
    set({ CUE: 1 });
    expect(display.frame()).toMatchObject({
      text: "ABCD",
      levels: [0.6, 0.3, 0.6, 0.6],
      cursors: [false, true, false, false],
    });
  });
});

// EFD, MB, DBD, BL, and the level with brightness code 010.
test.each([
  [0, 0, 0, 0, 0],
  [0, 0, 0, 1, 0.4],
  [0, 0, 1, 0, 0.4],
  [0, 0, 1, 1, 0.4],
  [0, 1, 0, 0, 0],
  [0, 1, 0, 1, 0],
  [0, 1, 1, 0, 0.4],
  [0, 1, 1, 1, 0.4],
  [1, 0, 0, 0, 0],
  [1, 0, 0, 1, 1],
  [1, 0, 1, 0, 0],
  [1, 0, 1, 1, 1],
  [1, 1, 0, 0, 0],
  [1, 1, 0, 1, 1],
  [1, 1, 1, 0, 0],
  [1, 1, 1, 1, 1],
])("blanking truth table: EFD %i, MB %i, DBD %i, BL %i gives %f", (efd, mb, dbd, BL, level) => {
  for (const part of HDLX_PARTS) {
    const { display, set, write, print } = bench(part);
    print("ABCD");
    write(3, efd * EFD + mb * MB + dbd * DBD + (0b010 << 3), 0);
    set({ BL });
    expect(display.frame().levels[0]).toBe(level);
    expect(display.frame().text).toBe("ABCD");
  }
});

test.each(HDLX_PARTS)("the brightness table of the %s", (part) => {
  const { display, write } = bench(part);
  const levels = [0, 1, 2, 3, 4, 5, 6, 7].map((code) => {
    write(0, code << 3, 0);
    return display.frame().levels[0];
  });
  expect(levels).toEqual([part === "HDLU-2416" ? 0.27 : 1, 0.6, 0.4, 0.27, 0.17, 0.1, 0.07, 0.03]);
});

test("EFD gives the HDLU-2416 full brightness", () => {
  const { display, write } = bench("HDLU-2416");
  write(0, EFD, 0);
  expect(display.frame().levels).toEqual([1, 1, 1, 1]);
});

describe("the write gate is a level", () => {
  test("one WR pulse can write several digits, and is reported", () => {
    const { display, set, rules } = bench();
    set({ A: 3, D: 0x41 });
    set({ WR: 0 });
    set({ A: 2, D: 0x42 });
    set({ WR: 1 });
    expect([display.frame().text, rules()]).toEqual(["AB  ", ["address-change"]]);
  });

  test.each(["WR", "CE1", "CE2"])("a step in which %s closes it keeps the earlier data", (pin) => {
    const { display, set } = bench();
    set({ D: 0x41, WR: 0 });
    set({ D: 0x42, A: 1, [pin]: 1 });
    expect(display.frame().text).toBe("   A");
  });
});
