// Picks the font from among the arrays of a C file, and says how it was read.
import { fileError, type HdlxError } from "../../common/errors.js";
import { lineAt, listSome, plural, quote, shorten } from "../../common/text.js";
import type { FontFacts, ForeignGlyph } from "../foreign-font.js";
import type { ImportFormat, ImportFormatOptions } from "../format.js";
import { undecided } from "./byte-table.js";
import { type Candidate, findCandidates, isTooBig, type Weighed } from "./candidates.js";
import { isGfxFont } from "./gfx-font.js";
import { isComplete } from "./plain-table.js";
import { preprocess } from "./preprocess.js";
import type { CFile } from "./tokens.js";

type Found = Candidate & { readonly font: Weighed };

interface Survey {
  readonly names: readonly string[];
  /** The longest first. */
  readonly candidates: readonly Candidate[];
  /** The likeliest first. */
  readonly fonts: readonly Found[];
}

const MOST_NAMES = 8;
/** In tokens: ten glyphs of three bytes. A fault in a shorter array is not worth telling. */
const SHORTEST_FONT = 60;
/** A `//` comment that ends in a backslash, with code on the next line. */
const RUN_ON_COMMENT = /\/\/[^\r\n]{0,200}\\[ \t]*(?:\r\n?|\n)[ \t]*[\w{]/;

const listNames = (names: readonly string[]): string =>
  listSome(
    names.map((name) => shorten(name) || "one with no name"),
    MOST_NAMES,
  );

function survey(file: CFile, options: ImportFormatOptions, joinsComments: boolean): Survey {
  const code = preprocess(file, options, joinsComments);
  const { names, candidates } = findCandidates(file, code, options);
  const found = candidates.filter((candidate): candidate is Found => candidate.font !== undefined);
  const fonts = found
    .map((found) => ({ found, fits: Number(!isTooBig(found.font)), font: found.font }))
    .sort((a, b) => b.fits - a.fits || worthOf(b.font) - worthOf(a.font))
    .map(({ found }) => found);
  return { names, candidates, fonts };
}

function worthOf(font: Weighed | undefined): number {
  return font?.isBelieved ? 1 + Math.max(0, font.score) : 0;
}

/** Reads the line after a run-on comment, as its author meant, unless the font is better without. */
function surveyBothWays(file: CFile, options: ImportFormatOptions, facts: FontFacts): Survey {
  const asMeant = survey(file, options, false);
  const runOn = RUN_ON_COMMENT.exec(file.text);
  if (!runOn) return asMeant;
  const asCompiled = survey(file, options, true);
  const isSkipped = worthOf(asCompiled.fonts[0]?.font) > worthOf(asMeant.fonts[0]?.font);
  const cause = `the comment on line ${lineAt(file.text, runOn.index).number} ends in a backslash`;
  const outcome = isSkipped ? "It was skipped here too" : "It was read here all the same";
  facts.notices.push(`${cause}, so a compiler skips the next line. ${outcome}`);
  return isSkipped ? asCompiled : asMeant;
}

function refusal(
  file: CFile,
  { names, candidates }: Survey,
  options: ImportFormatOptions,
): HdlxError {
  const refuse = (cause: string): HdlxError => fileError(file.name, undefined, cause);
  if (/\bU8G2?_FONT_SECTION\b/.test(file.text)) {
    return refuse("a u8g2 font, which is compressed. Import the BDF that it was made from");
  }
  if (names.length === 0) {
    return refuse(
      "no font here. Give a BDF or yaff font, a C array of bytes in braces, or a PNG sheet",
    );
  }
  if (candidates.length === 0) {
    return refuse(`no array is named ${quote(options.array ?? "")}. There is ${listNames(names)}`);
  }
  const faulty = candidates.find(({ array, fault }, at) => fault && (at === 0 || isLong(array)));
  if (faulty?.fault) return faulty.fault;

  const tried = listNames(candidates.map(({ array }) => array.name));
  if (candidates.length >= MOST_NAMES && !candidates.some(({ array }) => isLong(array))) {
    return refuse(
      `${tried} are each too short for a font. If each is a glyph, join them in one array`,
    );
  }
  if (isComplete(options)) {
    return refuse(`the bytes of ${tried} are not whole glyphs of 5 to 8. Look for a missing byte`);
  }
  const sentences = [
    `cannot tell how the bytes of ${tried} are laid out, as no reading gives ten letters or digits`,
    "A picture, or a large or compressed font, cannot be imported",
    "Give --layout, --bit-order and --first only if these are 5×7 glyphs and nothing else",
    ...(candidates.length > 1 ? ["Choose the array with --array"] : []),
  ];
  return refuse(sentences.join(". "));
}

function isLong(array: Candidate["array"]): boolean {
  return array.length >= SHORTEST_FONT || isGfxFont(array);
}

/** Refuses if which font is meant hangs on a condition that is not decided. */
function checkDecided(file: CFile, { candidates }: Survey, chosen: Found): void {
  for (const { array, fault } of candidates.filter((candidate) => candidate !== chosen)) {
    const branch = array.branch ?? chosen.array.branch;
    if (branch && array.name === chosen.array.name) throw undecided(file, branch);
    if (fault && array.doubt && array.length > chosen.array.length) throw fault;
  }
}

function describeChoice(
  file: CFile,
  { names, candidates }: Survey,
  { array, font }: Found,
): string[] {
  const line = (at: number): number => lineAt(file.text, at).number;
  const { how, spare } = font.reading;
  const others = names.filter((name) => ![array.name, `${array.name}_codes`].includes(name));
  const unread = candidates.flatMap(({ array, fault }) => {
    const [first] = isLong(array) ? (fault?.faults ?? []) : [];
    return first
      ? `could not read ${listNames([array.name])}, at line ${first.line}: ${first.cause}`
      : [];
  });
  const notices = [
    `read ${shorten(array.name) || "the array"} as ${how}`,
    array.branch &&
      `it is under the condition on line ${line(array.branch.at)}, which was not decided`,
    array.doubt?.branch &&
      `stopped at the condition on line ${line(array.doubt.branch.at)}, which comes after ASCII`,
    !!spare && !array.doubt && `left out ${plural(spare, "byte")} after the last whole glyph`,
    others.length > 0 && `passed over ${listNames(others)}. Choose another array with --array`,
    ...unread,
  ];
  return notices.filter((notice) => typeof notice === "string");
}

function readCFont(file: CFile, facts: FontFacts, options: ImportFormatOptions): ForeignGlyph[] {
  const found = surveyBothWays(file, options, facts);
  const [chosen] = found.fonts;
  if (!chosen) throw refusal(file, found, options);
  // Options vouch for any array at all, so they must not turn a fault in the font into a picture.
  const [longest] = found.candidates;
  if (longest.fault && !chosen.font.isBelieved) throw longest.fault;
  checkDecided(file, found, chosen);

  facts.notices.unshift(...describeChoice(file, found, chosen));
  facts.name = chosen.array.name;
  facts.bottom = chosen.font.reading.bottom;
  return chosen.font.reading.glyphs.map(({ code, dots }) => ({ chars: [], codes: [code], dots }));
}

export const C_FONT: ImportFormat = {
  title: "a C array",
  options: ["layout", "bitOrder", "first", "array", "define", "undefine"],
  // A pasted array has no mark of its own.
  recognises: () => true,
  read: ({ name, text }, facts, options) => readCFont({ name, text: text() }, facts, options),
};
