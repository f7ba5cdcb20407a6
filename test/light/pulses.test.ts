import { FrameRecorder } from "hdlx";
import { describe, expect, test } from "vitest";
import { bench, MS } from "../support/pins.js";
import { control, dark, framesOf, hold, levels, lit, pulses, repeat, wait } from "./script.js";

const levelsOf = (...script) => levels(framesOf(script));

describe("what is averaged", () => {
  test("25% on BL at 20 kHz is one frame at a quarter of the level", () => {
    const frames = framesOf([control(0b001_000), pulses(0.25, 20, 0.05)]);
    expect(frames).toMatchObject([{ text: "ABCD", levels: [0.15, 0.15, 0.15, 0.15] }]);
  });

  test("pulses on BL do not dim a digit whose DBD is set", () => {
    const frames = framesOf([control(0x02), pulses(0.25, 20)]);
    expect(frames).toMatchObject([{ levels: [1, 0.25, 0.25, 0.25] }]);
  });

  test("pulses on CUE blend the cursor and the character", () => {
    // The cursor takes half of the light for a fifth of the time.
    expect(framesOf([control(0x01), pulses(0.2, 20, 1, "CUE")])).toMatchObject([
      { levels: [0.9, 1, 1, 1], cursors: [true, false, false, false] },
    ]);
  });

  test("fast writes of MB dim, as pulses on BL do", () => {
    const loop = repeat(30, control(0x04), wait(1.5), control(0), wait(0.5));
    expect(framesOf(loop)).toMatchObject([{ levels: Array(4).fill(expect.closeTo(0.25, 3)) }]);
  });

  test("BL and CUE are averaged each by itself", () => {
    const cycle = [dark(0), hold("CUE", 0, 0.2), lit(0.3), hold("CUE", 1, 0.5)];
    // BL is high for 0.8, and the cursor takes half of the light for half of the time.
    expect(framesOf([control(0x01), repeat(20, cycle)])).toMatchObject([
      { levels: [0.6, 0.8, 0.8, 0.8] },
    ]);
  });
});

describe("flashing", () => {
  test.each([
    [500, ["0 at 0", "1 at 250", "0 at 500", "1 at 750", "0 at 1000", "1 at 1250"]],
    [20, ["0 at 0", "1 at 10", "0 at 20", "1 at 30", "0 at 40", "1 at 50"]],
    [19.9, ["0.5 at 0"]],
  ])("three cycles of %f ms give %j", (periodMs, expected) => {
    expect(levelsOf(pulses(0.5, 3 * periodMs, periodMs))).toEqual(expected);
  });

  test.each([
    [1, ["1 at 0", "0 at 50", "1 at 51"]],
    [0.999, ["1 at 0"]],
  ])("one blanking of %f ms gives %j", (ms, expected) => {
    expect(levelsOf(lit(50), dark(ms), lit(50))).toEqual(expected);
  });

  test("a change that cannot be seen does not break a state", () => {
    const seen = levelsOf(lit(50), dark(0.6), hold("CUE", 1, 0.6), lit(50));
    expect(seen).toEqual(["1 at 0", "0 at 50", "1 at 51.2"]);
  });

  test("nor does MB taking over from BL in one step", () => {
    const { display, set } = bench();
    const recorder = new FrameRecorder(display);
    set({ BL: 0 }, 50 * MS);
    set({ BL: 1, CU: 0, D: 0x04, WR: 0 }, 0.6 * MS);
    set({ D: 0 }, 0.6 * MS);
    expect(levels(recorder.finish())).toEqual(["1 at 0", "0 at 50", "1 at 51.2"]);
  });

  test("two quick blinks are too few to blend", () => {
    const blinks = levelsOf(lit(50), pulses(0.5, 8, 4), lit(50));
    expect(blinks).toEqual(["1 at 0", "0 at 50", "1 at 52", "0 at 54", "1 at 56"]);
  });

  test("a short phase does not blend with the 50 Hz that follows", () => {
    const seen = levelsOf(dark(4), lit(5), dark(15), lit(5), dark(30));
    expect(seen).toEqual(["0 at 0", "1 at 4", "0 at 9", "1 at 24", "0 at 29"]);
  });

  test("a phase that makes a 50 Hz cycle with the next does not join its train", () => {
    expect(levelsOf(lit(12), pulses(0.5, 80, 16))).toEqual(["1 at 0", "0.5 at 12"]);
  });

  test.each([
    [2, ["0.5 at 0"]],
    [2.1, ["0.5 at 0", "0 at 20", "0.5 at 22.1"]],
  ])("a gap of %f ms in pulses at 1 kHz gives %j", (ms, expected) => {
    expect(levelsOf(pulses(0.5, 20), dark(ms), lit(0.5), pulses(0.5, 20))).toEqual(expected);
  });

  test("a pulse of no length does not break a phase", () => {
    const seen = levelsOf(lit(5), dark(0.6), lit(0), dark(0.6), lit(30), dark(0), lit(5));
    expect(seen).toEqual(["1 at 0", "0 at 5", "1 at 6.2"]);
  });
});

