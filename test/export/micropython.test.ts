import fc from "fast-check";
import { decode, encode, exportFont, getPart, PARTS, parseBoard } from "hdlx";
import { runFirmware } from "hdlx/node";
import { expect, test } from "vitest";
import { readProjectFile, scratch } from "../support/scratch.js";
import { testWith } from "../support/tools.js";
import { FAMILIES } from "./families.js";

const driverOf = (part) => exportFont("micropython", { part });

/** Two modules, each with its own `select` pin. A `shifted` pin is on one of three 74HC595s. */
function wiringOf({ part, pins, enables }, select, shifted = () => false) {
  const signal = (pin, at) => (shifted(pin) ? `U${at >> 3}.Q${"ABCDEFGH"[at % 8]}` : `GP${at}`);
  const python = (pin, at) => (shifted(pin) ? `register[${at}]` : at % 2 ? `Pin(${at})` : at);
  const wire = (pin, at) => (enables[pin] ?? [pin]).map((name) => [name, signal(pin, at)]);
  const wires = Object.fromEntries(
    pins.flatMap((pin, at) => (pin === select ? [] : wire(pin, at))),
  );
  const modules = [20, 21].map((at) => Object.fromEntries(wire(select, at)));
  const chip = (SER) => ({ type: "74HC595", SER, SRCLK: "GP26", RCLK: "GP28" });
  const isShifted = pins.some(shifted);
  const chips = isShifted ? { U0: chip("GP27"), U1: chip("U0.QH'"), U2: chip("U1.QH'") } : {};
  const values = pins.map((pin, at) =>
    pin === select ? `(${python(pin, 20)}, ${python(pin, 21)})` : python(pin, at),
  );
  const named = pins.map((pin, at) => `${pin.toLowerCase()}=${values[at]}`).slice(9);
  const setup = `import time
from machine import Pin
from hdlx import Display, ShiftRegister
${isShifted ? "register = ShiftRegister(data=27, clock=26, latch=28, chips=3)" : ""}
d = Display([${values.slice(0, 7)}], [${values.slice(7, 9)}], ${named})
`;
  return { "board.json": JSON.stringify({ part, chips, wires, modules }), setup };
}

/** Takes each step in a period of its own, at whose end a test looks at the display. */
const inTurn = (steps, periodMs) =>
  steps
    .map((step, at) => `${step}\ntime.sleep_ms(${(at + 1) * periodMs} - time.ticks_ms())\n`)
    .join("");

const frameAt = ({ frames }, ms) => frames.findLast(({ timeNs }) => timeNs < ms * 1e6);

const runCleanly = (dir, ms) => cleanReport(dir, ["run", "main.py", "--for", `${ms}ms`]);

function cleanReport(dir, args) {
  const strict = ["--board", "board.json", "--strict", "--seed", "7", "--json"];
  const { status, stdout, stderr } = dir.hdlx([...args, ...strict]);
  expect(stdout, stderr).not.toBe("");
  const report = JSON.parse(stdout);
  expect(report).toMatchObject({ violations: [], notMeasurable: [], hints: [] });
  expect(status).toBe(0);
  return report;
}

/** Each step, then the text, the cursors' columns and the count of lit columns that follow it. */
function showOf({ pins, j, dims }) {
  const shown = (text) => (j ? text.toUpperCase() : text);
  const [cursors, bump] = [pins.includes("CU") ? [6] : [], shown("Bump 42!")];
  return [
    ["pass", "        ", [], 8],
    ["d.print('Jump 42!')", shown("Jump 42!"), [], 8],
    pins.includes("CU") && ["d.cursor(6)", shown("Jump 42!"), cursors, 8],
    ["d.write(0, 0x42)", bump, cursors, 8],
    pins.includes("BL") && ["d.blank()", bump, cursors, 0],
    dims && ["d.blank_disable(5)", bump, cursors, 1],
    ["d.clear()", "        ", [], 8],
    ["d.write(6, 'OKAY')", "      OK", [], 8],
    ["d.scroll('AB', 10, False)", "       A", [], 8],
    ["d.update()", "      AB", [], 8],
    ["d.print(21.5); d.update()", "21.5    ", [], 8],
  ].filter(Boolean);
}

const STEP_MS = 200;
const stepsOf = (show) =>
  inTurn(
    show.map(([step]) => step),
    STEP_MS,
  );

