import { hex } from "../../common/text.js";
import type { Dot } from "../foreign-font.js";

export interface CGlyph {
  readonly code: number;
  /** Where it is in the file. */
  readonly at: number;
  readonly dots: () => Dot[];
}

/** One way to take an array as a font. */
export interface Reading {
  /** Completes "read font as". */
  readonly how: string;
  readonly glyphs: readonly CGlyph[];
  /** The row under the last one of the font's cell. */
  readonly bottom: number;
  /** Whether the file or the user vouches for it, so that it need not look like letters. */
  readonly isStated: boolean;
  /** Bytes at the end that make no glyph. */
  readonly spare?: number;
  /** Whether the array is not whole glyphs, as it would not be with a byte lost. */
  readonly isRagged?: boolean;
}

export function fromCode(first: number): string {
  return `from code 0x${hex(first)}`;
}
