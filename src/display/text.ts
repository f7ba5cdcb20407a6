import { checkWhole, HdlxError } from "../common/errors.js";
import { listSome } from "../common/text.js";
import { charsetOf, type Encoded, nameCharacter } from "../font/charset.js";
import { CODE_COUNT, type Font } from "../font/font.js";
import { ROM } from "../font/rom.js";
import { getPart, type PartLike } from "../parts/catalogue.js";

export interface TextOptions {
  readonly part?: PartLike;
  readonly font?: Font;
}

/** Text to the part's codes. With `strict`, a character that it lacks throws. */
export function encode(
  text: string,
  { part, font = ROM, strict = false }: TextOptions & { readonly strict?: boolean } = {},
): Encoded {
  const { family, name } = getPart(part);
  const encoded = charsetOf(font, family).encode(text);
  if (!strict || encoded.replaced.length === 0) return encoded;
  const missing = [...new Set(encoded.replaced.map(({ character }) => character))];
  const names = listSome(missing.map(nameCharacter), 20);
  throw new HdlxError(`the ${name} has no ${names}. See what it has with hdlx chart`);
}

/** Codes to the text that the part shows for them. */
export function decode(codes: Iterable<number>, { part, font = ROM }: TextOptions = {}): string {
  const list = [...codes];
  for (const code of list) checkWhole("a code", code, 0, CODE_COUNT - 1);
  return charsetOf(font, getPart(part).family).decode(list);
}