function expectShow(report, show) {
  const looks = show.map(([step], at) => {
    const { text, cursors, levels } = frameAt(report, (at + 1) * STEP_MS - 5);
    const columns = cursors.flatMap((isOn, column) => (isOn ? [column] : []));
    return [step, text, columns, levels.filter(Boolean).length];
  });
  expect(looks).toEqual(show);
}

/** Prints a VCD in which pins take no time, and each `sleep_us` loses its first tick. */
const INSTANT_MACHINE = `import time
now = 0
def wait(us):
    global now
    if us > 0:
        now += us
        print("#%d" % now)
time.sleep_us = lambda us: wait(us - 1)
time.sleep_ms = lambda ms: wait(ms * 1000)
time.ticks_ms = lambda: now // 1000
time.ticks_add = lambda a, b: a + b
time.ticks_diff = lambda a, b: a - b
print("$timescale 1us $end")
for number in range(29):
    print("$var wire 1 p%d GP%d $end" % (number, number))
print("$enddefinitions $end #0")
class Pin:
    OUT = 1
    def __init__(self, number, mode=None, value=0):
        self.number = number
        if mode:
            self.init(mode, value)
    def init(self, mode, value=0):
        self.value(value)
    def value(self, level):
        print("%dp%d" % (level, self.number))
`;

const LETTERS = [..."AZaz09 ~_`{?°CFéÄñßŒæ…—“€£→↑Ω™中😀\t\u200b", "e\u0301", "\\x01", "\\\\", "°C"];
const TEXTS = fc.sample(fc.string({ unit: fc.constantFrom(...LETTERS), maxLength: 10 }), {
  seed: 2416,
  numRuns: 40,
});

