import { Display, Driver, FrameRecorder, PIN } from "hdlx";
import { describe, expect, test } from "vitest";
import { bench, MS } from "../support/pins.js";
import {
  control,
  dark,
  framesOf,
  hold,
  levels,
  lit,
  print,
  pulses,
  put,
  recording,
  repeat,
  run,
  spell,
  stepsOf,
  texts,
  until,
  wait,
} from "./script.js";

const SCRIPTS = Object.entries({
  "slow texts": [..."WXYZ"].map((char) => [spell(0, `-+${char}`, 0.6), wait(70)]),
  "a text that comes back": [wait(5), repeat(2, spell(0, "XA", 0.9), wait(130))],
  "a burst of 130 ms": [wait(5), repeat(48, spell(3, "012", 0.9)), put(0, "X"), wait(5)],
  "a loop": [..."XY"].map((char) => repeat(20, spell(0, `${char} `, 0.9))),
  "a fade": [0.2, 0.4, 0.8].map((share) => pulses(share, 60, 10)),
  "a slight change": [pulses(0.05, 54, 18), pulses(0.056, 198, 18), lit(130)],
  "flashes and trains": repeat(2, dark(130), pulses(0.3, 57, 19), lit(25), dark(2), lit(45)),
  "a slow start to a train": [lit(130), dark(18), lit(1), dark(18), pulses(0.5, 50, 10), lit(130)],
  "a cursor and MB": [control(0x01), hold("CUE", 1, 130), control(0x05), wait(130), control(0)],
});

function twinOf(driver) {
  const twin = new Driver();
  twin.restore(driver.save());
  return twin;
}

describe("starting", () => {
  test("the source must be a display or a panel", () => {
    expect(() => new FrameRecorder(new Driver().frame())).toThrow(
      /the source.*a Display, Board, Bus or Driver/,
    );
  });

  test.each(["finish", "finishCutOff"])("with no steps, %s gives the power-on state", (method) => {
    const display = new Display();
    expect(new FrameRecorder(display)[method](0)).toEqual([display.frame()]);
  });

  test("frames begin at the first step", () => {
    const display = new Display();
    const recorder = new FrameRecorder(display);
    expect(recorder.take()).toEqual([]);
    display.set(7 * MS, { BL: 0 });
    expect(levels(recorder.finish())).toEqual(["0 at 7"]);
  });

  test("a brightness that was set earlier is seen to be reset", () => {
    const driver = new Driver();
    driver.setBrightness(60);
    const recorder = new FrameRecorder(driver);
    run(driver, wait(5), control(0));
    expect(levels(recorder.finish())).toEqual(["0.6 at 0", "1 at 5"]);
  });

  test("a recorder that comes late begins with what shows then", () => {
    const driver = new Driver();
    run(driver, print("LATE"), control(0b001_111), hold("CUE", 1, 7));
    const recorder = new FrameRecorder(driver);
    const shown = driver.frame();
    run(driver, wait(5), control(0b000_100));
    const [first, second] = recorder.finish();
    expect(first).toEqual(shown);
    expect([first.levels, second.levels]).toEqual([
      [0.3, 0, 0, 0],
      [0, 0, 0, 0],
    ]);
  });
});

describe("take", () => {
  test("gives a frame once, 120 ms after it has been seen for 1 ms", () => {
    const { driver, recorder } = recording([until(10), dark(0)]);
    const takeAt = (ms) => {
      run(driver, until(ms));
      return levels(recorder.take());
    };
    expect([120, 130, 130.9, 131, 500].map(takeAt)).toEqual([[], ["1 at 0"], [], ["0 at 10"], []]);
    expect(recorder.takenUntilNs).toBe((500 - 120 - 1) * MS);
    expect(recorder.finish()).toEqual([]);
  });

  test.each([
    ["a text", [print("TEXT"), wait(122)], "TEXT", 1],
    ["a loop", repeat(130, spell(0, "X ", 0.5)), "XBCD", 1],
    ["a train", pulses(0.25, 130, 5), "ABCD", 0.25],
  ])("gives %s that is still showing", (_, script, text, level) => {
    const frames = recording(script).recorder.take();
    expect(frames).toMatchObject([{ text, levels: Array(4).fill(level) }]);
  });

  test("holds frames back while a long burst may yet prove to be a loop", () => {
    const sweep = Array.from({ length: 48 }, (_, digit) => spell(digit, "-+*", 0.9));
    const script = [wait(5), sweep.toSpliced(2, 0, dark(0)), spell(0, "X X ", 0.5), wait(5)];
    const { driver, recorder } = recording(script.slice(0, 2), { modules: 12 });
    const taken = recorder.take();
    run(driver, script.slice(2));
    expect(taken).toHaveLength(1);
    expect([...taken, ...recorder.finish()]).toEqual(framesOf(script, { modules: 12 }));
  });

  test.each(SCRIPTS)("after every step of %s alters no frame", (_, script) => {
    const { driver, recorder } = recording([]);
    const taken = stepsOf(script).flatMap((step) => {
      step(driver);
      return recorder.take();
    });
    expect([...taken, ...recorder.finish()]).toEqual(framesOf(script));
  });
});

