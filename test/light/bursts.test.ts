import { FrameRecorder } from "hdlx";
import { describe, expect, test } from "vitest";
import { bench, MS } from "../support/pins.js";
import {
  control,
  dark,
  framesOf,
  levels,
  lit,
  print,
  put,
  repeat,
  spell,
  texts,
  until,
  wait,
} from "./script.js";

describe("a burst of writes", () => {
  test.each([
    [MS, ["ABCD", "ABCX"]],
    [MS - 1, ["ABCX"]],
  ])("a state that holds for %i ns gives the frames %j", (heldNs, expected) => {
    const { display, print, set } = bench();
    const recorder = new FrameRecorder(display);
    print("ABCD");
    set({ D: 0x58 }, 1000);
    // The last write took effect as WR fell, 2000 ns before it rose.
    set({ WR: 0 }, heldNs - 3000);
    expect(recorder.finish().map(({ text }) => text)).toEqual(expected);
  });

  test.each([
    [0.9, ["ABCD at 0", "WXYD at 6.8"]],
    [1, ["ABCD at 0", "WBCD at 5", "WXCD at 6", "WXYD at 7"]],
  ])("writes %f ms apart give %j", (gapMs, expected) => {
    const writes = [..."WXY"].map((char, digit) => [until(5 + digit * gapMs), put(digit, char)]);
    expect(texts(framesOf([writes, wait(5)]))).toEqual(expected);
  });

  test("the text before it is not seen during it", () => {
    const frames = framesOf([wait(0.5), spell(0, "XYZ", 0.9), wait(5)]);
    expect(texts(frames)).toEqual(["ZBCD at 2.3"]);
  });

  test("one that puts back what it found is no new frame", () => {
    const frames = framesOf([wait(5), spell(0, "XYA", 0.9), wait(5)]);
    expect(texts(frames)).toEqual(["ABCD at 0"]);
  });

  test("writes that change nothing do not prolong it", () => {
    const frames = framesOf([wait(5), spell(0, "XXXXXY", 0.5)]);
    expect(texts(frames)).toEqual(["ABCD at 0", "XBCD at 5", "YBCD at 7.5"]);
  });

  test("pulses on BL do not prolong it", () => {
    const frames = framesOf([wait(5), put(0, "X"), repeat(10, dark(0.2), lit(0.2)), put(0, "Y")]);
    expect(texts(frames)).toEqual(["ABCD at 0", "XBCD at 5", "YBCD at 9"]);
  });

  test("attributes are part of it", () => {
    const frames = framesOf([wait(5), put(0, "X"), wait(0.5), control(0b001_000), wait(5)]);
    expect([texts(frames), levels(frames)]).toEqual([
      ["ABCD at 0", "XBCD at 5.5"],
      ["1 at 0", "0.6 at 5.5"],
    ]);
  });

  test("it may run over all the modules and rows of a panel", () => {
    const writes = [7, 12, 0].map((digit) => spell(digit, "*", 0.5));
    const frames = framesOf([wait(5), writes, wait(5), put(12, "+")], { modules: 2, rows: 2 });
    expect(texts(frames)).toEqual([
      "ABCD             at 0",
      "*BCD   *    *    at 6",
      "*BCD   *    +    at 11.5",
    ]);
    expect(frames.map(({ rows }) => rows)).toEqual([2, 2, 2]);
  });

  test("a slow one that writes each digit three times is still one frame", () => {
    const writes = [0, 1, 2, 3, 4, 5, 6, 7].map((digit) => spell(digit, "-+*", 0.9));
    const frames = framesOf([wait(5), writes], { modules: 2 });
    // The last of 24 writes is at 5 + 23 × 0.9.
    expect(texts(frames)).toEqual(["ABCD     at 0", "******** at 25.7"]);
  });
});

