import { Board, Bus, Display, Driver, FrameRecorder, HdlxError } from "hdlx";
import { describe, expect, test } from "vitest";
import { bench, MS } from "../support/pins.js";
import { readProjectFile } from "../support/scratch.js";

const stored = (source) => JSON.parse(JSON.stringify(source.save()));
const SHIFTER = {
  chips: { U1: { type: "74HC595", SER: 1, SRCLK: "CLOCK", RCLK: "LATCH" } },
  wires: { BL: "U1.QA" },
};

function withField(saved, path, value) {
  const keys = path.split(".");
  keys.slice(0, -1).reduce((holder, key) => holder[key], saved)[keys.at(-1)] = value;
  return saved;
}

test("a display resumes in the middle of a write, through JSON", () => {
  const { display, set, print } = bench();
  print("ABCD");
  set({ D: 0x5a, WR: 0 });
  const copy = new Display();
  copy.restore(stored(display));
  copy.set(copy.timeNs + 60, { WR: 1 });
  expect(copy.frame().text).toBe("ABCZ");
  expect(copy.violations()).toMatchObject([{ rule: "tW", measuredNs: 60 }]);
});

test("a board keeps what is in its shift register", () => {
  const [first, second] = [new Board(SHIFTER), new Board(SHIFTER)];
  first.set(0, { CLOCK: 0, LATCH: 0, WR: 1 });
  first.set(1000, { CLOCK: 1 });
  second.restore(stored(first));
  expect(second.frame().levels).toEqual([0, 0, 0, 0]);
  second.set(2000, { LATCH: 1 });
  expect(second.frame().levels).toEqual([1, 1, 1, 1]);
});

test("a driver keeps its time, its pins and its settings", () => {
  const [first, second] = [new Driver({ modules: 2 }), new Driver({ modules: 2 })];
  first.print("RESTORED");
  first.setBrightness(40);
  first.blank();
  second.restore(stored(first));
  expect([second.timeNs, second.frame().levels[0]]).toEqual([first.timeNs, 0]);
  second.blank(false);
  expect(second.frame()).toMatchObject({ text: "RESTORED", levels: Array(8).fill(0.4) });
  expect(second.violations()).toEqual([]);
});

test("fields are found by name, in any order", () => {
  const reversed = (_, value) =>
    value?.constructor === Object ? Object.fromEntries(Object.entries(value).reverse()) : value;
  const [first, second] = [new Board(SHIFTER), new Board(SHIFTER)];
  first.set(0, { CLOCK: 1, WR: 0, D6: 1 });
  second.restore(JSON.parse(JSON.stringify(first.save(), reversed)));
  expect(second.save()).toEqual(first.save());
});

test.each([
  ["part", new Display("HPDL-2416"), new Display()],
  ["kind", new Bus(), new Board()],
  ["number of modules", new Bus({ modules: 2 }), new Bus()],
  ["order of wires", new Board({ wires: { D0: "D1", D1: "D0" } }), new Board()],
  ["rail", new Board({ wires: { BL: 0 } }), new Board()],
  [
    "chip input",
    new Board({ ...SHIFTER, chips: { U1: { ...SHIFTER.chips.U1, OE: 1 } } }),
    new Board(SHIFTER),
  ],
])("a state from another %s is refused", (_, target, source) => {
  const restore = () => target.restore(stored(source));
  expect(restore).toThrow(HdlxError);
  expect(restore).toThrow("not a saved state of this");
});

test("a version 1 state from other wiring is refused", () => {
  const read = (name) => JSON.parse(readProjectFile(`test/project/released/1/${name}.json`));
  const spec = read("board");
  const board = new Board({ ...spec, wires: { ...spec.wires, BL: 0 } });
  expect(() => board.restore(read("board-state"))).toThrow("wiring differs");
});

