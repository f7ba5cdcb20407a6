import type { Packing } from "../font/packing.js";
import type { FontFacts, ForeignGlyph } from "./foreign-font.js";

/** RGBA, row by row: a `Picture`, or a canvas's `ImageData`. */
export interface Sheet {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8Array | Uint8ClampedArray;
}

export interface FontFile {
  readonly name: string;
  readonly content: string | Uint8Array | Sheet;
  /** The content in whatever encoding it was saved. Throws if it is not text. */
  text(): string;
}

/** What a file may not say of itself. What is left out is worked out. */
export interface ImportFormatOptions extends Partial<Packing> {
  /** The code of the first glyph. */
  readonly first?: number;
  /** The name of the array or `GFXfont` to read, in a file of several. */
  readonly array?: string;
  /** Macros to take as defined, each as `NAME` or `NAME=VALUE`. */
  readonly define?: readonly string[];
  /** Macros to take as not defined. */
  readonly undefine?: readonly string[];
}

export interface ImportFormat {
  /** What messages call a file of this format. */
  readonly title: string;
  /** Any other option is refused. */
  readonly options: readonly (keyof ImportFormatOptions)[];
  recognises(file: FontFile): boolean;
  read(file: FontFile, facts: FontFacts, options: ImportFormatOptions): Iterable<ForeignGlyph>;
}
