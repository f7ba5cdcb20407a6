import { Driver } from "hdlx";
import { expect, test as plainTest } from "vitest";
import { reportFile } from "../../src/cli/report-file.js";
import { button, spoken, useBrowser } from "../support/browser.js";
import { printing, replayed, vcdOf } from "../support/captures.js";
import { BOX, range, rowsWhere, yaffGlyph } from "../support/glyphs.js";
import { pixelsOf } from "../support/pictures.js";
import { projectFile, scratch } from "../support/scratch.js";
import { testWith } from "../support/tools.js";

const test = testWith("chromium");
const open = useBrowser();
const STILL = { reducedMotion: "reduce" };
const FAULTY = projectFile("examples/capture/faulty.vcd");
const PICO = projectFile("examples/micropython/direct.json");

const story = (words, stepNs) =>
  words.flatMap((word, at) => printing(word, { startNs: at * stepNs }));
const STORY = vcdOf(story(["One", "Two", "Six"], 2e9));

async function pageOf(args, files = {}, options = STILL) {
  const dir = scratch(files);
  const result = dir.hdlx([...args, "-o", "report.html"]);
  expect(result.status, result.stderr).toBe(0);
  return { ...result, dir, page: await open(dir.path("report.html"), options) };
}

const findings = (page) => page.locator(".findings").innerText();
const position = (page) => page.locator("output").innerText();
const frameOn = (page) => page.locator("hdlx-display").evaluate(({ frame }) => frame);

/** Gives a function that lets this much of the page's time pass, and says what then shows. */
async function withOwnClock(page) {
  await page.clock.install({ time: 0 });
  await page.clock.pauseAt(60_000);
  await page.reload();
  return async (ms) => {
    await page.clock.runFor(ms);
    return spoken(page);
  };
}

test("it plays each frame for its own time, loops, and pauses", async () => {
  const { page } = await pageOf(["replay", "bus.vcd"], { "bus.vcd": STORY }, {});
  const after = await withOwnClock(page);
  const seen = [await after(1900), await after(200), await after(1800), await after(200)];
  expect(seen).toEqual(["One", "Two", "Two", "Six"]);
  expect([await after(800), await after(200)]).toEqual(["Six", "One"]);
  await button(page, "Pause").click();
  expect(await after(3000)).toBe("One");
  await page.getByLabel("Speed").selectOption("10 times slower");
  await button(page, "Play").click();
  expect([await after(18_000), await after(2000)]).toEqual(["One", "Two"]);
});

test("with reduced motion it waits on the last frame, and scrubbing stops it", async () => {
  const { page } = await pageOf(["replay", "bus.vcd"], { "bus.vcd": STORY });
  const after = await withOwnClock(page);
  expect(await after(2000)).toBe("Six");
  await button(page, "Play").click();
  expect(await after(100)).toBe("One");
  await page.getByRole("slider").press("ArrowRight");
  expect(await after(2500)).toBe("Two");
  expect(await position(page)).toMatch(/^Frame 2 of 3, from 2\.000/);
});

const BLANKED = vcdOf([[0, { BL: 0, WR: 1 }], ...printing("ABCD", { startNs: 1000 })]);
const SHORT = vcdOf(story(["One", "Two", "Six"], 6e6)).replace("#6002000", "#6001020");
const STARTING = vcdOf([
  [0, { WR: 1 }],
  [10, { WR: 0 }],
  [20, { WR: 1 }],
  ...printing("ABCD", { startNs: 1000 }),
]);

for (const [heading, args] of [
  ["With an HPDL-2416 in its place", [FAULTY, "--compare", "hpdl-2416", "--expect", "Hi"]],
  ["Hints", ["blanked.vcd"]],
  ["Not measurable at this sample rate", [FAULTY, "--sample-rate", "16MHz"]],
  ["Start-up", ["starting.vcd"]],
]) {
  test(`it says all that the terminal does: ${heading}`, async () => {
    const files = { "blanked.vcd": BLANKED, "starting.vcd": STARTING };
    const { page, stdout, stderr } = await pageOf(["replay", ...args], files);
    expect(await page.locator("h3").allInnerTexts()).toContain(heading);
    const lines = [...stdout.split("\n"), ...stderr.replaceAll("hdlx: ", "").split("\n")];
    const shown = await findings(page);
    // Frames and drawings are set further in.
    const words = lines.slice(1).filter((line) => /^ {0,4}\S/.test(line));
    expect(words.length).toBeGreaterThan(3);
    expect(words.filter((line) => !shown.includes(line.trim()))).toEqual([]);
  });
}

test("each violation has its waveform and leads to its frame, on a phone too", async () => {
  const phone = { ...STILL, viewport: { width: 360, height: 740 } };
  const args = ["replay", "bus.vcd", "--compare", "HPDL-2416"];
  const { page } = await pageOf(args, { "bus.vcd": SHORT }, phone);
  for (const needs of [75, 130]) {
    const name = new RegExp(`^tW on WR: 20 ns.*needs ${needs} ns`);
    expect(await page.getByRole("img", { name }).isVisible()).toBe(true);
  }
  await page
    .getByRole("button", { name: /^tW at/ })
    .last()
    .click();
  expect(await spoken(page)).toBe("Two");
  expect((await page.locator("hdlx-display").boundingBox()).y).toBeGreaterThanOrEqual(0);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
});

test("an edited font, the style and the background show", async () => {
  const { page } = await pageOf(
    ["replay", "bus.vcd", "--font", "box.yaff", "--style", "pixels", "--background", "navy"],
    { "bus.vcd": vcdOf(printing("A   ")), "box.yaff": yaffGlyph("A") },
  );
  const { at, width } = await pixelsOf(await page.locator("hdlx-display").screenshot());
  const colourAt = (x, y) => at(((x + 0.5) * width) / 23, ((y + 0.5) * width) / 23);
  expect(rowsWhere((x, y) => colourAt(x, y)[0] > 128)).toEqual(BOX);
  expect(colourAt(2, 2)).toEqual([0, 0, 128, 255]);
});

