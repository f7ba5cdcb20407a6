import { checkChoice, checkText } from "../common/arguments.js";
import { HdlxError } from "../common/errors.js";
import { integers } from "../common/lists.js";
import { quote } from "../common/text.js";
import { encode, partAndFont, type TextOptions } from "../display/text.js";
import { charsetOf } from "../font/charset.js";
import { BLANK_ROWS, CODE_COUNT, type Font, type Glyph } from "../font/font.js";
import { BIT_ORDERS, LAYOUTS, type Packing } from "../font/packing.js";
import { codeMapOf } from "../font/rom.js";
import type { Part } from "../parts/part.js";
import type { Format } from "./format.js";
import { FORMATS, type FormatName } from "./formats.js";
import { checkIdentifier } from "./source-text.js";

export interface ExportOptions extends TextOptions, Partial<Packing> {
  /** Only the 64 codes that the HPDL-2416 has. */
  readonly subset?: "hpdl";
  /** Only the glyphs of this text. */
  readonly chars?: string;
  /** The identifier in source code, or the name of a font. */
  readonly name?: string;
}

const NO_GLYPH = { char: " ", name: "blank", rows: BLANK_ROWS, aliases: [] };

function checkOptions(formatName: FormatName, part: Part, options: ExportOptions): void {
  const { features, naming }: Format = FORMATS[formatName];
  const hasDots = part.emitters === "dots";
  if (!hasDots && !features.includes("segments")) {
    const advice = "For the dots of its 64 codes, leave the part out and use --subset hpdl";
    throw new HdlxError(`${formatName} holds dots, and the ${part.name} has segments. ${advice}`);
  }
  const takesPacking = hasDots && features.includes("packing");
  const refused = [
    !features.includes("subset") && options.subset !== undefined && "--subset",
    !features.includes("subset") && options.chars !== undefined && "--chars",
    !takesPacking && options.layout !== undefined && "--layout",
    !takesPacking && options.bitOrder !== undefined && "--bit-order",
    !naming && options.name !== undefined && "--name",
  ].find(Boolean);
  const target = hasDots ? formatName : `${formatName} for the ${part.name}`;
  if (refused) throw new HdlxError(`${refused} does not apply to ${target}. Leave it out`);
  if (options.subset !== undefined && options.chars !== undefined) {
    throw new HdlxError("--subset and --chars each choose the glyphs. Give one of them");
  }
}

function checkName({ naming }: Format, name: string): void {
  checkText("the name", name);
  if (naming?.kind === "identifier") checkIdentifier(name);
  else if (naming && !/^[a-z\d](?:[\w -]{0,38}\w)?$/i.test(name)) {
    throw new HdlxError(
      `${quote(name)} cannot name a font. Use up to 40 letters, digits or spaces`,
    );
  }
}

function chooseCodes(part: Part, font: Font, { subset, chars }: ExportOptions): number[] {
  if (subset !== undefined) checkChoice("the subset", subset, ["hpdl"]);
  if (chars !== undefined) {
    checkText("chars", chars);
    const { codes } = encode(chars, { part, font, strict: true });
    return integers(CODE_COUNT).filter((code) => codes.includes(code));
  }
  if (!subset && part.emitters === "dots") return integers(CODE_COUNT);
  const codeMap = codeMapOf(font, subset ? "hpdl-2416" : part.family);
  return integers(CODE_COUNT).filter((code) => codeMap[code] !== null);
}

function chooseGlyphs(part: Part, font: Font, options: ExportOptions): Glyph[] {
  const { glyphs } = charsetOf(font, part.family);
  const codes = chooseCodes(part, font, options);
  if (codes.length === 0) throw new HdlxError("no glyphs are chosen. Give --chars some text");
  return codes.map((code) => ({ ...(glyphs[code] ?? NO_GLYPH), code }));
}

/** A font as the content of a file: text, or bytes for `bin` and `otf`. */
export async function exportFont(
  formatName: FormatName,
  options: ExportOptions = {},
): Promise<string | Uint8Array> {
  checkChoice("the format", formatName, Object.keys(FORMATS));
  const format: Format = FORMATS[formatName];
  const { part, font } = partAndFont(options);
  const { layout = "columns", bitOrder = "lsb" } = options;
  const { name = format.naming?.fallback ?? "" } = options;
  checkOptions(formatName, part, options);
  checkChoice("the layout", layout, LAYOUTS);
  checkChoice("the bit order", bitOrder, BIT_ORDERS);
  checkName(format, name);
  const glyphs = chooseGlyphs(part, font, options);
  const isSubset = glyphs.length < CODE_COUNT;
  return format.write({ part, font, name, glyphs, isSubset, layout, bitOrder });
}
