// How somebody writes down what was sent, and what shows.

import { HdlxError } from "../common/errors.js";
import { DIGITS } from "../common/family.js";
import { hex } from "../common/text.js";
import { type Charset, type Encoded, nameCharacter } from "../font/charset.js";
import { UNNAMED } from "./sighting.js";

export const MOST_DIGITS = 64;

/** A code for each digit, or undefined for one that could not be named. */
export type ShownCodes = readonly (number | undefined)[];

/** A fault can turn LL into two backslashes, so only `\x41` is an escape here. */
export function encodeLiterally(text: string, charset: Charset): Encoded {
  return charset.encode(text.replace(/\\(?!x[0-7][\da-f])/gi, "\\\\"));
}

export function readShown(shows: string, charset: Charset): ShownCodes {
  return shows.split(UNNAMED).flatMap((piece, at) => {
    const { codes, replaced } = encodeLiterally(piece, charset);
    const lacking = replaced.find(
      ({ character, replacement }) => replacement !== character.toUpperCase(),
    );
    if (lacking) {
      throw new HdlxError(
        `the display cannot show ${nameCharacter(lacking.character)}. Write ${UNNAMED} for a digit that you cannot name`,
      );
    }
    return at > 0 ? [undefined, ...codes] : codes;
  });
}

/** The reverse of `readShown`. A glyph that would be taken for something else goes by its code. */
export function writeShown(codes: ShownCodes, charset: Charset): string {
  const written = codes.map((code, digit) => {
    if (code === undefined) return UNNAMED;
    const character = charset.decode([code]);
    const opensEscape = character === "\\" && /x/i.test(charset.decode([codes[digit + 1] ?? code]));
    return character === UNNAMED || opensEscape ? `\\x${hex(code)}` : character;
  });
  return written.join("");
}

/** The digits of the fewest modules that hold texts of these lengths. */
export function digitsFor(lengths: readonly number[]): number {
  const longest = Math.max(1, ...lengths);
  if (longest > MOST_DIGITS) {
    throw new HdlxError(
      `a text of ${longest} digits is over the limit of ${MOST_DIGITS}. Send a shorter one`,
    );
  }
  return DIGITS * Math.ceil(longest / DIGITS);
}
