// What each release wrote and offered. Its files must open whole, and its names work, for good.
import * as hdlx from "hdlx";
import { Board, Display, Driver, decode, encode, exportFont } from "hdlx";
import { loadBoard, loadFont, replay } from "hdlx/node";
import { describe, expect, test } from "vitest";
import { useBrowser } from "../support/browser.js";
import { rowsOf } from "../support/glyphs.js";
import { projectFile, readProjectFile, scratch } from "../support/scratch.js";
import { testWith } from "../support/tools.js";

const VERSION_1 = projectFile("test/project/released/1");
const released = (name) => JSON.parse(readProjectFile(`test/project/released/${name}.json`));
const open = useBrowser();

test("version 1 glyph files open whole", async () => {
  const font = loadFont(VERSION_1);
  expect(font.glyphs[0x7f]).toMatchObject({ char: "€", name: "euro" });
  expect(rowsOf(font.glyphs[0x7f]).join(" ")).toBe("..@@@ .@... @@@@. .@... @@@@. .@... ..@@@");
  expect(encode("€\u0404", { font, strict: true }).codes).toEqual([0x7f, 0x7f]);
  expect(decode([0, 1, 0x41], { font, part: "HDLO-3416" })).toBe("€A ");

  const table = JSON.parse(await exportFont("json", { font, part: "HPDL-2416", chars: "A" }));
  const lit = table.segments.filter((_, bit) => (table.glyphs[0].mask >> bit) & 1);
  expect(lit).toEqual(["a1", "b", "dp"]);
});

test("a version 1 board file opens whole", async () => {
  const spec = await loadBoard(`${VERSION_1}/board.json`);
  expect(spec).toMatchObject({ mcu: "ATmega328P", clockHz: 8e6 });

  const board = new Board(spec);
  const data = Object.fromEntries([1, 0, 0, 0, 0, 0, 1].map((on, bit) => [`DATA[${bit}]`, on]));
  board.set(0, { ...data, S0: 1, S1: 0, STROBE: 1, MOSI: 1, SCK: 0, LATCH: 0 });
  [{ SCK: 1 }, { LATCH: 1 }, { STROBE: 0 }, { STROBE: 1 }].forEach((changes, step) => {
    board.set(1000 * (step + 1), changes);
  });
  expect(board.part.name).toBe("HDLG-3416");
  expect(board.frame()).toMatchObject({ text: "      A ", rows: 2 });
});

describe.each([1, 2])("a state of version %i", (version) => {
  test("resumes in the middle of a write, with its violations", () => {
    const display = new Display("HDLO-2416");
    display.restore(released(`${version}/display-state`));
    expect(display.frame()).toMatchObject({
      timeNs: 5_026_070,
      text: "ABCZ",
      levels: [0.2, 0.4, 0.4, 0.4],
      cursors: [true, false, false, false],
    });
    display.set(display.timeNs + 30, { WR: 1 });
    expect(display.violations()).toMatchObject([
      { rule: "tW", timeNs: 2010, count: 1, measuredNs: 10, startup: true },
      { rule: "tW", timeNs: 5_021_070, count: 2, measuredNs: 30 },
    ]);
  });

  test.each([
    [1e6, "    ", []],
    [1e6 - 1, "A   ", [{ rule: "tCLR", measuredNs: 4e6 - 1 }]],
  ])("3 ms into an HPDL's clear, needs the rest: %i ns gives %j", (moreNs, text, violations) => {
    const display = new Display("HPDL-2416");
    display.restore(released(`${version}/hpdl-state`));
    display.set(display.timeNs + moreNs, { CLR: 1 });
    expect([display.frame().text, display.violations()]).toMatchObject([text, violations]);
  });

  test("resumes with a 74HC595 half shifted", async () => {
    const board = new Board(await loadBoard(`${VERSION_1}/board.json`));
    board.restore(released(`${version}/board-state`));
    // The 1 that is in the register moves on to QB, which is A1.
    const rest = [{ SCK: 0, MOSI: 0 }, { SCK: 1 }, { LATCH: 1 }, { STROBE: 0 }, { STROBE: 1 }];
    for (const changes of rest) board.set(board.timeNs + 1000, changes);
    expect([board.frame().text, board.timeNs, board.violations()]).toEqual(["     A A", 15e3, []]);
  });
});

