import { animate } from "hdlx";
import { renderAnimation } from "hdlx/node";
import sharp from "sharp";
import { expect, test } from "vitest";
import { ALL_ROWS, range, rowsWhere } from "../support/glyphs.js";
import { pixelsOf } from "../support/pictures.js";
import { scratch } from "../support/scratch.js";

const each = (text, options, pick) => animate(text, options).frames.map(pick);

test("text scrolls out at the left and in at the right", () => {
  expect(each("ABCDE", { scroll: true, modules: 1 }, ({ text }) => text).join("|")).toBe(
    "ABCD|BCDE|CDE |DE  |E   |    |   A|  AB| ABC",
  );
});

test("flash, blink and fade move the levels", () => {
  const level = ({ levels }) => levels[0];
  expect(each("A", { flash: true }, level)).toEqual([1, 0]);
  expect(each("A", { blink: true, cursor: [0] }, level)).toEqual([0.5, 1]);
  const down = [0.6, 0.4, 0.27, 0.17, 0.1, 0.07];
  expect(each("A", { fade: true }, level)).toEqual([1, ...down, 0.03, ...down.toReversed()]);
});

test.each([
  ["HDLO-2416", 27, [0.27, 0.17, 0.1, 0.07, 0.03, 0.07, 0.1, 0.17]],
  ["HDLU-2416", 27, [0.27, 0.17, 0.1, 0.07, 0.03, 0.07, 0.1, 0.17]],
  ["HDLO-2416", 11, [0.1, 0.07, 0.03, 0.07]],
  ["HDLO-2416", 7, [0.07, 0.03]],
  ["HDLO-2416", 3, [0.03]],
])("on the %s, a fade from %i%% goes down and back", (part, brightness, expected) => {
  expect(each("A", { part, brightness, fade: true }, ({ levels }) => levels[0])).toEqual(expected);
});

const EFFECTS = ["scroll", "flash", "blink", "fade"];
const MIXES = range(15, 1).map((bits) => EFFECTS.filter((_, bit) => (bits >> bit) & 1));

test.each(MIXES.map((mix) => [mix]))("%j keeps to the brightness and blanked columns", (mix) => {
  const effects = Object.fromEntries(mix.map((effect) => [effect, true]));
  for (const brightness of [100, 60, 40, 27, 17, 10, 7, 3, 0]) {
    for (const blank of [undefined, [3]]) {
      const { frames } = animate("ABCD", { ...effects, brightness, blank, cursor: [0] });
      const brightest = (digit) => Math.max(...frames.map(({ levels }) => levels[digit]));
      expect([brightest(1), brightest(3)]).toEqual([
        brightness / 100,
        blank ? 0 : brightness / 100,
      ]);
      expect(brightest(0)).toBeLessThanOrEqual(brightness / 100);
    }
  }
});

test("an HPDL at brightness 0 stays dark through a flash", () => {
  const options = { part: "HPDL-2416", brightness: 0, flash: true };
  expect(each("A", options, ({ levels }) => levels[0])).toEqual([0]);
});

test("a blink shows through a flash", () => {
  const { frames } = animate("A", { flash: true, blink: true, cursor: [0] });
  const lit = frames.filter(({ levels }) => levels[0] > 0);
  expect(lit.map(({ cursors }) => cursors[0])).toEqual([true, false]);
});

test.each([
  [{ flash: true, brightness: 0 }, "stays dark"],
  [{ fade: true, brightness: 0 }, "stays dark"],
  [{ fade: true, brightness: 3 }, "nothing to fade through"],
  [{ blink: true, cursor: [0], blank: [0] }, "blink does not show"],
])("%j has a notice that the effect cannot show", (options, words) => {
  expect(animate("A", options).notices).toEqual([expect.stringContaining(words)]);
});

test.each([
  ["AB", "right", ["  AB", " AB ", "AB  ", "B   ", "    ", "   A"]],
  ["ABCDEF\nXY", "center", ["ABCD  XY", "BCDE XY ", "CDEFXY  "]],
])("%j scrolls from its place at the %s", (text, align, first) => {
  const texts = each(text, { scroll: true, modules: 1, align }, ({ text }) => text);
  expect(texts.slice(0, first.length)).toEqual(first);
});

test.each(["gif", "webp"])("a %s has every frame, at its time", async (format) => {
  const animation = animate("AB", { scroll: true, stepMs: 120 });
  const file = await renderAnimation(animation, { format, style: "pixels" });
  expect(await sharp(file).metadata()).toMatchObject({
    format,
    delay: Array(6).fill(120),
    loop: 0,
  });
  const second = await pixelsOf(file, { page: 1 });
  expect(rowsWhere((x, y) => second.at(x, y)[0] > 127)).toEqual(ALL_ROWS[0x42]);
});

test("frames too brief for a GIF give way, and the whole keeps its length", async () => {
  const { frames } = animate("ABCD", { scroll: true });
  const timed = [0, 103, 106, 400].map((ms, at) => ({ ...frames[at], timeNs: ms * 1e6 }));
  const file = await renderAnimation({ frames: timed, endNs: 1e9 }, { style: "pixels" });
  expect((await sharp(file).metadata()).delay).toEqual([100, 300, 600]);
});

test("a Siemens part flashes and fades from any brightness", () => {
  const levels = (effect) =>
    each("A", { part: "DL3416", brightness: 35, [effect]: true }, ({ levels }) => levels[0]);
  expect(levels("flash")).toEqual([0.35, 0]);
  expect([levels("fade")[0], Math.min(...levels("fade"))]).toEqual([0.35, 0.03]);
});

test.each([
  ["blink", "has no CUE pin, so it cannot blink a cursor"],
  ["flash", "has no BL pin, so it cannot flash"],
  ["fade", "has no levels to fade through"],
])("a 1414 says why it cannot %s", (effect, message) => {
  expect(() => animate("A", { part: "DLR1414", [effect]: true })).toThrow(message);
});

test("an animation takes its frames' part", async () => {
  const animation = animate("A", { part: "HPDL-2416", flash: true });
  expect(await renderAnimation(animation)).toEqual(
    await renderAnimation(JSON.parse(JSON.stringify(animation)), { part: "HPDL-2416" }),
  );
});

test("a GIF that is too wide is refused, with advice that can be followed", () => {
  const args = ["render", "Hi".repeat(2000), "--scroll", "--modules", "256", "-o", "a.gif"];
  expect(scratch().hdlx(args)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("use fewer modules"),
  });
});
