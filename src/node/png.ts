// PNG is written here and not by pngjs, which takes longer to load than a mockup takes to draw,
// and cannot write the physical resolution.
import { crc32, deflateSync } from "node:zlib";
import { MEGABYTE } from "../common/limits.js";
import { type Frame, originOf } from "../display/frame.js";
import { checkPictureSize } from "../render/canvas.js";
import { type Look, lookOf, type PictureOptions } from "../render/look.js";
import { panelScene } from "../render/panel-scene.js";
import { pixelSize, Rasteriser } from "../render/raster.js";
import type { Scene } from "../render/scene.js";

export const PNG_SIGNATURE: Uint8Array = Buffer.from("\x89PNG\r\n\x1a\n", "latin1");

/** Eight bits a channel, RGBA, and then the only compression, filtering and no interlace. */
const RGBA_8 = [8, 6, 0, 0, 0];
const PER_METRE = 1;
const FILTER_UP = 2;
const MOST_SPARE_BYTES = 16 * MEGABYTE;

const word = (value: number): number[] => [24, 16, 8, 0].map((shift) => (value >>> shift) & 0xff);

function chunk(type: string, content: readonly number[] | Uint8Array): Buffer {
  const body = Buffer.concat([Buffer.from(type), Buffer.from(content)]);
  return Buffer.concat([Buffer.from(word(content.length)), body, Buffer.from(word(crc32(body)))]);
}

/** Fresh memory costs more than drawing on it, so a small picture's is kept for the next. */
let spare = new ArrayBuffer(0);

function workspace(bytes: number): Buffer {
  const memory = bytes <= spare.byteLength ? spare : new ArrayBuffer(bytes);
  if (bytes <= MOST_SPARE_BYTES) spare = memory;
  return Buffer.from(memory, 0, bytes);
}

/**
 * Draws at the end of one buffer, and moves each row forward to follow its filter byte. A row
 * that repeats the one above becomes zeros, which deflate fastest; the rest are unfiltered.
 */
function scanlines(scene: Scene, scale: number, width: number, height: number): Uint8Array {
  checkPictureSize(width, height);
  const size = 4 * width;
  const start = 4 * Math.ceil(height / 4);
  const bytes = workspace(start + size * height);
  new Rasteriser(scale).draw(scene, new Int32Array(bytes.buffer, start, width * height));
  for (let y = 0, from = start, repeats = false; y < height; y++, from += size) {
    const [to, next] = [y * (1 + size) + 1, from + size];
    const isRepeated = y + 1 < height && bytes.compare(bytes, from, next, next, next + size) === 0;
    if (repeats) bytes.fill(0, to, to + size);
    else bytes.copyWithin(to, from, next);
    bytes[to - 1] = repeats ? FILTER_UP : 0;
    repeats = isRepeated;
  }
  return bytes.subarray(0, (1 + size) * height);
}

export function sceneToPng(scene: Scene, { scale }: Look): Uint8Array {
  const [width, height] = pixelSize(scene, scale);
  const resolution = word(Math.round(scale * 1000));
  return Buffer.concat([
    PNG_SIGNATURE,
    chunk("IHDR", [...word(width), ...word(height), ...RGBA_8]),
    ...(scene.unit === "mm" ? [chunk("pHYs", [...resolution, ...resolution, PER_METRE])] : []),
    chunk("IDAT", deflateSync(scanlines(scene, scale, width, height), { level: 3 })),
    chunk("IEND", []),
  ]);
}

/** A frame as a PNG file that carries its physical resolution. */
export function renderPng(frame: Frame, options: PictureOptions = {}): Uint8Array {
  const look = lookOf(options, originOf(frame));
  return sceneToPng(panelScene(frame, look), look);
}
