// A glyph as bytes, in the layouts that display libraries use.
import { integers } from "../common/lists.js";
import { GLYPH_HEIGHT, GLYPH_WIDTH, hasDot } from "./font.js";

export const LAYOUTS = ["columns", "rows"] as const;
export const BIT_ORDERS = ["lsb", "msb"] as const;

export interface Packing {
  /** One byte for each column from the left, or for each row from the top. */
  readonly layout: (typeof LAYOUTS)[number];
  /** Whether a byte's first dot, the top or left one, is bit 0 or bit 7. */
  readonly bitOrder: (typeof BIT_ORDERS)[number];
}

export function bytesPerGlyph({ layout }: Pick<Packing, "layout">): number {
  return layout === "columns" ? GLYPH_WIDTH : GLYPH_HEIGHT;
}

export function packGlyph(rows: readonly number[], { layout, bitOrder }: Packing): number[] {
  const isColumns = layout === "columns";
  return integers(bytesPerGlyph({ layout })).map((byte) =>
    integers(isColumns ? GLYPH_HEIGHT : GLYPH_WIDTH)
      .filter((dot) => (isColumns ? hasDot(rows, byte, dot) : hasDot(rows, dot, byte)))
      .reduce((bits, dot) => bits | (bitOrder === "lsb" ? 1 << dot : 0x80 >> dot), 0),
  );
}

/** Exports carry this sentence, and an import of one recognises it. */
export function describePacking({ layout, bitOrder }: Packing): string {
  const bit = bitOrder === "lsb" ? 0 : 7;
  return layout === "columns"
    ? `One byte per column, left first; bit ${bit} is the top row.`
    : `One byte per row, top first; bit ${bit} is the left column.`;
}
