// What every reader of other people's fonts gives: dots, and what each glyph says it is.
import { CODE_COUNT } from "../font/font.js";

/** From the glyph's origin: right, and down. */
export type Dot = readonly [x: number, y: number];

export interface ForeignGlyph {
  /** The characters that it stands for, where the font says. */
  readonly chars: readonly string[];
  /** Used only when there are no characters. */
  readonly codes: readonly number[];
  readonly tags?: readonly string[];
  /** A function, because most glyphs of a large font are never needed. */
  readonly dots: () => Dot[];
}

/** What a reader learns of the font as a whole. */
export interface FontFacts {
  /** The row under the last one of the font's cell. */
  bottom: number;
  name?: string;
  /** Whether its codes are known not to be the ROM's. */
  hasOwnCodes?: boolean;
  /** Copyright and source, by their yaff keys. */
  readonly credits: Record<string, string>;
  readonly notices: string[];
}

/** No bitmap font for a small display comes near this, in either direction. */
export const LARGEST_GLYPH = 512;

export function dotsWhere(
  width: number,
  height: number,
  isLit: (x: number, y: number) => boolean,
  [left, top]: Dot = [0, 0],
): Dot[] {
  const dots: Dot[] = [];
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) if (isLit(x, y)) dots.push([left + x, top + y]);
  }
  return dots;
}

export const LAST_ASCII = 0x7e;

/** The codes at which the ROM, and nearly every other font, has printable ASCII. */
export function isAscii(code: number): boolean {
  return code >= 0x20 && code <= LAST_ASCII;
}

export function isRomCode(code: number): boolean {
  return code >= 0 && code < CODE_COUNT;
}
