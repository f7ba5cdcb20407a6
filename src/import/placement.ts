// Which foreign glyph goes to which code of the ROM.
import type { Glyph } from "../font/font.js";
import { ROM } from "../font/rom.js";
import { type FontFacts, type ForeignGlyph, isAscii, isRomCode } from "./foreign-font.js";

export interface Placement {
  /** By code, lowest first. */
  readonly placed: [Glyph, ForeignGlyph][];
  readonly total: number;
  /** The codes of those placed that had no character, and went by their code. */
  readonly byCode: number[];
  /** The glyphs that the font has twice; the first of each was taken. */
  readonly repeated: Glyph[];
}

const KNOWN = new Set(
  ROM.glyphs.flatMap(({ char, aliases, name }) => [
    ...[char, ...aliases].map((char) => `char ${char}`),
    `tag ${name}`,
  ]),
);

function keysOf({ chars, codes, tags = [] }: ForeignGlyph): string[] {
  if (chars.length > 0) return chars.map((char) => `char ${char}`).filter((key) => KNOWN.has(key));
  return [
    ...codes.filter(isRomCode).map((code) => `code ${code}`),
    ...tags.map((tag) => `tag ${tag}`).filter((key) => KNOWN.has(key)),
  ];
}

/** Keeps only the glyphs that have a place, so that a huge font costs no memory. */
export function placeGlyphs(glyphs: Iterable<ForeignGlyph>, facts: FontFacts): Placement {
  const found = new Map<string, ForeignGlyph>();
  const repeatedKeys = new Set<string>();
  let total = 0;
  let hasChars = false;
  for (const glyph of glyphs) {
    total++;
    hasChars ||= glyph.chars.length > 0;
    for (const key of new Set(keysOf(glyph))) {
      if (found.has(key)) repeatedKeys.add(key);
      else found.set(key, glyph);
    }
  }

  const choices = ROM.glyphs.flatMap((glyph) => {
    const { char, code, name, aliases } = glyph;
    // Outside ASCII, another character set's code says nothing of what a glyph is.
    const isCodeShared = isAscii(code) || !(hasChars || facts.hasOwnCodes);
    const best = [`char ${char}`, ...(isCodeShared ? [`code ${code}`] : []), `tag ${name}`];
    const key = [...best, ...aliases.map((alias) => `char ${alias}`)].find((key) => found.has(key));
    const foreign = found.get(key ?? "");
    return key && foreign ? [{ glyph, key, foreign }] : [];
  });
  return {
    placed: choices.map(({ glyph, foreign }) => [glyph, foreign]),
    total,
    byCode: choices.filter(({ key }) => key.startsWith("code")).map(({ glyph }) => glyph.code),
    repeated: choices.filter(({ key }) => repeatedKeys.has(key)).map(({ glyph }) => glyph),
  };
}
