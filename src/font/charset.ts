import { HdlxError } from "../common/errors.js";
import type { Family } from "../common/family.js";
import { quote, unicodeLabel } from "../common/text.js";
import { CODE_COUNT, type Font, type Glyph, SPACE } from "./font.js";
import { nearestSpellings } from "./nearest.js";
import { codeMapOf } from "./rom.js";

/** A character that the display lacks, and what stands in for it. */
export interface Replacement {
  readonly character: string;
  readonly replacement: string;
  /** Where the stand-in starts among the codes. */
  readonly index: number;
}

export interface Encoded {
  readonly codes: number[];
  readonly replaced: Replacement[];
}

// An escape, a degree sign with its letter, a flag, or a character with all that attaches to it.
const UNIT =
  /\\x[\da-fA-F]{2}|\\\\|°[CF](?!\p{M})|[\u{1f1e6}-\u{1f1ff}]{2}|.(?:\p{M}|[\u{1f3fb}-\u{1f3ff}]|\u200d[\u2600-\u27bf\u{1f300}-\u{1faff}])*/gsu;
const DEGREE_GLYPHS = new Map([
  ["°C", "℃"],
  ["°F", "℉"],
]);
const QUESTION_MARK = 0x3f;

function escapedCode(unit: string): number {
  const code = Number.parseInt(unit.slice(2), 16);
  if (code < CODE_COUNT) return code;
  throw new HdlxError(`${unit} is over \\x7f, the display's last code. Write \\\\ for a backslash`);
}

/** Turns text into one family's codes and back. */
export class Charset {
  /** The glyph that each bus code shows, if any. */
  readonly glyphs: readonly (Glyph | undefined)[];
  /** Every character and alias, with its code. */
  readonly codeOf = new Map<string, number>();

  constructor(font: Font, family: Family) {
    this.glyphs = codeMapOf(font, family).map((code) =>
      code === null ? undefined : font.glyphs[code],
    );
    // A glyph's own character outranks another glyph's alias, and a low code outranks a high one.
    for (const namesOf of [(glyph: Glyph) => [glyph.char], (glyph: Glyph) => glyph.aliases]) {
      this.glyphs.forEach((glyph, code) => {
        for (const name of glyph ? namesOf(glyph) : []) {
          if (!this.codeOf.has(name)) this.codeOf.set(name, code);
        }
      });
    }
  }

  encode(text: string): Encoded {
    const codes: number[] = [];
    const replaced: Replacement[] = [];
    for (const unit of text.normalize("NFC").match(UNIT) ?? []) {
      const character = unit === "\\\\" ? "\\" : (DEGREE_GLYPHS.get(unit) ?? unit);
      const code = unit.startsWith("\\x") ? escapedCode(unit) : this.codeOf.get(character);
      if (code !== undefined) {
        codes.push(code);
        continue;
      }
      const nearest = this.nearest(character);
      replaced.push({ character: unit, replacement: this.decode(nearest), index: codes.length });
      codes.push(...nearest);
    }
    return { codes, replaced };
  }

  /** A code that shows nothing reads as a space. */
  decode(codes: readonly number[]): string {
    let text = "";
    for (const code of codes) text += this.glyphs[code]?.char ?? String.fromCharCode(SPACE);
    return text;
  }

  private nearest(character: string): number[] {
    for (const spelling of nearestSpellings(character)) {
      const codes = Array.from(spelling, (letter) => this.codeOf.get(letter));
      if (codes.every((code) => code !== undefined)) return codes;
    }
    return [this.codeOf.get("?") ?? QUESTION_MARK];
  }
}

const charsets = new WeakMap<Font, Map<Family, Charset>>();

/** Cached, because every module of a board asks for the same one. */
export function charsetOf(font: Font, family: Family): Charset {
  const byFamily = charsets.get(font) ?? new Map<Family, Charset>();
  const charset = byFamily.get(family) ?? new Charset(font, family);
  charsets.set(font, byFamily.set(family, charset));
  return charset;
}

export function nameCharacter(character: string): string {
  return `${quote(character)} (${unicodeLabel(character.slice(0, 16))})`;
}

/** One sentence for each distinct character that was replaced. */
export function describeReplacements(replaced: readonly Replacement[]): string[] {
  const sentences = replaced.map(({ character, replacement }) => {
    const outcome = replacement === "" ? "left out" : `shown as ${quote(replacement)}`;
    return `the display has no ${nameCharacter(character)}: ${outcome}`;
  });
  return [...new Set(sentences)];
}
