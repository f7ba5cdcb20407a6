// One table of colours for all of an animation. A panel has only a few hundred, mostly along one ramp.
import { unpackPixel } from "./canvas.js";
import type { Rgb } from "./colour.js";

/** The index of a pixel that lets through what is behind it. */
export const CLEAR = 0;
/** More would make a larger file, and look the same. */
const SIZE = 160;
const LEAST_OPAQUE = 128;

const distance = (a: Rgb, b: Rgb): number =>
  (a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2;

/** Adds to the number of pixels of each colour. */
export function countColours(pixels: Int32Array, counts: Map<number, number>): void {
  for (let start = 0, end = 0; start < pixels.length; start = end) {
    const pixel = pixels[start];
    while (end < pixels.length && pixels[end] === pixel) end++;
    counts.set(pixel, (counts.get(pixel) ?? 0) + end - start);
  }
}

/** Takes the colour that is served worst so far, by its error and its area, until the table is full. */
function chooseColours(counts: ReadonlyMap<number, number>): Rgb[] {
  const candidates = [...counts]
    .map(([pixel, count]) => ({ ...unpackPixel(pixel), count, error: 3 * 255 ** 2 }))
    .filter(({ alpha }) => alpha >= LEAST_OPAQUE);
  const need = ({ count, error }: (typeof candidates)[number]): number => error * Math.sqrt(count);
  const chosen: Rgb[] = [[0, 0, 0]];
  while (chosen.length < SIZE && candidates.some(({ error }) => error > 0)) {
    const { colour } = candidates.reduce((worst, next) =>
      need(next) > need(worst) ? next : worst,
    );
    chosen.push(colour);
    for (const other of candidates)
      other.error = Math.min(other.error, distance(other.colour, colour));
  }
  return chosen;
}

export class Palette {
  /** The entry at `CLEAR` is never shown. */
  readonly colours: readonly Rgb[];
  private readonly indices = new Map<number, number>();

  constructor(counts: ReadonlyMap<number, number>) {
    this.colours = chooseColours(counts);
  }

  /** Of the nearest colour. */
  indexOf(pixel: number): number {
    let index = this.indices.get(pixel);
    if (index === undefined) {
      index = this.nearestTo(pixel);
      this.indices.set(pixel, index);
    }
    return index;
  }

  private nearestTo(pixel: number): number {
    const { colour, alpha } = unpackPixel(pixel);
    if (alpha < LEAST_OPAQUE) return CLEAR;
    const errors = this.colours.map((entry, at) =>
      at === CLEAR ? Infinity : distance(entry, colour),
    );
    return errors.indexOf(Math.min(...errors));
  }
}