describe("a restore", () => {
  test.each(["take", "finish", "finishCutOff"])("leaves the frames so far for %s", (method) => {
    const { driver, recorder } = recording([wait(5)], { modules: 2 });
    const saved = driver.save();
    run(driver, wait(5), print("GONE"));
    driver.restore(saved);
    run(driver, wait(2), print("BACK"), wait(200));
    expect(texts(recorder[method](driver.timeNs))).toEqual([
      "ABCD     at 0",
      "GONE     at 10",
      "ABCD     at 5",
      "BACK     at 7",
    ]);
  });
});

describe("a fork", () => {
  test.each(SCRIPTS)("from within %s goes on as the original does", (_, script) => {
    const steps = stepsOf(script);
    const whole = framesOf(script);
    const { driver, recorder } = recording([]);
    const stride = 1 + 2 * Math.floor(steps.length / 20);
    const taken = [];
    steps.forEach((step, at) => {
      if (at % stride === 0) {
        taken.push(...recorder.take());
        const twin = twinOf(driver);
        const fork = recorder.fork(twin);
        run(twin, steps.slice(at));
        expect([...taken, ...fork.finish()]).toEqual(whole);
      }
      step(driver);
    });
    expect([...taken, ...recorder.finish()]).toEqual(whole);
  });

  test("knows how much of a text has been written", () => {
    const { driver, recorder } = recording([put(0, "W"), put(1, "X"), put(2, "Y")]);
    const twin = twinOf(driver);
    const fork = recorder.fork(twin);
    run(twin, put(3, "Z"));
    expect([fork.writes.isWholeText, recorder.writes.isWholeText]).toEqual([true, false]);
  });
});

describe("steps that are cut off", () => {
  test.each([
    [MS - 1, ["ABCD at 0"]],
    [MS, ["ABCD at 0", "ABCX at 5"]],
  ])("%i ns after a write give %j", (afterNs, expected) => {
    const { display, print, set } = bench();
    print("ABCD");
    const recorder = new FrameRecorder(display);
    set({ D: 0x58, WR: 0 }, 5 * MS);
    expect(texts(recorder.finishCutOff(display.timeNs + afterNs))).toEqual(expected);
  });

  test("in mid-text still show what BL did meanwhile", () => {
    const { driver, recorder } = recording([wait(5), put(0, "X"), wait(0.5), dark(0.1)]);
    const frames = recorder.finishCutOff(driver.timeNs);
    expect(frames.map(({ text, levels }) => [text, levels[0]])).toEqual([
      ["ABCD", 1],
      ["ABCD", 0],
    ]);
  });
});

describe("a text is whole", () => {
  const first = (count) => Array.from({ length: count }, (_, at) => put(at % 8, "*"));
  const lastAfter = (ms) => [first(6), until(0.5), put(6, "*"), until(0.5 + ms), put(7, "*")];

  test.each([
    ["no writes", [], false],
    ["writes to one module of two", first(4), false],
    ["writes to both", first(8), true],
    ["one write more", first(9), false],
    ["two passes", first(16), true],
    ["a pass and attributes", [first(8), control(0)], true],
    ["a stray write, a pause and a pass", [first(1), wait(1), first(8)], true],
    ["a pass with a pause of 0.999 ms", lastAfter(0.999), true],
    ["a pass with a pause of 1 ms", lastAfter(1), false],
  ])("or not, after %s", (_, script, isWhole) => {
    expect(recording(script, { modules: 2 }).recorder.writes.isWholeText).toBe(isWhole);
  });

  test("only while no module is in mid-write", () => {
    const { driver, recorder } = recording(first(8), { modules: 2 });
    const [, second] = driver.displays;
    second.step(driver.timeNs, second.pins & ~(PIN.CE1 | PIN.CE2 | PIN.WR));
    expect(recorder.writes).toMatchObject({ isMidWrite: true, isWholeText: false });
  });
});
