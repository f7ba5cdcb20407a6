import { animate, mockup, originOf, parseFont, power, renderSvg, renderTerminal } from "hdlx";
import { renderAnimation, renderPng } from "hdlx/node";
import { expect, test } from "vitest";
import { yaffGlyph } from "../support/glyphs.js";

const frameOf = (text, options) => mockup(text, options).driver.frame();
const throughJson = (value) => JSON.parse(JSON.stringify(value));

test("a frame knows its part, and so does a spread copy", () => {
  expect(renderTerminal({ ...frameOf("T", { part: "HPDL-2416" }) })).toMatch("╶─┬─╴");
  expect(power(frameOf("####", { part: "HDLU-2416" })).typicalMa).toBe(34);
});

test.each([renderSvg, renderPng, renderTerminal, power])("%o takes the frame's font", (use) => {
  const options = { part: "HDLG-3416", font: parseFont(yaffGlyph("A")) };
  const frame = frameOf("A", options);
  expect(use(frame)).toEqual(use(throughJson(frame), options));
  expect(use(frame)).not.toEqual(use(throughJson(frame), { part: options.part }));
});

test("an animation takes its frames' part", async () => {
  const animation = animate("A", { part: "HPDL-2416", flash: true });
  expect(await renderAnimation(animation)).toEqual(
    await renderAnimation(throughJson(animation), { part: "HPDL-2416" }),
  );
});

test("options outrank the frame, and its fields are as they were", () => {
  const frame = frameOf("####", { part: "HDLU-2416" });
  expect(renderSvg(frame, { part: "HDLG-2416" })).toMatch("<title>HDLG-2416");
  expect(Reflect.ownKeys(frame)).toEqual(["timeNs", "text", "codes", "levels", "cursors"]);
  expect(originOf(throughJson(frame))).toBeUndefined();
});
