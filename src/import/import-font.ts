import { decodeFile } from "../common/decode.js";
import { fileError } from "../common/errors.js";
import { LIMITS } from "../common/limits.js";
import { integers } from "../common/lists.js";
import { grouped, hex, plural, printable, shorten } from "../common/text.js";
import { CODE_COUNT, type Font, type Glyph, withGlyphs } from "../font/font.js";
import { ROM } from "../font/rom.js";
import { writeYaff } from "../font/yaff-write.js";
import { readBdf } from "./bdf.js";
import { type ArrayOptions, readCArray } from "./c-array.js";
import { fitGlyphs } from "./fit.js";
import type { FontFacts, ForeignGlyph } from "./foreign-font.js";
import { placeGlyphs } from "./placement.js";
import { readSheet, type Sheet } from "./sheet.js";
import { readYaff } from "./yaff.js";

/** `layout`, `bitOrder` and `first` describe a C array; what is left out is worked out. */
export interface ImportOptions extends ArrayOptions {
  /** Cuts glyphs that are too big down to 5×7, instead of refusing the font. */
  readonly crop?: boolean;
}

export interface ImportedFont {
  /** The ROM with the imported glyphs laid over it. */
  readonly font: Font;
  /** A glyph file of the imported glyphs alone. */
  readonly yaff: string;
  /** The codes that the font had nothing for. */
  readonly unfilled: number[];
  readonly notices: string[];
}

function formatOf(file: string, text: string): "bdf" | "yaff" | "c" {
  if (/^\s*STARTFONT\b/i.test(text) || /\.bdf$/i.test(file)) return "bdf";
  const hasRows = /:[ \t]*[\r\n]+[ \t]+[.@#]+[ \t]*$/m.test(text);
  return /\.yaff$/i.test(file) || (hasRows && !/\.(?:[ch]|[ch]pp|ino)$/i.test(file)) ? "yaff" : "c";
}

function readGlyphs(
  file: string,
  content: string | Uint8Array | Sheet,
  facts: FontFacts,
  options: ArrayOptions,
): Iterable<ForeignGlyph> {
  const isSheet = typeof content === "object" && "width" in content;
  const text = isSheet ? "" : decodeFile(file, content, LIMITS.fontBytes);
  const format = isSheet ? "png" : formatOf(file, text);
  if (format === "c") return readCArray(file, text, facts, options);
  if ((options.layout ?? options.bitOrder ?? options.first) !== undefined) {
    const cause = `--layout, --bit-order and --first describe a C array, and this is ${format}`;
    throw fileError(file, undefined, `${cause}. Leave them out`);
  }
  if (isSheet) return readSheet(file, content, facts);
  return (format === "bdf" ? readBdf : readYaff)(file, text, facts);
}

function nameGlyphs(glyphs: readonly Glyph[]): string {
  return glyphs.map(({ code, char }) => `0x${hex(code)} ${char.trim() || "(space)"}`).join("  ");
}

/** Reads BDF, yaff or a C array from a file's content, or a sheet from its pixels. */
export function convertFont(
  file: string,
  content: string | Uint8Array | Sheet,
  options: ImportOptions = {},
): ImportedFont {
  const facts: FontFacts = { bottom: 0, credits: {}, notices: [] };
  const { placed, total, byCode, repeated } = placeGlyphs(
    readGlyphs(file, content, facts, options),
  );
  if (placed.length === 0) {
    const cause = `${plural(total, "glyph")}, and none for a character or code of the display`;
    throw fileError(file, undefined, `${cause}. Check that this is the right file`);
  }
  const fitted = fitGlyphs(
    placed.map(([, { dots }]) => dots),
    facts.bottom,
  );
  const glyphs = placed.map(([glyph], at) => ({ ...glyph, rows: fitted[at].rows }));
  const cropped = glyphs.filter((_, at) => fitted[at].isCropped);
  if (cropped.length > 0 && !options.crop) {
    const cause = `too big for 5×7 in ${plural(cropped.length, "glyph")}: ${nameGlyphs(cropped)}`;
    throw fileError(file, undefined, `${cause}  Add --crop to cut them to fit`);
  }

  const unfilled = integers(CODE_COUNT).filter(
    (code) => !glyphs.some((glyph) => glyph.code === code),
  );
  const unused = total - new Set(placed.map(([, foreign]) => foreign)).size;
  const kept = nameGlyphs(unfilled.map((code) => ROM.glyphs[code]));
  const notices = [
    ...facts.notices,
    `filled ${glyphs.length} of ${CODE_COUNT} codes`,
    byCode > 0 && `placed ${plural(byCode, "glyph")} by code, for want of a Unicode character`,
    unused > 0 &&
      `left out ${grouped(unused)} of the font's glyphs, which have no place in the ROM`,
    repeated.length > 0 && `took the first of several glyphs for: ${nameGlyphs(repeated)}`,
    cropped.length > 0 && `cropped: ${nameGlyphs(cropped)}`,
    unfilled.length > 0 && `not filled, so the ROM's own glyphs show: ${kept}`,
  ];
  return {
    font: withGlyphs(ROM, glyphs),
    yaff: writeYaff(glyphs, shorten(facts.name || "Imported font"), facts.credits),
    unfilled,
    notices: notices.filter((notice) => notice !== false).map(printable),
  };
}
