// What each array of a file comes to, taken as a font.
import { HdlxError } from "../../common/errors.js";
import { plural } from "../../common/text.js";
import { CODE_COUNT, GLYPH_HEIGHT } from "../../font/font.js";
import { describePacking } from "../../font/packing.js";
import { fitGlyphs, isMangled } from "../fit.js";
import { isAscii, LAST_ASCII } from "../foreign-font.js";
import type { ImportFormatOptions } from "../format.js";
import { judge, LETTERS, likeness, shapeOf, UNRELATED, type Verdict } from "../likeness.js";
import { type ByteTable, byteTableOf, undecided } from "./byte-table.js";
import { codesOfLiteral } from "./expression.js";
import { isGfxFont, partsOf, readGfxFont } from "./gfx-font.js";
import { headerReadings } from "./headers.js";
import { findInitialisers, type Initialiser } from "./initialisers.js";
import {
  type Clues,
  isComplete,
  likeliestReading,
  PACKINGS,
  statedReading,
} from "./plain-table.js";
import type { Reading } from "./reading.js";
import { type CFile, faultAt, type Token } from "./tokens.js";

export interface Weighed extends Verdict {
  readonly reading: Reading;
  /** Grows with each letter or digit that is like the ROM's. */
  readonly score: number;
  /** Whether its letters alone show that it is read rightly. */
  readonly isBelieved: boolean;
}

export interface Candidate {
  readonly array: Initialiser;
  /** Absent if the array is no font that can be read. */
  readonly font?: Weighed;
  /** Why it is not, where there is a line to blame. */
  readonly fault?: HdlxError;
}

/** How many letters and digits it takes to show a layout, and to confirm one that is given. */
const LEAST_LETTERS = 10;
const LEAST_TO_CONFIRM = 3;
/** Each array takes a search, so only the longest are tried unless one is named. */
const MOST_ARRAYS = 32;
const MOST_STRINGS = 16;

function weigh(reading: Reading, leastLetters = LEAST_LETTERS): Weighed {
  const glyphs = reading.glyphs
    .filter(({ code }) => isAscii(code))
    .map(({ code, dots }) => ({ code, shape: shapeOf(dots()) }));
  const verdict = judge(glyphs);
  const score = glyphs
    .map(({ code, shape }) => (shape && LETTERS.has(code) ? likeness(shape, code) - UNRELATED : 0))
    .reduce((sum, gain) => sum + gain, 0);
  const isBelieved = verdict.letters >= leastLetters && !verdict.isPoor;
  return { ...verdict, reading, score, isBelieved };
}

export function isTooBig({ reading }: Weighed): boolean {
  const glyphs = reading.glyphs.filter(({ code }) => code < CODE_COUNT).map(({ dots }) => dots);
  return isMangled(fitGlyphs(glyphs, GLYPH_HEIGHT));
}

/** Refuses a table that has slipped: its letters are right in one stretch and not in another. */
function checkInStep(file: CFile, { reading, letters, unlike, misplaced, stretch }: Weighed): void {
  if (stretch.length === 0 || letters - unlike.length < LEAST_LETTERS) return;
  const isShifted = 2 * stretch.filter((code) => misplaced.includes(code)).length > stretch.length;
  if (!isShifted && !reading.isRagged) return;
  const all = reading.glyphs.filter(({ code }) => LETTERS.has(code));
  const bad = all.filter(({ code }) => stretch.includes(code));
  const [from, to] = [bad[0], bad[bad.length - 1]];
  // The slip is at the end of the stretch that borders on the good letters.
  const isEarly = all.indexOf(from) < all.length - 1 - all.indexOf(to);
  const [slip, side] = isEarly ? [to, "after"] : [from, "before"];
  const span = [from, to].map(({ code }) => String.fromCharCode(code)).join(" to ");
  const cause = `the letters match the ROM's badly from ${span}, but well elsewhere`;
  const advice = `Look near or ${side} this line for a glyph or byte that is missing, extra or misplaced`;
  throw faultAt(file, slip.at, `${cause}. ${advice}`);
}

/** Bytes left over are harmless only if they are zeros, and the last letters have not slipped. */
function checkSpare(file: CFile, { bytes, places }: ByteTable, { reading, unlike }: Weighed): void {
  if (!reading.spare) return;
  const last = reading.glyphs.filter(({ code }) => LETTERS.has(code)).slice(-2);
  const isPadding = bytes.slice(-reading.spare).every((byte) => byte === 0);
  if (isPadding && !last.some(({ code }) => unlike.includes(code))) return;
  const cause = `the array's ${plural(bytes.length, "byte")} are not whole glyphs`;
  throw faultAt(file, places[bytes.length - 1], `${cause}. Look for a missing or extra byte`);
}