test.each([
  [/"characters":\d+/, '"characters":null', "displays[0].module.characters"],
  [/"characters":\d+/, '"characters":-7', "displays[0].module"],
  [/"shift":\d+/, '"shift":"1"', "chips.U1.shift"],
  [/"CLOCK":\d/, '"CLOCK":7', "signals.CLOCK"],
  [/"breaches":\[/, '"breaches":[{}', "displays[0].breaches[0]"],
  [/"version":\d/, '"version":99', "version"],
])("damage at %s is named, and changes nothing", (from, to, words) => {
  const [source, target] = [new Board(SHIFTER), new Board(SHIFTER)];
  source.set(5, { CLOCK: 1, WR: 1 });
  const before = target.save();
  const restore = () => target.restore(JSON.parse(JSON.stringify(source.save()).replace(from, to)));
  expect(restore).toThrow(HdlxError);
  expect(restore).toThrow(words);
  expect(target.save()).toEqual(before);
});

test.each([{ sentAttributes: [-7] }, { timeNs: 1.5 }])(
  "a driver's state with %j is refused",
  (damage) => {
    const driver = new Driver();
    driver.print("TEMP");
    const saved = driver.save();
    expect(() => driver.restore({ ...saved, state: { ...saved.state, ...damage } })).toThrow(
      "damaged",
    );
  },
);

test("a recorder follows a restore, back in time too", () => {
  const driver = new Driver({ modules: 2 });
  const recorder = new FrameRecorder(driver);
  const show = (text) => [driver.print(text), driver.wait(500 * MS)];
  show("FIRST ON");
  const saved = driver.save();
  show("THEN TWO");
  driver.restore(saved);
  driver.wait(200 * MS);
  show("THE LAST");
  expect(recorder.finish().map(({ timeNs, text }) => [Math.round(timeNs / MS), text])).toEqual([
    [0, "FIRST ON"],
    [500, "THEN TWO"],
    [500, "FIRST ON"],
    [700, "THE LAST"],
  ]);
});

test("the refusal names the set-up, and the difference if it is known", () => {
  expect(() => new Display("HPDL-2416").restore(stored(new Display()))).toThrow(
    "this is not a saved state of this HPDL-2416. Restore onto the same set-up",
  );
  expect(() => new Board({ wires: { BL: 0 } }).restore(stored(new Board()))).toThrow(
    "of this board of HDLO-2416: its wiring differs at module 0. Restore onto",
  );
});

describe("a display's state", () => {
  /** With a short write behind it, and in the middle of another. */
  function midWrite() {
    const { display, set } = bench();
    set({ A: 3, D: 0x41 });
    set({ WR: 0 });
    set({ WR: 1 }, 60);
    set({ WR: 0 });
    return display;
  }

  test("does not follow the display, nor the copy that it is restored to", () => {
    const [display, copy] = [midWrite(), new Display()];
    const [saved, asStored] = [display.save(), stored(display)];
    copy.restore(saved);
    for (const target of [display, copy]) target.set(target.timeNs + 20, { WR: 1 });
    expect(saved).toEqual(asStored);
    expect(copy.violations()).toMatchObject([{ rule: "tW", count: 2, measuredNs: 20 }]);
  });

  test("lets a set at the saved time join the last step", () => {
    const { display, set } = bench();
    set({ D: 0x41, WR: 0 });
    const copy = new Display();
    copy.restore(stored(display));
    copy.set(copy.timeNs, { WR: 1 });
    expect([copy.frame().text, copy.violations()]).toEqual(["    ", []]);
  });

  test("from before any step takes a display back to power-on", () => {
    const display = midWrite();
    display.restore(stored(new Display()));
    expect([display.timeNs, display.frame().text, display.violations()]).toEqual([0, "    ", []]);
  });

  test("keeps a fault from after the first text", () => {
    const [display, copy] = [midWrite(), new Display()];
    display.set(5 * MS, { A: 0 });
    copy.restore(stored(display));
    expect(copy.violations()).toMatchObject([{ rule: "tW" }, { rule: "address-change" }]);
  });

  test("keeps the pulses that BL has made", () => {
    const { display, set } = bench();
    for (const BL of [0, 1, 0, 1, 0]) set({ BL }, MS);
    const copy = new Display();
    copy.restore(stored(display));
    copy.set(6 * MS, { BL: 1 });
    expect(copy.violations()).toMatchObject([{ rule: "flicker", measuredNs: 2 * MS }]);
  });

  test.each([
    ["state", null, "state"],
    ["state.module", [], "state.module"],
    ["state.module.pins", 0.5, "state.module"],
    ["state.write.openedNs", Number.NaN, "state.write.openedNs"],
    ["state.startup.isOver", 0, "state.startup.isOver"],
    ["state.breaches", {}, "state.breaches"],
    ["state.breaches.0.count", "1", "state.breaches[0].count"],
    ["state.breaches.0.rule", "tXY", "state.breaches[0]"],
    ["state.breaches.0.kind", "late", "state.breaches[0]"],
    ["state.lastSet.timeNs", null, "state.lastSet.timeNs"],
    ["state.lastSet.before.control", 1, "state.lastSet.before.control"],
  ])("with %s as %j is damaged at %s", (path, value, place) => {
    const saved = withField(stored(midWrite()), path, value);
    expect(() => new Display().restore(saved)).toThrow(
      `this saved state is damaged at ${place}. Save it again`,
    );
  });
});

test.each([
  ["version", 3, "the saved state's version must be 1 to 2, which this release reads, not 3"],
  ["version", 1, "the saved state's version must be"],
  ["state.displays", [], "damaged at state.displays."],
  ["state.displays", "ab", "damaged at state.displays."],
  ["state.sentAttributes", [0, 0, 0], "damaged at state.sentAttributes."],
  ["state.sentAttributes", "ab", "damaged at state.sentAttributes."],
  ["state.sentAttributes.1", null, "damaged at state.sentAttributes[1]."],
])("a bus's state with %s as %j is refused", (path, value, message) => {
  const bus = new Bus({ modules: 2 });
  expect(() => bus.restore(withField(stored(bus), path, value))).toThrow(message);
});
