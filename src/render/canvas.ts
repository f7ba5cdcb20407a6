import { HdlxError } from "../common/errors.js";
import { LIMITS } from "../common/limits.js";
import { grouped } from "../common/text.js";
import type { Rgb } from "./colour.js";
import { coverOfRow, type Run, uprightRows } from "./row-cover.js";
import type { Point, Polygon } from "./shape.js";

/** Four bytes for each pixel, RGBA, row by row. */
export interface Picture {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8Array;
}

/** Blending is in whole numbers, which are far quicker than fractions in code that runs once. */
const WHOLE = 4096;

const packing = new Uint8Array(4);
const packed = new Int32Array(packing.buffer);

/** An opaque pixel as one word, in this machine's byte order. */
export function packPixel([red, green, blue]: Rgb): number {
  packing.set([red, green, blue, 255]);
  return packed[0];
}

export function unpackPixel(pixel: number): { colour: Rgb; alpha: number } {
  packed[0] = pixel;
  return { colour: [packing[0], packing[1], packing[2]], alpha: packing[3] };
}

export function checkPictureSize(width: number, height: number): void {
  if (width * height <= LIMITS.picturePixels) return;
  const size = `${grouped(width)} × ${grouped(height)} pixels`;
  const limit = `${LIMITS.picturePixels / 1e6} megapixels`;
  throw new HdlxError(`${size} is over the limit of ${limit}. Lower the scale, or write SVG`);
}

/** A picture that convex shapes and sprites are drawn on. */
export class Canvas implements Picture {
  readonly data: Uint8Array;
  readonly pixels: Int32Array;

  constructor(
    readonly width: number,
    readonly height: number,
    pixels?: Int32Array,
  ) {
    checkPictureSize(width, height);
    this.pixels = pixels ?? new Int32Array(width * height);
    this.data = new Uint8Array(this.pixels.buffer, this.pixels.byteOffset, 4 * width * height);
  }

  /** Copies a sprite over what is there. */
  blit(sprite: Canvas, left: number, top: number): void {
    const [from, to] = [Math.max(0, -left), Math.min(sprite.width, this.width - left)];
    for (let y = Math.max(0, -top); y < Math.min(sprite.height, this.height - top); y++) {
      const row = sprite.pixels.subarray(y * sprite.width + from, y * sprite.width + to);
      this.pixels.set(row, (top + y) * this.width + left + from);
    }
  }

  /** Fills a shape moved to `place` and then scaled, with smooth edges. */
  fill(shape: Polygon, place: Point, scale: number, colour: Rgb): void {
    const xs = shape.map(([x]) => (x + place[0]) * scale);
    const ys = shape.map(([, y]) => (y + place[1]) * scale);
    const pixel = packPixel(colour);
    const bottom = Math.min(this.height, Math.max(...ys));
    const [uprightTop, uprightBottom] = uprightRows(xs, ys);
    let runs: Run[] | undefined;
    for (let y = Math.max(0, Math.floor(Math.min(...ys))); y < bottom; y++) {
      if (!runs || y <= uprightTop || y >= uprightBottom) runs = coverOfRow(xs, ys, y, this.width);
      const row = y * this.width;
      for (let at = 0; at < runs.length; at++) {
        const { first, end, share } = runs[at];
        if (share === 1) this.pixels.fill(pixel, row + first, row + end);
        else this.blendRun(row + first, row + end, colour, Math.round(share * WHOLE));
      }
    }
  }

  /** `share` is out of `WHOLE`. What lies under a run is mostly one colour, and is blended once. */
  private blendRun(first: number, end: number, colour: Rgb, share: number): void {
    const { data, pixels } = this;
    for (let at = first; at < end; ) {
      const old = pixels[at];
      const under = (((WHOLE - share) * data[4 * at + 3]) / 255) | 0;
      const total = share + under;
      for (let channel = 0; channel < 3; channel++) {
        const sum = colour[channel] * share + data[4 * at + channel] * under;
        data[4 * at + channel] = (sum + (total >> 1)) / total;
      }
      data[4 * at + 3] = (255 * total + WHOLE / 2) / WHOLE;
      const blended = pixels[at++];
      while (at < end && pixels[at] === old) pixels[at++] = blended;
    }
  }
}