describe("a burst that loops", () => {
  /** Two characters take equal turns in the last digit. */
  const flutter = (ms) => repeat(ms, spell(3, "01", 0.5));
  /** The first digit shows each character for its time. */
  const turns = (count, stays) =>
    repeat(
      count,
      Object.entries(stays).map(([char, ms]) => spell(0, char, ms)),
    );
  const firstDigits = (frames) => frames.map(({ text }) => text[0]).join("");

  test("for under 20 ms shows only its outcome", () => {
    expect(texts(framesOf([wait(5), flutter(20), wait(5)]))).toEqual(["ABCD at 0", "ABC1 at 24.5"]);
  });

  test("for 20 ms shows from its start", () => {
    const writes = Array.from({ length: 41 }, (_, at) => [
      until(5 + at / 2),
      put(0, at % 2 ? " " : "X"),
    ]);
    expect(texts(framesOf([writes, wait(5)]))).toEqual(["ABCD at 0", "XBCD at 5"]);
  });

  test("is known by a fourth write to one digit", () => {
    const writes = [0, 1, 2, 3, 4, 5, 6, 7].map((digit) => spell(digit, "-+/*", 0.9));
    const frames = framesOf([wait(5), writes], { modules: 2 });
    expect(frames.length).toBeGreaterThan(2);
    expect(frames.at(-1).text).toBe("********");
  });

  test("shows the text that it clears and reprints", () => {
    const loop = (text) => repeat(100, print(""), wait(0.4), print(text), wait(0.1));
    const frames = framesOf([wait(5), loop("LOOP"), loop("NEXT")]);
    expect(texts(frames)).toEqual(["ABCD at 0", "LOOP at 5", "NEXT at 55.1"]);
  });

  test("shows a fast count as one blur, and then where it stops", () => {
    const count = repeat(20, spell(3, "0123456789", 0.5));
    const frames = framesOf([wait(5), count, wait(5)]);
    expect(texts(frames)).toEqual(["ABCD at 0", "ABC0 at 5", "ABC9 at 104.5"]);
  });

  test("shows the other digits change, each at its own time", () => {
    const script = [flutter(30), put(0, "X"), flutter(3), put(1, "Y"), flutter(30), put(0, " ")];
    expect(texts(framesOf([script, flutter(30)]))).toEqual([
      "ABC0 at 0",
      "XBC0 at 30",
      "XYC0 at 33",
      " YC0 at 63",
      " YC1 at 92.5",
    ]);
  });

  test("shows a digit that changes twice in 20 ms as it was left", () => {
    const script = [flutter(25), put(0, "-"), flutter(8), put(0, "X"), flutter(30)];
    expect(texts(framesOf(script))).toEqual(["ABC0 at 0", "XBC0 at 33", "XBC1 at 62.5"]);
  });

  test("shows a blank digit join in at its first write", () => {
    const script = [put(0, " "), flutter(25), turns(30, { X: 0.5, " ": 0.5 })];
    expect(texts(framesOf(script))[1]).toMatch(/^XBC. at 25$/);
  });

  test("takes a digit that changes three times in 20 ms as busy", () => {
    const script = [flutter(22), put(0, "X"), flutter(8), put(0, "Y"), flutter(1), put(0, "Z")];
    expect(firstDigits(framesOf([script, flutter(30)]))).toMatch(/^AXZ+$/);
  });

  test.each([
    [{ X: 0.6, Y: 0.2, Z: 0.2 }, "X"],
    [{ X: 0.2, Y: 0.6, Z: 0.2 }, "Y"],
    [{ X: 0.1, Y: 0.2, " ": 0.7 }, "Y"],
    [{ X: 0.8, A: 0.2 }, "X"],
  ])("that holds characters for %j ms shows %s", (stays, longest) => {
    expect(firstDigits(framesOf([wait(5), turns(50, stays)])).slice(0, 2)).toBe(`A${longest}`);
  });

  test.each([
    [0.35, "X"],
    [0.25, "XYX"],
  ])("whose character falls to %f ms against 0.7 shows %s", (ms, expected) => {
    const script = [turns(50, { Y: 0.1, X: 0.7 }), turns(70, { Y: 0.7, X: ms })];
    expect(firstDigits(framesOf(script))).toBe(expected);
  });

  test("keeps the character that it found while no other is held twice as long", () => {
    const cycle = [spell(0, "X", 0.9), spell(0, "A", 0.6), spell(0, "XA", 0.1)];
    expect(texts(framesOf([wait(5), repeat(60, cycle)]))).toEqual(["ABCD at 0"]);
  });

  test("on attributes shows the level that it holds the longest", () => {
    const loop = repeat(50, control(0b010_000), wait(0.8), control(0b001_000), wait(0.2));
    const frames = framesOf([wait(5), loop, wait(5)]);
    expect(levels(frames)).toEqual(["1 at 0", "0.4 at 5", "0.6 at 54.8"]);
  });

  test("among codes that all light nothing shows a blank", () => {
    const frames = framesOf([wait(5), repeat(30, spell(0, "ab", 0.5))], { part: "HPDL-2416" });
    expect(frames[1]).toMatchObject({ text: " BCD", codes: [0x61, 0x42, 0x43, 0x44] });
  });

  test.each([
    ["is cut off while blank keeps its character", " ", 0.5, "AX"],
    ["rests while blank shows the blank", " ", 1, "AX "],
    ["is cut off on another character shows that", "Y", 0.5, "AXY"],
  ])("and %s", (_, last, restMs, expected) => {
    const script = [wait(5), turns(30, { " ": 0.5, X: 0.5 }), put(0, last), wait(restMs)];
    expect(firstDigits(framesOf(script))).toBe(expected);
  });

  test("and rests while blank shows the blank until the next write", () => {
    const script = [turns(30, { X: 0.5, " ": 0.5 }), wait(4.5), put(1, "Y")];
    expect(texts(framesOf(script))).toEqual(["XBCD at 0", " BCD at 29.5", " YCD at 34.5"]);
  });

  test("leaves no mark on the next burst", () => {
    const loop = (char) => [turns(30, { [char]: 0.5, " ": 0.5 }), put(0, char), wait(5)];
    const frames = framesOf([loop("X"), loop("Y"), spell(0, "+ ", 0.5)]);
    expect(texts(frames)).toEqual(["XBCD at 0", "YBCD at 35", " BCD at 70.5"]);
  });
});
