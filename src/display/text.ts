import { checkOptions, checkText, checkWhole, listFrom } from "../common/arguments.js";
import { HdlxError } from "../common/errors.js";
import { listSome } from "../common/text.js";
import { charsetOf, type Encoded, nameCharacter } from "../font/charset.js";
import { CODE_COUNT, checkFont, type Font } from "../font/font.js";
import { ROM } from "../font/rom.js";
import { getPart, type PartLike } from "../parts/catalogue.js";
import type { Part } from "../parts/part.js";

export interface TextOptions {
  readonly part?: PartLike;
  readonly font?: Font;
}

export interface EncodeOptions extends TextOptions {
  readonly strict?: boolean;
}

export interface PartAndFont {
  readonly part: Part;
  readonly font: Font;
}

/** The options checked and filled in: from `fallback`, or else with the default part and the ROM. */
export function partAndFont(options: TextOptions, fallback: TextOptions = {}): PartAndFont {
  checkOptions(options);
  const { part = fallback.part, font = fallback.font ?? ROM } = options;
  checkFont(font);
  return { part: getPart(part), font };
}

/** Text to the part's codes. With `strict`, a character that it lacks throws. */
export function encode(text: string, options: EncodeOptions = {}): Encoded {
  checkText("the text", text);
  const { part, font } = partAndFont(options);
  const encoded = charsetOf(font, part.family).encode(text);
  if (!options.strict || encoded.replaced.length === 0) return encoded;
  const missing = [...new Set(encoded.replaced.map(({ character }) => character))];
  const names = listSome(missing.map(nameCharacter), 20);
  throw new HdlxError(`the ${part.name} has no ${names}. See what it has with hdlx chart`);
}

/** Codes to the text that the part shows for them. */
export function decode(codes: Iterable<number>, options: TextOptions = {}): string {
  const { part, font } = partAndFont(options);
  return charsetOf(font, part.family).decode(codesFrom(codes));
}

export function codesFrom(codes: Iterable<number>): number[] {
  const list = listFrom("the codes", codes);
  for (const code of list) checkWhole("a code", code, 0, CODE_COUNT - 1);
  return list;
}