test("a driver's state of version 2 keeps its text and settings", () => {
  const driver = new Driver({ part: "DL2416T", modules: 2 });
  driver.restore(released("2/driver-state"));
  driver.write([0x21], 6);
  expect(driver.frame()).toMatchObject({ text: "DIMMED! ", levels: Array(8).fill(0.35) });
  expect(driver.frame().cursors.indexOf(true)).toBe(7);
});

test("a run saved by release 1 replays by itself", async () => {
  const { frames, violations, hints, endNs } = await replay(`${VERSION_1}/run.vcd`);
  expect(
    frames.map(({ timeNs, text, levels }) => [Math.round(timeNs / 1e6), text, levels[7]]),
  ).toEqual([
    [0, "        ", 1],
    [2, "Grüße!  ", 1],
    [503, "In: 21℃ ", 1],
    [1003, "In: 21℃ ", 0.5],
    [1503, "In: 21℃ ", 0.2],
  ]);
  expect([violations, hints, endNs]).toEqual([[], [], 2e9]);
});

testWith("chromium")("the playground keeps the one edit that release 1 stored", async () => {
  const page = await open(projectFile("dist/playground.html"));
  await page.evaluate(
    (items) => Object.assign(localStorage, items),
    released("1/playground-storage"),
  );
  await page.reload();
  await page.getByRole("tab", { name: "Glyph editor" }).click();
  expect(await page.locator(".changed").getAttribute("aria-label")).toBe(
    "0x47 G (capital-g), changed",
  );
  expect(await page.getByLabel("Row 3, column 3").getAttribute("aria-pressed")).toBe("true");
});

describe("release 1's interface", () => {
  const { values, types, classes, flags, formats, parts, pins, idlePins } = released("1/interface");

  test("every entry point has its values and types", () => {
    const imports = Object.keys(values).map(
      (entry) =>
        `export { ${[...values[entry], ...types[entry].map((name) => `type ${name}`)]} } from "${entry}";`,
    );
    const dir = scratch({ "package.json": '{ "type": "module" }', "all.ts": imports.join("\n") });
    dir.link("fast-check");
    const tsc = projectFile("node_modules/typescript/bin/tsc");
    dir.run(process.execPath, [tsc, "--strict", "--module", "nodenext", "all.ts"]);
    const count = 'console.log(Object.keys(await import("./all.js")).length)';
    expect(dir.run(process.execPath, ["--input-type=module", "-e", count])).toBe(
      `${Object.values(values).flat().length}\n`,
    );
  });

  test.each(Object.entries(classes))("a %s has its members", (name, members) => {
    const instance = new (Reflect.get(hdlx, name))(
      name === "FrameRecorder" ? new Display() : undefined,
    );
    expect(members.filter((member) => !(member in instance))).toEqual([]);
  });

  test.each(Object.entries(flags))("hdlx %s has its flags", (command, names) => {
    const { status, stdout } = scratch().hdlx([...command.split(" "), "--help"]);
    const listed = command === "export" ? [...names, ...formats] : names;
    const words = stdout.split(/[\s,]+/);
    expect([status, listed.filter((name) => !words.includes(name))]).toEqual([0, []]);
  });

  test("the parts and the pins' bits are kept", () => {
    expect(hdlx.PARTS.slice(0, parts.length).map(({ name }) => name)).toEqual(parts);
    expect(hdlx).toMatchObject({ PIN: pins, IDLE_PINS: idlePins });
  });
});