/** A page of these frames, as the command would write it. */
async function pageOfFrames(frames, { input = "bus.vcd", part } = {}) {
  const dir = scratch();
  const file = reportFile(dir.path("report.html"), {}, input);
  for (const frame of frames) file.keep(frame);
  await file.save(await replayed(BLANKED, { part }));
  return { dir, page: await open(dir.path("report.html"), STILL) };
}

test("a frame keeps its part, rows, levels and cursors", async () => {
  const driver = new Driver({ part: "HDLG-2416", modules: 2, rows: 2 });
  driver.print("21°C\nin Köln");
  const frame = {
    ...driver.frame(),
    levels: range(16).map((column) => column / 16),
    cursors: range(16).map((column) => column % 5 === 0),
  };
  const { page } = await pageOfFrames([frame], { part: "HDLG-2416" });
  expect(await frameOn(page)).toEqual({ ...frame, rows: 2 });
  expect(await page.locator("hdlx-display").getAttribute("part")).toBe("HDLG-2416");
});

test("users' text stays text, and the input's folder is not named", async () => {
  const text = "<!--<script></script><b>$&";
  const driver = new Driver({ modules: 7 });
  driver.print(text);
  const name = "<b>$'&amp;<!-- data -->.vcd";
  const { dir, page } = await pageOfFrames([driver.frame()], { input: `/home/private/${name}` });
  expect(await spoken(page)).toBe(text);
  expect(await page.title()).toBe(`hdlx report on ${name}`);
  expect(await page.locator("h1").innerText()).toBe(`Report on ${name}`);
  expect(dir.text("report.html")).not.toMatch("private");
});

test("so do signals, the expected text and a glyph's name, with or without scripts", async () => {
  const tag = "</script></noscript><b>";
  const files = {
    "bus.vcd": vcdOf(printing("ABCD"), (name) => (name === "WR" ? `${tag}_WR` : name)),
    "font.yaff": yaffGlyph(["0x41", `"${tag}"`]),
  };
  const args = ["replay", "bus.vcd", "--font", "font.yaff", "--expect", "<b>"];
  const { dir, page } = await pageOf(args, files);
  expect(await findings(page)).toMatch('"<b>" never showed');
  expect(await findings(page)).toMatch(tag);
  const plain = await open(dir.path("report.html"), { javaScriptEnabled: false });
  expect(await plain.locator("body").innerText()).toMatch(/needs JavaScript.*"<b>" never showed/s);
  expect([await page.locator("b").count(), await plain.locator("b").count()]).toEqual([0, 0]);
});

test("a run gives a page, whose notices name no folder", async () => {
  const dir = scratch();
  const script = dir.write(
    "private/main.py",
    `import asyncio
async def bad(): [][0]
async def main():
    asyncio.create_task(bad())
    await asyncio.sleep(1)
asyncio.run(main())`,
  );
  const { page } = await pageOf(["run", script, "--board", PICO]);
  expect(await findings(page)).toMatch(/^main\.py:2: a task ended with IndexError/m);
  expect(await page.content()).not.toMatch("private");
});

test("a long capture keeps its start, its end and every finding", async () => {
  const words = range(40_000).map((at) => (at % 2 ? "B" : "A"));
  const events = [...story(words, 6e6), ...printing("Stop", { startNs: 240e9 })];
  const capture = vcdOf(events).replace("#150000002000", "#150000001020");
  const { dir, page, stderr } = await pageOf(["replay", "long.vcd"], { "long.vcd": capture });
  expect(dir.bytes("report.html").length).toBeLessThan(1e6);
  const [gap, count] = /leaves out ([\d,]+) frames, from .* s to .* s/.exec(stderr);
  expect(await page.locator("main").innerText()).toMatch(gap);
  const kept = Number(await page.getByRole("slider").getAttribute("max")) + 1;
  expect(kept + Number(count.replace(",", ""))).toBe(40_001);
  expect(await position(page)).toMatch("Frame 40,001 of 40,001");
  expect(await spoken(page)).toBe("Stop");
  expect(await findings(page)).toMatch(/tW on module 0, once, at 150\.0.*among those left out/s);
  await page.getByRole("slider").press("Home");
  expect(await spoken(page)).toBe("A");
});

plainTest("the page is one small file, under any spelling of its ending", () => {
  const dir = scratch();
  for (const name of ["a.HTML", "b.htm"]) {
    expect(dir.hdlx(["replay", FAULTY, "-o", name]).stdout).toMatch("1 violation");
  }
  expect(dir.list()).toEqual(["a.HTML", "b.htm"]);
  expect(dir.text("a.HTML")).toBe(dir.text("b.htm"));
  expect(dir.bytes("b.htm").length).toBeLessThan(120_000);
  expect(dir.hdlx(["replay", FAULTY, "-o", "c.html", "--scale", "4"]).stderr).toMatch("no --scale");
});

plainTest("a failure leaves the old page, and other commands refuse to write one", () => {
  const dir = scratch({ "old.html": "old", "bad.vcd": "$var" });
  expect(dir.hdlx(["replay", "bad.vcd", "-o", "old.html"]).status).toBe(2);
  expect(dir.hdlx(["render", "A", "-o", "old.html"]).stderr).toMatch("End its name in .png");
  expect([dir.list(), dir.text("old.html")]).toEqual([["bad.vcd", "old.html"], "old"]);
});
