import { setImmediate as pause } from "node:timers/promises";
import {
  checkChoice,
  checkFunction,
  checkNumber,
  checkOptions,
  misuse,
} from "../common/arguments.js";
import { HdlxError } from "../common/errors.js";
import { LIMITS } from "../common/limits.js";
import { integers } from "../common/lists.js";
import { grouped } from "../common/text.js";
import { MILLISECOND } from "../common/time.js";
import { type Frame, originOf } from "../display/frame.js";
import { type Animation, checkFrameCount, SHORTEST_FRAME_MS } from "../render/animation.js";
import { checkPictureSize } from "../render/canvas.js";
import { lookOf, type PictureOptions } from "../render/look.js";
import { columnsOf, panelScene } from "../render/panel-scene.js";
import { pixelSize, Rasteriser } from "../render/raster.js";

export interface AnimatedImageOptions extends PictureOptions {
  /** Default: `gif`. */
  readonly format?: "gif" | "webp";
  /** Told the share of the frames drawn; encoding follows the last. */
  readonly onProgress?: (share: number) => void;
}

const LONGEST_SIDE = { gif: 65_535, webp: 16_383 };
const LONGEST_DELAY_MS = 60_000;
/** GIF counts in hundredths of a second. */
const TICK_MS = 10;

/** Keeps true time: a frame too brief for the format gives way to the one that follows it. */
function pagesOf({ frames, endNs }: Animation): { frame: Frame; delayMs: number }[] {
  const tickOf = (ns: number): number => Math.round(ns / MILLISECOND / TICK_MS) * TICK_MS;
  let shownUntilMs = tickOf(frames[0].timeNs);
  return frames.flatMap((frame, index) => {
    const isLast = index === frames.length - 1;
    const lengthMs = tickOf(isLast ? endNs : frames[index + 1].timeNs) - shownUntilMs;
    if (lengthMs < SHORTEST_FRAME_MS && !isLast) return [];
    shownUntilMs += lengthMs;
    const count = Math.max(1, Math.ceil(lengthMs / LONGEST_DELAY_MS));
    checkFrameCount(count, "Use a shorter time");
    return integers(count).map((page) => {
      const restMs = Math.min(LONGEST_DELAY_MS, lengthMs - page * LONGEST_DELAY_MS);
      return { frame, delayMs: Math.max(SHORTEST_FRAME_MS, restMs) };
    });
  });
}

function checkSize(width: number, height: number, pages: number, format: "gif" | "webp"): void {
  checkFrameCount(pages, "Use a shorter time");
  checkPictureSize(width, height);
  if (Math.max(width, height) > LONGEST_SIDE[format]) {
    const limit = `${grouped(LONGEST_SIDE[format])} pixels a side`;
    throw new HdlxError(`${format} has a limit of ${limit}. Lower the scale`);
  }
  if (width * height * pages > LIMITS.animationPixels) {
    const limit = `${LIMITS.animationPixels / 1e6} megapixels in all its frames`;
    throw new HdlxError(`the animation is over the limit of ${limit}. Lower the scale`);
  }
}

function checkAnimation(animation: Animation): void {
  if (!Array.isArray(animation?.frames)) {
    throw misuse("the animation", "what animate or replay gives", animation);
  }
  const { frames, endNs } = animation;
  if (frames.length === 0) throw new HdlxError("an animation needs at least one frame");
  checkNumber("the animation's endNs", endNs);
  for (const frame of frames) {
    // Asking for a frame's origin checks the frame.
    originOf(frame);
    checkNumber("a frame's timeNs", frame.timeNs);
    if (
      frame.codes.length !== frames[0].codes.length ||
      columnsOf(frame) !== columnsOf(frames[0])
    ) {
      throw new HdlxError("the frames of an animation must all have the same rows and columns");
    }
  }
}

/** An animation as a looping GIF or WebP file. */
export async function renderAnimation(
  animation: Animation,
  options: AnimatedImageOptions = {},
): Promise<Uint8Array> {
  checkAnimation(animation);
  checkOptions(options);
  const { format = "gif", onProgress } = options;
  checkChoice("the format", format, Object.keys(LONGEST_SIDE));
  if (onProgress !== undefined) checkFunction("onProgress", onProgress);
  const look = lookOf(options, originOf(animation.frames[0]));
  const pages = pagesOf(animation);
  const [width, height] = pixelSize(panelScene(pages[0].frame, look), look.scale);
  checkSize(width, height, pages.length, format);

  const rasteriser = new Rasteriser(look.scale);
  const pageBytes = 4 * width * height;
  const strip = new Uint8Array(pageBytes * pages.length);
  for (const [page, { frame }] of pages.entries()) {
    const pixels = new Int32Array(strip.buffer, page * pageBytes, width * height);
    rasteriser.draw(panelScene(frame, look), pixels);
    onProgress?.((page + 1) / pages.length);
    await pause();
  }

  const { default: sharp } = await import("sharp");
  const raw = { width, height: height * pages.length, channels: 4, pageHeight: height } as const;
  const image = sharp(strip, { raw, limitInputPixels: false });
  const timing = { delay: pages.map(({ delayMs }) => delayMs), loop: 0 };
  return format === "gif"
    ? image.gif({ ...timing, effort: 4, dither: 0, interPaletteMaxError: 0 }).toBuffer()
    : image.webp({ ...timing, lossless: true, effort: 2 }).toBuffer();
}
