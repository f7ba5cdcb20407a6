// A GIF, a frame at a time. All frames share one palette, and each holds only the pixels that change.
import { setImmediate as pause } from "node:timers/promises";
import { chunks } from "../common/lists.js";
import type { Frame } from "../display/frame.js";
import type { Pages } from "../render/pages.js";
import { CLEAR, countColours, Palette } from "../render/palette.js";
import { newEncoder } from "./gifenc.js";

/** What becomes of a frame before the next is drawn. */
const [KEEP, ERASE] = [1, 2];
/** In a frame's bytes: past its graphic control extension, its separator and its left edge. */
const TOP_OFFSET = 11;

/** Every way that a digit looks, packed into as few frames as hold them. They have nearly every colour. */
function samplesOf(frames: readonly Frame[]): Frame[] {
  const digits = new Map<string, { code: number; level: number; isCursor: boolean }>();
  for (const { codes, levels, cursors } of frames) {
    for (const [at, code] of codes.entries()) {
      const [level, isCursor] = [levels[at], cursors[at]];
      digits.set(`${code} ${level} ${isCursor}`, { code, level, isCursor });
    }
  }
  const [first] = frames;
  return chunks([...digits.values()], first.codes.length).map((some) => {
    const panel = first.codes.map((_, at) => some[at % some.length]);
    return {
      ...first,
      codes: panel.map(({ code }) => code),
      levels: panel.map(({ level }) => level),
      cursors: panel.map(({ isCursor }) => isCursor),
    };
  });
}

async function paletteOf(pages: Pages): Promise<Palette> {
  const counts = new Map<number, number>();
  const pixels = new Int32Array(pages.width * pages.height);
  for (const frame of samplesOf(pages.list.map(({ frame }) => frame))) {
    pages.draw(frame, pixels);
    countColours(pixels, counts);
    await pause();
  }
  return new Palette(counts);
}

/** The first row that differs, and the one after the last. A frame needs at least one. */
function changedRows(pixels: Int32Array, before: Int32Array, width: number): [number, number] {
  const rowOf = (all: Int32Array, y: number): Buffer =>
    Buffer.from(all.buffer, 4 * width * y, 4 * width);
  const isSame = (y: number): boolean => rowOf(pixels, y).equals(rowOf(before, y));
  let [top, bottom] = [0, pixels.length / width];
  while (bottom > 1 && isSame(bottom - 1)) bottom--;
  while (top < bottom - 1 && isSame(top)) top++;
  return [top, bottom];
}

function indexChanges(
  pixels: Int32Array,
  before: Int32Array,
  palette: Palette,
  indices: Uint8Array,
): void {
  const { length } = pixels;
  indices.fill(CLEAR, 0, length);
  for (let at = 0; at < length; at++) {
    const pixel = pixels[at];
    if (pixel !== before[at]) indices[at] = palette.indexOf(pixel);
  }
}

/** The file in pieces, one for each page. */
export async function* gifPieces(pages: Pages): AsyncGenerator<Uint8Array> {
  const { width, height, list, hasMovingHoles } = pages;
  const palette = await paletteOf(pages);
  const encoder = newEncoder();
  const indices = new Uint8Array(width * height);
  let [pixels, before] = [new Int32Array(width * height), new Int32Array(width * height)];
  for (const [page, { frame, delayMs }] of list.entries()) {
    const first = page === 0;
    pages.draw(frame, pixels);
    const [top, bottom] =
      first || hasMovingHoles ? [0, height] : changedRows(pixels, before, width);
    const [from, to] = [top * width, bottom * width];
    indexChanges(pixels.subarray(from, to), before.subarray(from, to), palette, indices);

    encoder.reset();
    if (first) encoder.writeHeader();
    encoder.writeFrame(indices.subarray(0, to - from), width, bottom - top, {
      first,
      palette: first ? palette.colours : undefined,
      colorDepth: Math.max(1, Math.ceil(Math.log2(palette.colours.length))),
      delay: delayMs,
      transparent: true,
      transparentIndex: CLEAR,
      dispose: hasMovingHoles ? ERASE : KEEP,
    });
    if (page === list.length - 1) encoder.finish();
    const bytes = encoder.bytes();
    // gifenc has no option for a frame's place.
    if (!first) new DataView(bytes.buffer).setUint16(TOP_OFFSET, top, true);
    yield bytes;
    if (!hasMovingHoles) [pixels, before] = [before, pixels];
  }
}