/** What a header that `hdlx export c` wrote says of itself. */
function exportedClues(text: string): Clues | undefined {
  const packing = PACKINGS.find((packing) => text.includes(describePacking(packing)));
  const first = /#define \w{1,63}_FIRST (0x[0-7][\da-f])\b/i.exec(text)?.[1];
  return packing && { ...packing, first: Number(first ?? 0) };
}

class Examiner {
  readonly arrays: readonly Initialiser[];
  private readonly strings: number[][];
  private readonly exported: Clues | undefined;

  constructor(
    private readonly file: CFile,
    code: readonly Token[],
    private readonly options: ImportFormatOptions,
  ) {
    this.arrays = findInitialisers(code);
    this.exported = exportedClues(file.text);
    this.strings = code
      .filter(
        ({ text }) => text.startsWith('"') && text.length > LEAST_LETTERS && text.length < 512,
      )
      .slice(0, MOST_STRINGS)
      .map(({ text }) => codesOfLiteral(text));
  }

  examine(array: Initialiser): Candidate {
    try {
      if (!isGfxFont(array)) return { array, font: this.readTable(array) };
      return { array, font: weigh(readGfxFont(this.file, array, this.arrays)) };
    } catch (fault) {
      if (fault instanceof HdlxError) return { array, fault };
      throw fault;
    }
  }

  private cluesFor({ name }: Initialiser, table: ByteTable): Clues {
    const { options, exported, strings } = this;
    const list = this.arrays.find((other) => other.name === `${name}_codes`);
    const codes = table.keys ?? (list && byteTableOf(this.file, list).bytes);
    return {
      layout: options.layout ?? exported?.layout,
      bitOrder: options.bitOrder ?? exported?.bitOrder,
      first: options.first ?? (codes ? undefined : exported?.first),
      codes,
      areIndices: table.areIndices,
      strings,
    };
  }

  private readTable(array: Initialiser): Weighed | undefined {
    const table = byteTableOf(this.file, array);
    const clues = this.cluesFor(array, table);
    const stated = statedReading(table, clues);
    if (stated && this.exported && !array.doubt) return weigh(stated);

    const isUsual = clues.layout !== "rows" && clues.bitOrder !== "msb";
    const headed = isUsual ? headerReadings(table, clues.first) : [];
    const all = [...headed, stated, likeliestReading(table, clues)]
      .filter((reading) => reading !== undefined)
      .map((reading) => weigh(reading, isComplete(clues) ? LEAST_TO_CONFIRM : LEAST_LETTERS));
    // Between equals the earlier wins, having more than its letters to vouch for it.
    const [likeliest] = all.toSorted((a, b) => Math.round(b.score - a.score));
    const font = likeliest?.isBelieved ? likeliest : all.find(({ reading }) => reading.isStated);

    // A condition that comes after ASCII changes nothing here.
    const hasAllAscii = font?.reading.glyphs.some(({ code }) => code === LAST_ASCII);
    if (array.doubt?.branch && !hasAllAscii) throw undecided(this.file, array.doubt.branch);
    const guess = font ?? likeliest;
    if (guess && !guess.reading.isStated) checkInStep(this.file, guess);
    if (font && !array.doubt) checkSpare(this.file, table, font);
    return font;
  }
}

/** The names of the arrays that could be a font, and what comes of those that `options` allow. */
export function findCandidates(
  file: CFile,
  code: readonly Token[],
  options: ImportFormatOptions,
): { names: string[]; candidates: Candidate[] } {
  const examiner = new Examiner(file, code, options);
  const all = examiner.arrays;
  const owners = new Map<Initialiser, Initialiser>();
  for (const font of all.filter(isGfxFont).slice(0, MOST_ARRAYS)) {
    for (const part of partsOf(font, all).flat()) owners.set(part, font);
  }
  const usable = all.filter((array) => array.items.length > 0 && !owners.has(array));
  const named = all.filter(({ name }) => name === options.array);
  const chosen =
    options.array === undefined ? usable : named.map((array) => owners.get(array) ?? array);
  const lengthOf = (array: Initialiser): number => (isGfxFont(array) ? 1e9 : array.length);
  return {
    names: [...new Set(usable.map(({ name }) => name))],
    candidates: chosen
      .toSorted((a, b) => lengthOf(b) - lengthOf(a))
      .slice(0, MOST_ARRAYS)
      .map((array) => examiner.examine(array)),
  };
}
