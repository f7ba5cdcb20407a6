import { misuse } from "../common/arguments.js";
import type { Family } from "../common/family.js";
import type { Font } from "./font.js";
import { CODE_MAPS, FAMILY_SEGMENTS, GLYPHS, SEGMENT_MASKS } from "./generated/tables.js";

export { CODES, type GlyphCode, type GlyphName } from "./generated/tables.js";

/** The character sets of the real parts, compiled from `glyphs/`. */
export const ROM: Font = {
  glyphs: GLYPHS,
  segments: SEGMENT_MASKS,
  familySegments: FAMILY_SEGMENTS,
  codeMaps: CODE_MAPS,
};

// A font that a program built by hand may not know every family. The ROM then speaks for the rest.

export function codeMapOf(font: Font, family: Family): Font["codeMaps"][Family] {
  const codeMap = font.codeMaps[family] ?? ROM.codeMaps[family];
  if (codeMap) return codeMap;
  throw misuse("the part's family", `one of ${Object.keys(ROM.codeMaps).join(", ")}`, family);
}

export function segmentsOf(font: Font, family: Family, glyphCode: number): number {
  const own = font.familySegments?.[family] ?? ROM.familySegments?.[family];
  return own?.[glyphCode] ?? font.segments[glyphCode];
}