describe("a change of duty cycle", () => {
  test.each([
    [0.25, 0.75],
    [0.5, 0.53],
    [0.5, 0.47],
    [0.02, 0.03],
    [0.01, 0.02],
  ])("from %f to %f is a new frame", (from, to) => {
    expect(levelsOf(pulses(from, 50), pulses(to, 50))).toEqual([`${from} at 0`, `${to} at 50`]);
  });

  test.each([
    [0.5, 0.5225],
    [0.5, 0.48],
    [0.01, 0.012],
  ])("from %f to %f is jitter", (from, to) => {
    expect(levelsOf(pulses(from, 10), pulses(to, 50))).toEqual([`${from} at 0`]);
  });

  test.each([
    [0.016, 39, ["0.01 at 0"]],
    [0.016, 40, ["0.01 at 0", "0.016 at 10", "0.01 at 50"]],
    [0.02, 2, ["0.01 at 0", "0.02 at 10", "0.01 at 12"]],
    [0.5, 1, ["0.01 at 0"]],
  ])("from 0.01 to %f for %i ms gives %j", (share, ms, expected) => {
    expect(levelsOf(pulses(0.01, 10), pulses(share, ms), pulses(0.01, 50))).toEqual(expected);
  });

  test("that never settles shows as its mean", () => {
    const uneven = repeat(45, pulses(0.2, 1), pulses(0.6, 1));
    expect(levelsOf(uneven, dark(30))).toEqual(["0.4 at 0", "0 at 90"]);
  });

  test("from one cycle to the next, within 1 ms, is not seen", () => {
    const dithered = repeat(10, pulses(0.2, 0.5, 0.25), pulses(0.6, 0.5, 0.25));
    expect(levelsOf(dithered)).toEqual(["0.4 at 0"]);
  });
});

describe("the ends of a train", () => {
  test("steady light comes back as the last pulse rises", () => {
    const seen = levelsOf(lit(50), pulses(0.2, 20), lit(50), pulses(0.6, 20), dark(50));
    expect(seen).toEqual(["1 at 0", "0.2 at 50", "1 at 69.8", "0.6 at 120", "0 at 140"]);
  });

  test.each([
    ["counts if the steps end on it", dark(0.1), ["0.25 at 0", "0.75 at 20"]],
    ["does not count before a steady level", dark(30), ["0.25 at 0", "0 at 21"]],
  ])("an odd last cycle %s", (_, ending, expected) => {
    expect(levelsOf(pulses(0.25, 20), pulses(0.75, 1), ending)).toEqual(expected);
  });

  test("steps that end in mid-cycle leave the level as it was", () => {
    expect(levelsOf(pulses(0.25, 20), dark(0.75), lit(0.1))).toEqual(["0.25 at 0"]);
  });

  test("steps that end less than 1 ms into a train show the pin's level", () => {
    expect(levelsOf(lit(50), pulses(0.5, 0.5, 0.1))).toEqual(["1 at 0"]);
  });

  test("a train of just over 1 ms is seen", () => {
    const seen = levelsOf(lit(50), pulses(0.25, 1.2, 0.4), dark(50));
    expect(seen).toEqual(["1 at 0", "0.25 at 50", "0 at 51.2"]);
  });

  test("so is one that reaches 1 ms only in its last phase", () => {
    // High for 0.4 ms of 1.25.
    const seen = levelsOf(lit(50), pulses(0.5, 0.8, 0.4), dark(0.45), lit(50));
    expect(seen.slice(0, 2)).toEqual(["1 at 0", "0.32 at 50"]);
  });
});
