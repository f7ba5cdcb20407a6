// Small Uno sketches, right and wrong, and the verdict that each deserves.
import { expect } from "vitest";
import { buildSketch } from "../support/avr.js";
import { scratch } from "../support/scratch.js";
import { testWith } from "../support/tools.js";

const test = testWith("avr-gcc", "arduino-core");

const HELPERS = `
  void start() { digitalWrite(11, HIGH); for (byte pin = 2; pin <= 11; pin++) pinMode(pin, OUTPUT); }
  void address(byte a) { digitalWrite(9, a & 1); digitalWrite(10, a >> 1); }
  void data(byte code) { for (byte bit = 0; bit < 7; bit++) digitalWrite(2 + bit, code >> bit & 1); }
  void pulse(byte wr) { digitalWrite(wr, LOW); digitalWrite(wr, HIGH); }
  void put(byte a, byte code, byte wr = 11) { data(code); address(a); pulse(wr); }
  void show(const char *text, byte wr = 11) { for (byte i = 0; i < 4; i++) put(3 - i, text[i], wr); }
  void shift(const char *text, byte order) {
    for (byte i = 0; i < 4; i++) { shiftOut(2, 3, order, text[i]); pulse(4); address(3 - i); pulse(11); }
  }
  void loop() {}`;

const dataOn = (wires) => Object.fromEntries(wires.map((wire, bit) => [`D${bit}`, wire]));
const WIRES = {
  ...dataOn([2, 3, 4, 5, 6, 7, 8].map((pin) => `D${pin}`)),
  A0: "D9",
  A1: "D10",
  WR: "D11",
};
const TWO_MODULES = { modules: [{}, { WR: "D12" }] };
const shifted = (inputs = {}) => ({
  chips: { U1: { type: "74HC595", SER: "D2", SRCLK: "D3", RCLK: "D4", ...inputs } },
  wires: dataOn([..."ABCDEFG"].map((stage) => `U1.Q${stage}`)),
});

/** Gives a function that runs the sketch with these options. */
function built(setup, { wires, ...board } = {}) {
  const dir = scratch({
    "board.json": JSON.stringify({ ...board, wires: { ...WIRES, ...wires } }),
  });
  buildSketch(dir, `${HELPERS}\nvoid setup() { ${setup} }`);
  return (...options) =>
    dir.hdlx(["run", "firmware.hex", "--board", "board.json", "--for", "200ms", ...options]);
}

const reportOf = (run, ...options) => JSON.parse(run("--json", ...options).stdout);
const timelineOf = ({ stdout }) =>
  Array.from(stdout.matchAll(/ms {2}\[(.*)\]/g), ([, text]) => text);
const hint = (kind, words) => ({ kind, modules: [0], message: expect.stringContaining(words) });

test("a busy digit does not hide the other module, and is no stuck address", () => {
  const run = built(
    `start(); digitalWrite(12, HIGH); pinMode(12, OUTPUT);
     const char *words[] = { "ONE ", "TWO ", "SIX " };
     for (byte word = 0; word < 3; word++) {
       show(words[word]);
       for (int n = 0; n < 200; n++) { put(0, '0' + n % 10, 12); delayMicroseconds(500); }
     }`,
    TWO_MODULES,
  );
  const { frames, hints } = reportOf(run, "--for", "400ms");
  expect([...new Set(frames.map(({ text }) => text.slice(0, 3)))]).toEqual(["ONE", "TWO", "SIX"]);
  expect(hints).toEqual([]);
});

test("the timeline leaves out repeats and part-written states, and --all keeps them", () => {
  const run = built(
    `start();
     for (byte i = 0; i < 4; i++) { put(i, ' '); delay(2); }
     delay(100);
     for (byte i = 0; i < 4; i++) { put(3 - i, "DONE"[i]); delay(2); }`,
    { part: "HPDL-2416" },
  );
  expect(timelineOf(run())).toEqual(["    ", "DONE"]);
  expect(timelineOf(run("--all")).slice(-4)).toEqual(["D   ", "DO  ", "DON ", "DONE"]);
});

test("the timeline lists text that flashes by spaces, at 20 Hz", () => {
  const run = built(`start(); for (;;) { show("WARN"); delay(25); show("    "); delay(25); }`);
  expect(timelineOf(run()).slice(0, 4)).toEqual(["WARN", "    ", "WARN", "    "]);
});