for (const family of FAMILIES) {
  const { part, enables } = family;
  const selects = ["WR", ...Object.keys(enables)];
  const show = showOf(family);
  const project = async (select, shifted, steps) => {
    const { setup, ...board } = wiringOf(family, select, shifted);
    return scratch({ ...board, "hdlx.py": await driverOf(part), "main.py": setup + steps });
  };

  test(`${part}: it runs cleanly, with data through a 74HC595`, async () => {
    const dir = await project(selects.at(-1), (pin) => /^D/.test(pin), stepsOf(show));
    expectShow(runCleanly(dir, show.length * STEP_MS), show);
  });

  for (const [how, select, shifted] of [
    ...selects.map((select) => [`by ${select}`, select, () => false]),
    ["all through 74HC595s", selects.at(-1), () => true],
  ]) {
    testWith("python3")(`${part}: it keeps its timing on instant pins, ${how}`, async () => {
      const dir = await project(select, shifted, stepsOf(show));
      dir.write("machine.py", INSTANT_MACHINE);
      dir.write("run.vcd", dir.run("python3", ["main.py"]));
      expectShow(cleanReport(dir, ["replay", "run.vcd"]), show);
    });
  }

  test(`${part}: random text shows as encode says`, async () => {
    const steps = TEXTS.map((text) => `d.print(${JSON.stringify(text)})`);
    const dir = await project("WR", undefined, inTurn(steps, 50));
    const report = runCleanly(dir, TEXTS.length * 50);
    TEXTS.forEach((text, at) => {
      const codes = [...encode(text, { part }).codes, ...Array(8).fill(0x20)].slice(0, 8);
      expect(frameAt(report, at * 50 + 45).text, text).toBe(decode(codes, { part }));
    });
  });

  test(`${part}: the opening comment's program runs`, async () => {
    const driver = await driverOf(part);
    const pins = family.pins.slice(0, 9).concat("WR", family.pins.includes("CU") ? "CU" : []);
    const wires = Object.fromEntries(pins.map((pin, at) => [pin, `GP${at}`]));
    const dir = scratch({
      "hdlx.py": driver,
      "main.py": driver.match(/(?<=^# {5}).*/gm).join("\n"),
      "board.json": JSON.stringify({ part, wires }),
    });
    const report = runCleanly(dir, 6000);
    expect(frameAt(report, 900).text).toMatch(/^21/);
    const texts = [1125, 1875, 4875, 5125].map((ms) => frameAt(report, ms).text);
    expect(texts).toEqual(["   H", "HELL", "    ", "   H"]);
  });
}

for (const [part, dimming, level] of [
  ["HDLO-2416", "d.brightness(3); d.brightness(60)", 0.6],
  ["DL2416T", "", 1],
]) {
  testWith("python3")(`${part}: each setting can be taken back`, async () => {
    const family = FAMILIES.find((family) => family.part === part);
    const { setup, ...board } = wiringOf(family, "WR");
    const steps = ["d.cursor(6); d.blank()", `d.cursor(6, False); d.blank(False); ${dimming}`];
    const dir = scratch({
      ...board,
      "hdlx.py": await driverOf(part),
      "machine.py": INSTANT_MACHINE,
      "main.py": setup + inTurn(steps, STEP_MS),
    });
    dir.write("run.vcd", dir.run("python3", ["main.py"]));
    expect(cleanReport(dir, ["replay", "run.vcd"]).frames.at(-1)).toMatchObject({
      levels: Array(8).fill(level),
      cursors: Array(8).fill(false),
    });
  });
}

test("the example runs, at the brightness that it asks for", async () => {
  const files = ["main.py", "board.json"].map((name) => [
    name,
    readProjectFile(`examples/micropython/driver/${name}`),
  ]);
  const dir = scratch(Object.fromEntries(files));
  expect(dir.hdlx(["export", "micropython", "-o", "hdlx.py"]).status).toBe(0);
  const report = runCleanly(dir, 3000);
  expect(frameAt(report, 900)).toMatchObject({ text: "In: 21℃ ", levels: Array(8).fill(0.6) });
  expect(frameAt(report, 2550).text).toBe("Grüße vo");
});

test("a shift register works on SPI", async () => {
  const dir = scratch({
    "hdlx.py": await driverOf("HDLO-2416"),
    "board.json": readProjectFile("examples/micropython/driver/board.json"),
    "main.py": `from machine import SPI
from hdlx import *
r = ShiftRegister(spi=SPI(0), latch="GP17")
Display(r[:7], range(7, 9), [9, 10], cu=r[7]).print("Grüße".encode())`,
  });
  expect(frameAt(runCleanly(dir, 100), 100).text).toBe("Grüße   ");
});

testWith("python3")("OE stays high until a register has latched its first levels", async () => {
  const main = `import machine
from hdlx import *
r = ShiftRegister(data=20, clock=21, latch=22, oe=23)
Display(r[:7], (7, 8), r[7])`;
  const dir = scratch({ "hdlx.py": await driverOf("DL-1414"), "machine.py": INSTANT_MACHINE });
  const moves = dir.run("python3", ["-c", main]).match(/^[01]p2[23]$/gm);
  expect(moves.slice(0, 5)).toEqual(["1p23", "0p22", "1p22", "0p22", "0p23"]);
});

test.each([
  ["Display(range(6), (7, 8), 9)", "give 7 pins for data"],
  ["Display(range(7), (7, 8), (9, 10), ce=(11, 12, 13))", "one for each of the 3"],
  ["Display(range(7), (7, 8), 9.5)", "9.5 is not a pin"],
  ["Display(range(7), (7, 8), 9).brightness(40)", "needs the pin cu"],
  ["Display(range(7), (7, 8), 9).blank()", "needs the pin cu or bl"],
  ["Display(range(7), (7, 8), 9).write(4, 'A')", "no column 4. Give 0 to 3"],
  ["Display(range(7), (7, 8), 9).write(0, 128)", "a code is from 0 to 127"],
  ["ShiftRegister(latch=1, data=2)", "give both data and clock"],
])("%s says what is wrong", async (call, message) => {
  const main = `from hdlx import *\n${call}`;
  const dir = scratch({ "hdlx.py": await driverOf("HDLO-2416"), "main.py": main });
  const board = parseBoard(readProjectFile("examples/micropython/direct.json"));
  const run = runFirmware(dir.path("main.py"), { board, durationNs: 1e8 });
  await expect(run).rejects.toThrow(message);
});

testWith("python3")("every part's module imports, whatever its name", async () => {
  const renamed = { ...getPart("DL3416"), name: 'HPDL-1414"""\nx', caveats: { timing: "a\nb" } };
  const parts = [...PARTS, renamed];
  const dir = scratch({ "machine.py": INSTANT_MACHINE });
  for (const [at, part] of parts.entries()) dir.write(`p${at}.py`, await driverOf(part));
  const main = `import machine
for at in range(${parts.length}): print("cursor", hasattr(__import__("p%d" % at).Display, "cursor"))`;
  const found = dir.run("python3", ["-c", main]).match(/(?<=cursor )\w+/g);
  expect(found).toEqual([
    ...PARTS.map(({ name }) => (/1414/.test(name) ? "False" : "True")),
    "True",
  ]);
});
