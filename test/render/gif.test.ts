// GIFs, decoded by sharp and held to the same frames drawn one by one.
import { animate, renderRgba } from "hdlx";
import { renderAnimation } from "hdlx/node";
import sharp from "sharp";
import { expect, test } from "vitest";
import { pixelsOf } from "../support/pictures.js";

/** A GIF's pixel is either there or not. */
function worstError(decoded, drawn) {
  let worst = 0;
  for (let at = 0; at < drawn.length; at += 4) {
    const isOpaque = drawn[at + 3] >= 128;
    worst = Math.max(worst, Math.abs(decoded[at + 3] - (isOpaque ? 255 : 0)));
    for (let channel = at; isOpaque && channel < at + 3; channel++) {
      worst = Math.max(worst, Math.abs(decoded[channel] - drawn[channel]));
    }
  }
  return worst;
}

test.each([
  ["a scroll", "Hi 42", { scroll: true }, {}],
  ["a yellow fade", "Wow!", { fade: true, part: "HDLY-2416" }, {}],
  ["a flashing cursor", "Hi", { flash: true, blink: true, cursor: [2] }, {}],
  ["a second row that alone changes", "\nAB", { scroll: true }, {}],
  ["segments", "HI 42", { scroll: true, part: "HPDL-1414" }, {}],
  ["the flat style", "Hi 42", { scroll: true, fade: true }, { style: "flat" }],
  ["no background", "Hi", { scroll: true }, { background: "transparent" }],
  ["bare dots", "Hi", { scroll: true }, { style: "pixels", background: "transparent" }],
  ["nothing at all", " ", {}, { style: "pixels", background: "transparent" }],
  ["frames that look alike", "A", { scroll: true, blank: [0, 1, 2, 3] }, {}],
])("every frame of %s is its picture, to 5 levels in 255", async (_, text, options, style) => {
  const { frames, endNs } = animate(text, options);
  const look = { scale: 6, ...style };
  const file = await renderAnimation({ frames, endNs }, look);
  const { data } = await pixelsOf(file, { animated: true });
  const drawn = Buffer.concat(frames.map((frame) => renderRgba(frame, look).data));
  expect(data.length).toBe(drawn.length);
  expect(worstError(data, drawn)).toBeLessThanOrEqual(5);
});

test("a frame that stands for minutes is several, which add next to nothing", async () => {
  const { frames } = animate("Hi");
  const [brief, long] = await Promise.all(
    [1e9, 150e9].map((endNs) => renderAnimation({ frames, endNs })),
  );
  expect((await sharp(long).metadata()).delay).toEqual([60_000, 60_000, 30_000]);
  expect(long.length - brief.length).toBeLessThan(200);
});
