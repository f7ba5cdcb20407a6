import { checkChoice, checkOptions, checkText, checkWhole, misuse } from "../common/arguments.js";
import { bytesOf, checkNotPath } from "../common/content.js";
import { decodeFile } from "../common/decode.js";
import { fileError } from "../common/errors.js";
import { LIMITS } from "../common/limits.js";
import { integers } from "../common/lists.js";
import { grouped, listAll, plural, printable, shorten } from "../common/text.js";
import { CODE_COUNT, type Font, withGlyphs } from "../font/font.js";
import { BIT_ORDERS, LAYOUTS } from "../font/packing.js";
import { ROM } from "../font/rom.js";
import { writeYaff } from "../font/yaff-write.js";
import { describeDoubts, nameGlyphs } from "./doubts.js";
import { fitGlyphs, isMangled } from "./fit.js";
import type { FontFacts, ForeignGlyph } from "./foreign-font.js";
import type { FontFile, ImportFormat, ImportFormatOptions, Sheet } from "./format.js";
import { IMPORT_FORMATS } from "./formats.js";
import { placeGlyphs } from "./placement.js";
import { isSheet } from "./sheet.js";

/** All but `crop` and `name` describe a C array. */
export interface ImportOptions extends ImportFormatOptions {
  /** Cuts glyphs that are too big down to 5×7, instead of refusing the font. */
  readonly crop?: boolean;
  /** The file's name, for messages and as a hint of its format. */
  readonly name?: string;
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

function checkMacros(what: string, macros: readonly string[], form: RegExp, example: string): void {
  if (!Array.isArray(macros)) throw misuse(what, `a list such as ["${example}"]`, macros);
  for (const macro of macros) {
    if (typeof macro !== "string" || !form.test(macro)) {
      throw misuse(`a macro to ${what}`, `like ${example}`, macro);
    }
  }
}

export function checkImportOptions(options: ImportOptions): void {
  checkOptions(options);
  const { layout, bitOrder, first, array, define, undefine, crop, name } = options;
  if (layout !== undefined) checkChoice("the layout", layout, LAYOUTS);
  if (bitOrder !== undefined) checkChoice("the bit order", bitOrder, BIT_ORDERS);
  if (first !== undefined) checkWhole("the first code", first, 0, CODE_COUNT - 1);
  if (array !== undefined) checkText("the array's name", array);
  if (define !== undefined) checkMacros("define", define, /^[a-z_]\w*(?:=.*)?$/i, "NAME=1");
  if (undefine !== undefined) checkMacros("undefine", undefine, /^[a-z_]\w*$/i, "NAME");
  if (crop !== undefined) checkChoice("crop", crop, [true, false]);
  if (name !== undefined) checkText("the name", name);
}

function checkSheet({ width, height, data }: Sheet): void {
  checkWhole("the sheet's width", width, 1, LIMITS.picturePixels);
  checkWhole("the sheet's height", height, 1, LIMITS.picturePixels);
  const size = 4 * width * height;
  if (ArrayBuffer.isView(data) && data.length === size && data.byteLength === size) return;
  throw misuse("the sheet's data", `${grouped(size)} bytes of RGBA`, data);
}

function refuseOtherOptions(file: string, format: ImportFormat, given: ImportFormatOptions): void {
  const isRefused = (option: keyof ImportFormatOptions): boolean =>
    given[option] !== undefined && !format.options.includes(option);
  const owner = IMPORT_FORMATS.find(({ options }) => options.some(isRefused));
  if (!owner) return;
  const flags = owner.options
    .filter(isRefused)
    .map((option) => `--${option.replace(/[A-Z]/g, "-$&").toLowerCase()}`);
  const cause = `only ${owner.title} takes ${listAll(flags)}, and this is ${format.title}`;
  throw fileError(file, undefined, `${cause}. Leave ${flags.length > 1 ? "them" : "it"} out`);
}

function readGlyphs(
  name: string,
  content: FontFile["content"],
  facts: FontFacts,
  options: ImportFormatOptions,
): Iterable<ForeignGlyph> {
  let decoded: string | undefined;
  const text = (): string => {
    decoded ??= isSheet(content) ? "" : decodeFile(name, content, LIMITS.fontBytes);
    return decoded;
  };
  const file = { name, content, text };
  const format = IMPORT_FORMATS.find((format) => format.recognises(file));
  if (!format) return [];
  refuseOtherOptions(name, format, options);
  return format.read(file, facts, options);
}

/** Fits the glyphs of a file, in any of `IMPORT_FORMATS`, to the ROM's codes. */
export function convertFont(
  file: string,
  content: FontFile["content"],
  options: ImportOptions = {},
): ImportedFont {
  const facts: FontFacts = { bottom: 0, credits: {}, notices: [] };
  const { placed, total, byCode, repeated } = placeGlyphs(
    readGlyphs(file, content, facts, options),
    facts,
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
  const cropped = glyphs.filter((_, at) => fitted[at].lost > 0);
  if (cropped.length > 0 && !options.crop) {
    const cause = `too big for 5×7 in ${plural(cropped.length, "glyph")}: ${nameGlyphs(cropped)}`;
    const advice = isMangled(fitted)
      ? "Use a smaller font: --crop would cut much of this one away"
      : "Add --crop to cut them to fit";
    throw fileError(file, undefined, `${cause}  ${advice}`);
  }

  const unfilled = integers(CODE_COUNT).filter(
    (code) => !glyphs.some((glyph) => glyph.code === code),
  );
  const unused = total - new Set(placed.map(([, foreign]) => foreign)).size;
  const kept = nameGlyphs(unfilled.map((code) => ROM.glyphs[code]));
  const notices = [
    ...facts.notices,
    `filled ${glyphs.length} of ${CODE_COUNT} codes`,
    byCode.length > 0 &&
      `placed ${plural(byCode.length, "glyph")} by code, for want of a Unicode character`,
    unused > 0 &&
      `left out ${grouped(unused)} of the font's glyphs, which have no place in the ROM`,
    repeated.length > 0 && `took the first of several glyphs for: ${nameGlyphs(repeated)}`,
    cropped.length > 0 && `cropped: ${nameGlyphs(cropped)}`,
    unfilled.length > 0 && `not filled, so the ROM's own glyphs show: ${kept}`,
    ...describeDoubts(glyphs, byCode),
  ];
  return {
    font: withGlyphs(ROM, glyphs),
    yaff: writeYaff(glyphs, shorten(facts.name || "Imported font"), facts.credits),
    unfilled,
    notices: notices.filter((notice) => notice !== false).map(printable),
  };
}

/** Reads BDF, yaff or a C array from a file's content, or a sheet from its pixels. */
export function importFont(
  content: string | Uint8Array | ArrayBuffer | Sheet,
  options: ImportOptions = {},
): ImportedFont {
  checkImportOptions(options);
  checkNotPath("the font", content);
  if (isSheet(content)) checkSheet(content);
  const readable = typeof content === "string" || isSheet(content) ? content : bytesOf(content);
  if (readable === undefined) throw misuse("the font", "text, bytes or a sheet's pixels", content);
  return convertFont(options.name ?? "font", readable, options);
}