test("glitches from pinMode fold into one note, and pass --strict", () => {
  const run = built(
    `for (byte pin = 2; pin <= 13; pin++) pinMode(pin, OUTPUT);
     digitalWrite(12, HIGH); digitalWrite(13, HIGH); digitalWrite(11, HIGH);
     for (byte module = 0; module < 2; module++) {
       digitalWrite(12 + module, LOW); show(module ? "TEXT" : "GOOD"); digitalWrite(12 + module, HIGH);
     }`,
    { modules: [{ CE1: "D12" }, { CE1: "D13" }] },
  );
  const { status, stdout } = run("--strict", "--expect", "GOODTEXT");
  expect(status).toBe(0);
  expect(stdout.match(/set WR high before making it an output/g)).toHaveLength(1);
  expect(stdout).not.toContain("Violations");
});

test("a line that moves for one module is not stuck for the other", () => {
  const run = built(
    `start(); digitalWrite(12, HIGH); pinMode(12, OUTPUT);
     show("    "); show("    ", 12); delay(10); show("@ABC"); show("0123", 12);`,
    TWO_MODULES,
  );
  expect(reportOf(run, "--expect", "@ABC0123")).toMatchObject({
    hints: [],
    expectation: { met: true },
  });
});

test("a run that is too short is not blamed on the wiring", () => {
  const run = built(`start(); show("HIJK"); delay(100); show("LMNO"); delay(100); show("PQRS");`);
  const { hints, expectation } = reportOf(run, "--for", "150ms", "--expect", "PQRS");
  expect(hints).toEqual([]);
  expect(expectation.message).toMatch(/still changing: try a longer --for\./);
});

test("a swap that shows only blanks is found from the stored codes", () => {
  const board = { part: "HPDL-2416", wires: { D4: "D7", D5: "D6" } };
  const run = built(`start(); show("    "); delay(10); show("PQRS");`, board);
  const { hints, expectation } = reportOf(run, "--expect", "PQRS");
  expect(hints).toEqual([]);
  expect(expectation.message).toContain("60 61 62 63: D4 and D5 are swapped.");
});

for (const [name, setup, board, wanted] of [
  [
    "CLR held low",
    `start(); pinMode(12, OUTPUT); show("TEMP");`,
    { wires: { CLR: "D12" } },
    hint("held-pin", "CLR is low during every write"),
  ],
  [
    "SRCLR tied low",
    `start(); shift("TEMP", MSBFIRST);`,
    shifted({ SRCLR: 0 }),
    hint("held-pin", "U1's SRCLR is held low, so the register stays in reset"),
  ],
  [
    "OE set high",
    `start(); pinMode(12, OUTPUT); digitalWrite(12, HIGH); shift("TEMP", MSBFIRST);`,
    shifted({ OE: "D12" }),
    hint("held-pin", "U1's OE is held high"),
  ],
  [
    "RCLK on the wrong pin",
    `start(); shift("TEMP", MSBFIRST);`,
    shifted({ RCLK: "D5" }),
    hint("held-pin", "U1's RCLK is held low"),
  ],
  [
    "SRCLR never driven",
    `start(); shift("TEMP", MSBFIRST);`,
    shifted({ SRCLR: "A0" }),
    hint("undriven-pin", "U1's SRCLR is wired to a pin that is never driven (A0)"),
  ],
  [
    "the wrong bit order",
    `start(); shift("TEMP", LSBFIRST);`,
    shifted(),
    hint("bit-order", "wrong bit order"),
  ],
  [
    "floating controls",
    `start(); show("TEMP");`,
    { wires: { CLR: "A0", BL: "A1", CUE: "A2" } },
    hint("undriven-pin", "CLR, CUE and BL are wired to pins that are never driven"),
  ],
  [
    "WR left low",
    `start(); digitalWrite(11, LOW); for (byte i = 0; i < 12; i++) { address(3 - i % 4); data("ABCD"[i % 4]); }`,
    {},
    hint("wr-never-rises", "WR stays low, so the memory follows the bus"),
  ],
]) {
  test(`${name} gets its hint, and no other`, () => {
    expect(reportOf(built(setup, board)).hints).toEqual([wanted]);
  });
}
