// Parts made up for the test: nothing but their rows says which pins they have.
import { Board, Display, Driver, getPart, PIN } from "hdlx";
import { describe, expect, test } from "vitest";
import { printing, replayed, vcdOf } from "../support/captures.js";
import { play } from "../support/pins.js";

const withPins = (name, pins, more = {}) => ({
  ...getPart("HPDL-2416"),
  name,
  pins: pins.split(" "),
  ...more,
});
const BARE = withPins("BARE", "D5 D4 WR A1 A0 VDD GND D0 D1 D2 D3 D6");
const FOUR_ENABLES = withPins("WIDE", "CE1 CE2 CE3 CE4 WR A0 A1 D0 D1 D2 D3 D4 D5 D6", {
  activeHighEnables: ["CE1", "CE2"],
});

describe.each([BARE, FOUR_ENABLES])("the part $name", (part) => {
  test("works on a board, in a replay and under a driver", async () => {
    const driver = new Driver({ part, modules: 2 });
    driver.print("JUNK");
    driver.clear();
    driver.write([0x4f, 0x4b], 3);
    expect([driver.frame().text, driver.violations()]).toEqual(["   OK   ", []]);
    expect(play(new Board({}, { part }), printing("TEXT")).frame()).toMatchObject({
      text: "TEXT",
      levels: [1, 1, 1, 1],
    });
    expect(await replayed(vcdOf(printing("TEXT")), { part })).toMatchObject({
      frames: [{ text: "TEXT" }],
      violations: [],
      hints: [],
    });
  });

  test.each([
    ['no pin "CLR"', () => new Display(part).set(0, { CLR: 0 })],
    ["has no CLR pin", () => new Board({ wires: { CLR: "RESET" } }, { part })],
    ["has no CLR pin", () => new Driver({ part }).pulseClear()],
    ["has no CUE pin", () => new Driver({ part }).setCursor(0)],
    ["has no BL pin", () => new Driver({ part }).blank()],
    ["has no CU pin", () => new Driver({ part }).writeAttributes(0, 0, 1)],
  ])("says that it %s", (message, use) => expect(use).toThrow(message));
});

test("the bits of pins that a part lacks are ignored", () => {
  const display = new Display(BARE);
  display.step(0, PIN.CE1 | 0x41);
  expect([display.frame().text, display.pins]).toEqual(["   A", 0x41]);
});

test.each([
  [{}, "   A"],
  [{ CE1: 0 }, "    "],
  [{ CE2: "z" }, "    "],
  [{ CE3: 1 }, "    "],
  [{ CE4: "z" }, "    "],
])("enables have their own polarity: %o gives %j", (changes, text) => {
  const display = new Display(FOUR_ENABLES);
  display.set(0, { CE1: 1, CE2: 1, CE3: 0, CE4: 0, D: 0x41, WR: 0, ...changes });
  expect(display.frame().text).toBe(text);
});

test("a loop over PIN still drives an HDLx", () => {
  const display = new Display();
  display.set(0, Object.fromEntries(Object.keys(PIN).map((name) => [name, 1])));
  expect(display.pins).toBe(0xffff);
});
