import { charsetOf } from "../font/charset.js";
import { ROM } from "../font/rom.js";
import type { Part } from "../parts/part.js";

/** The part's characters from `A` on, without the backslash, which starts an escape. */
export function alphabetOf(part: Part, characters: "ascii" | "all" = "ascii"): string[] {
  const { glyphs } = charsetOf(ROM, part.family);
  return [...glyphs.slice(0x41), ...glyphs.slice(0, 0x41)]
    .flatMap((glyph) => glyph?.char ?? [])
    .filter((char) => char !== "\\" && (characters === "all" || char <= "~"));
}
