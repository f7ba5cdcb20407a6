import { describe, expect, test } from "vitest";
import { printing, replayed, vcdOf } from "../support/captures.js";
import { range } from "../support/glyphs.js";
import { bitsOf, boardRig, SHIFTER } from "./rigs.js";

/** A decoder with these inputs on signals, at these levels. Gives its outputs from the last. */
function decoded(type, levels) {
  const wires = Object.fromEntries(Object.keys(levels).map((input) => [input, input]));
  const rig = boardRig({ chips: { U1: { type, ...wires } } });
  rig.set(levels);
  return rig.outputs();
}

test.each([
  [{ C: 0, B: 0, A: 0 }, "11111110"],
  [{ C: 0, B: 0, A: 1 }, "11111101"],
  [{ C: 0, B: 1, A: 0 }, "11111011"],
  [{ C: 1, B: 0, A: 0 }, "11101111"],
  [{ C: 1, B: 1, A: 1, G1: 1, G2A: 0, G2B: 0 }, "01111111"],
  [{ A: 1 }, "11111101"],
  [{ A: 1, G1: 0 }, "11111111"],
  [{ A: 1, G2A: 1 }, "11111111"],
  [{ A: 1, G2B: 1 }, "11111111"],
  [{ A: "z", B: "z", C: "z", G1: "z", G2A: "z", G2B: "z" }, "11111110"],
])("a 74HC138 at %j gives Y7..Y0 %s", (levels, outputs) => {
  expect(decoded("74HC138", levels)).toBe(outputs);
});

test.each([
  [{ B: 0, A: 0 }, "1110"],
  [{ A: 1 }, "1101"],
  [{ B: 1, A: 0 }, "1011"],
  [{ B: 1, A: 1, G: 0 }, "0111"],
  [{ B: 1, A: 1, G: 1 }, "1111"],
])("a 74HC139 at %j gives Y3..Y0 %s", (levels, outputs) => {
  expect(decoded("74HC139", levels)).toBe(outputs);
});

describe("a 74HC595", () => {
  function shifter() {
    const rig = boardRig({ chips: { U1: { ...SHIFTER, SRCLR: "SRCLR", OE: "OE" } } });
    return {
      set: rig.set,
      shift: (bits) => rig.set(...bits.flatMap((SER) => [{ SRCLK: 0, SER }, { SRCLK: 1 }])),
      latch: () => rig.set({ RCLK: 1 }, { RCLK: 0 }),
      /** QH', and then QH..QA. */
      outputs: () => rig.outputs().replace(/^./, "$& "),
    };
  }

  test("shifts towards QH, and shows the byte only as RCLK rises", () => {
    const { set, shift, outputs } = shifter();
    shift([1, ...bitsOf(0b10110010)]);
    expect(outputs()).toBe("1 00000000");
    set({ RCLK: 1 });
    expect(outputs()).toBe("1 10110010");
    shift([1]);
    set({ RCLK: 0 });
    expect(outputs()).toBe("0 10110010");
  });

  test("is cleared by SRCLR with no clock, but keeps its outputs until RCLK rises", () => {
    const { set, shift, latch, outputs } = shifter();
    shift(bitsOf(0xff));
    latch();
    set({ SRCLR: 0 }, { SRCLR: 1 });
    expect(outputs()).toBe("0 11111111");
    latch();
    expect(outputs()).toBe("0 00000000");
  });

  test("shifts nothing in while SRCLR is low", () => {
    const { set, shift, latch, outputs } = shifter();
    set({ SRCLR: 0 });
    shift([1, 1, 1]);
    set({ SRCLR: 1 });
    shift([1]);
    latch();
    expect(outputs()).toBe("0 00000001");
  });

  test("floats all but QH' while OE is high, and goes on working", () => {
    const { set, shift, latch, outputs } = shifter();
    set({ OE: 1 });
    shift(bitsOf(0b11000101));
    latch();
    expect(outputs()).toBe("1 zzzzzzzz");
    set({ OE: 0 });
    expect(outputs()).toBe("1 11000101");
  });

  test("takes SER from before the clock's edge", () => {
    const { set, latch, outputs } = shifter();
    set({ SER: 1 }, { SRCLK: 1, SER: 0 }, { SRCLK: 0 }, { SRCLK: 1, SER: 1 });
    latch();
    expect(outputs()).toBe("0 00000010");
  });

  test("with its clocks tied, stores one pulse behind", () => {
    const { set, outputs } = boardRig({ chips: { U1: { ...SHIFTER, RCLK: "SRCLK" } } });
    set(...range(3).flatMap(() => [{ SER: 1, SRCLK: 0 }, { SRCLK: 1 }]));
    expect(outputs()).toBe("000000011");
  });
});

