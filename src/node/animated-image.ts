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
import { grouped } from "../common/text.js";
import { originOf } from "../display/frame.js";
import { type Animation, checkFrameCount } from "../render/animation.js";
import { checkPictureSize } from "../render/canvas.js";
import { lookOf, type PictureOptions } from "../render/look.js";
import { Pages } from "../render/pages.js";
import { columnsOf } from "../render/panel-scene.js";
import { gifPieces } from "./gif.js";

export interface AnimatedImageOptions extends PictureOptions {
  /** Default: `gif`. */
  readonly format?: "gif" | "webp";
  /** Told the share of the frames drawn. A WebP is encoded after the last. */
  readonly onProgress?: (share: number) => void;
}

const LONGEST_SIDE = { gif: 65_535, webp: 16_383 };

export function checkAnimationSize(
  width: number,
  height: number,
  pages: number,
  format: "gif" | "webp",
): void {
  checkFrameCount(pages, "Use a shorter time");
  checkPictureSize(width, height);
  if (Math.max(width, height) > LONGEST_SIDE[format]) {
    const limit = `${grouped(LONGEST_SIDE[format])} pixels a side`;
    throw new HdlxError(`${format} has a limit of ${limit}. Lower the scale, or use fewer modules`);
  }
  if (width * height * pages > LIMITS.animationPixels) {
    const limit = `${LIMITS.animationPixels / 1e6} megapixels in all its frames`;
    throw new HdlxError(
      `the animation is over the limit of ${limit}. Lower the scale, or use fewer frames or modules`,
    );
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

/** sharp takes all the pages at once, as one tall picture. */
async function webpOf(pages: Pages, onProgress?: (share: number) => void): Promise<Uint8Array> {
  const { width, height, list } = pages;
  const pageBytes = 4 * width * height;
  const strip = new Uint8Array(pageBytes * list.length);
  for (const [page, { frame }] of list.entries()) {
    pages.draw(frame, new Int32Array(strip.buffer, page * pageBytes, width * height));
    onProgress?.((page + 1) / list.length);
    await pause();
  }
  const { default: sharp } = await import("sharp");
  const raw = { width, height: height * list.length, channels: 4, pageHeight: height } as const;
  return sharp(strip, { raw, limitInputPixels: false })
    .webp({ delay: list.map(({ delayMs }) => delayMs), loop: 0, lossless: true, effort: 2 })
    .toBuffer();
}

/** The file in pieces, so that a GIF of any length can be written in flat memory. */
export async function* animationPieces(
  animation: Animation,
  options: AnimatedImageOptions,
): AsyncGenerator<Uint8Array> {
  checkAnimation(animation);
  checkOptions(options);
  const { format = "gif", onProgress } = options;
  checkChoice("the format", format, Object.keys(LONGEST_SIDE));
  if (onProgress !== undefined) checkFunction("onProgress", onProgress);
  const pages = new Pages(animation, lookOf(options, originOf(animation.frames[0])));
  checkAnimationSize(pages.width, pages.height, pages.list.length, format);
  if (format === "webp") return yield await webpOf(pages, onProgress);

  let done = 0;
  for await (const piece of gifPieces(pages)) {
    yield piece;
    onProgress?.(++done / pages.list.length);
    await pause();
  }
}

/** An animation as a looping GIF or WebP file. */
export async function renderAnimation(
  animation: Animation,
  options: AnimatedImageOptions = {},
): Promise<Uint8Array> {
  const pieces: Uint8Array[] = [];
  for await (const piece of animationPieces(animation, options)) pieces.push(piece);
  return pieces.length === 1 ? pieces[0] : Buffer.concat(pieces);
}
