import { compareParts } from "hdlx";
import { describe, expect, test } from "vitest";
import { bench, MS } from "../support/pins.js";

const hpdl = () => bench("HPDL-2416");

test("codes outside 0x20 to 0x5F are blanks", () => {
  const { display, print } = hpdl();
  print("\x1f!_`");
  expect(display.frame()).toMatchObject({ text: " !_ ", codes: [0x1f, 0x21, 0x5f, 0x60] });
});

test("a cursor write stores D0 alone, and the cursor is at full level", () => {
  const { display, set, write } = hpdl();
  write(0, 0x3f, 0);
  set({ CUE: 1 });
  expect(display.frame()).toMatchObject({
    levels: [1, 1, 1, 1],
    cursors: [false, false, false, true],
  });
  set({ BL: 0 });
  expect(display.frame().levels).toEqual([0, 0, 0, 0]);
});

test.each([
  [4 * MS, 1, [0, 0, 0, 0], []],
  [4 * MS - 1, 1, [65, 66, 67, 68], ["tCLR"]],
  [4 * MS, 0, [65, 66, 67, 68], ["clear-blanked"]],
])("CLR low for %i ns with BL at %i leaves %j, and the cursor", (lowNs, BL, codes, broken) => {
  const { display, set, write, print, rules } = hpdl();
  print("ABCD");
  write(0, 1, 0);
  set({ BL, CUE: 1 });
  set({ CLR: 0 });
  set({ CLR: 1 }, lowNs);
  expect(display.frame()).toMatchObject({ codes, cursors: [false, false, false, true] });
  expect(rules()).toEqual(broken);
});

describe("an HDLx in its socket", () => {
  /** The differences for what `drive` does after the text is written. */
  function differences(drive) {
    const rig = hpdl();
    const steps = [];
    const step = rig.display.step.bind(rig.display);
    rig.display.step = (timeNs, pins, undriven) => {
      step(timeNs, pins, undriven);
      steps.push({ timeNs, pins });
    };
    rig.print("ABCD");
    drive(rig);
    rig.set({}, 10 * MS);
    return compareParts(steps);
  }

  test.each([
    ["brightness", [0, 1, 2, 3], ({ write }) => write(0, 0x31, 0)],
    ["master-blank", [0, 1, 2, 3], ({ write }) => write(0, 0x05, 0)],
    ["blank-disable", [3], ({ write, set }) => [write(0, 0x03, 0), set({ BL: 0 })]],
    ["character-set", [1], ({ write }) => write(2, 0x00)],
    ["clear", [0, 1, 2, 3], ({ set }) => [set({ CLR: 0 }), set({ CLR: 1 }, MS)]],
    [
      "cursor",
      [3],
      ({ write, set }) => [write(0, 0x41, 0), set({ CLR: 0, CUE: 1 }), set({ CLR: 1 }, 5 * MS)],
    ],
  ])("differs by %s in columns %j", (cause, columns, drive) => {
    expect(differences(drive)).toMatchObject([{ cause, columns }]);
  });

  test("shows the same when cursor writes have D6 set", () => {
    expect(differences(({ write, set }) => [write(0, 0x7f, 0), set({ CUE: 1 })])).toEqual([]);
  });
});

test.each([
  [1, "    "],
  [0, "A   "],
])("with CLR low and BL at %i, cursor writes work and characters give %j", (BL, text) => {
  const { display, set, write } = hpdl();
  set({ CLR: 0, BL, CUE: 1 });
  write(3, 0x41);
  write(0, 1, 0);
  expect(display.frame()).toMatchObject({ text, cursors: [false, false, false, true] });
});

test.each([{ CE1: 1, WR: 0 }, { CE2: 1, WR: 0 }, { WR: 1 }])("%o writes nothing", (pins) => {
  const { display, set } = hpdl();
  set({ D: 0x41, ...pins });
  expect(display.frame().text).toBe("    ");
});