test("a change runs through a long chain of chips in one step", () => {
  // Y1 is the inverse of A, and there are nine of them.
  const inverter = (at) => [`U${at}`, { type: "74HC139", A: at ? `U${at - 1}.Y1` : "IN" }];
  const { set, outputs } = boardRig({ chips: Object.fromEntries(range(9).map(inverter)) });
  set({ IN: 0 });
  expect(outputs(8)).toBe("1110");
  set({ IN: 1 });
  expect(outputs(8)).toBe("1101");
});

test("chips that oscillate are refused, and the step is not taken", () => {
  const { board, set } = boardRig({ chips: { U1: { type: "74HC139", A: "U1.Y1", G: "G" } } });
  set({ G: 1 });
  const before = board().save();
  expect(() => set({ G: 0 })).toThrow(
    "the glue chips feed each other and never settle. Break the loop",
  );
  expect(board().save()).toEqual(before);
});

test.each([
  [["z"], 0],
  [[1, 1], 0],
  [[1, "z", 1], 0],
  [[0, "z", 1], 1],
  [[0, 1, 1, 0], 2],
])("an input at %j has moved %i times", (levels, moves) => {
  const { board, set } = boardRig({ chips: { U1: { type: "74HC139", A: "A" } } });
  set(...levels.map((A) => ({ A })));
  expect([...board().chips[0].moves]).toEqual([moves, 0, 0]);
});

const [HC138, HC139] = ["74HC138", "74HC139"].map((type) => ({ type, A: "A0" }));
const HC595 = { type: "74HC595", SER: "D0", SRCLK: "A0", RCLK: "A1" };
const MCP23S17 = { type: "MCP23S17", CS: "A1", SCK: "A0", SI: "D0" };

test.each([
  ["G1 is held low, so no output is selected. Drive it high", { ...HC138, G1: 0 }, "Y0"],
  ["G2A is held high, so no output is selected. Drive it low", { ...HC138, G2A: 1 }, "Y0"],
  ["G2B is held high, so no output is selected. Drive it low", { ...HC138, G2B: 1 }, "Y0"],
  ["G is held high, so no output is selected. Drive it low", { ...HC139, G: 1 }, "Y0"],
  ["SRCLR is held low, so the register stays in reset. Drive", { ...HC595, SRCLR: 0 }, "QA"],
  ["OE is held high, so the outputs float. Drive it low", { ...HC595, OE: 1 }, "QA"],
  ["SRCLK is held low, so nothing is shifted in. Check", { ...HC595, SRCLK: 0 }, "QA"],
  ["RCLK is held high, so nothing reaches the outputs. Check", { ...HC595, RCLK: 1 }, "QA"],
  ["CS is held high, so no transfer begins. Check", { ...MCP23S17, CS: 1 }, "GPA0"],
  ["SCK is held low, so nothing is shifted in. Check", { ...MCP23S17, SCK: 0 }, "GPA0"],
])("a stopped chip is explained: %s", async (hint, U1, output) => {
  const board = { chips: { U1 }, wires: { CE1: `U1.${output}` } };
  const { hints } = await replayed(vcdOf(printing("TEXTTEXT")), { board });
  expect(hints.map(({ message }) => message).join("\n")).toContain(`U1's ${hint}`);
});
