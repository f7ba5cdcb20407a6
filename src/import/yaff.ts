// Other people's yaff: any size, any encoding, any number of labels.

import { type Fault, HdlxError } from "../common/errors.js";
import { type YaffGlyph, YaffParser, type YaffProperty } from "../font/yaff-parse.js";
import { type CodeDecoder, codeDecoder } from "./code-page.js";
import { dotsWhere, type FontFacts, type ForeignGlyph, LARGEST_GLYPH } from "./foreign-font.js";
import type { FontFile, ImportFormat } from "./format.js";

const CREDITS = ["author", "copyright", "notice", "source-url"];

/** Right and up, with `offset` as the older spelling of both. */
function shiftOf(properties: ReadonlyMap<string, YaffProperty>, parser: YaffParser): number[] {
  const numbers = (key: string): number[] => {
    const property = properties.get(key);
    const values = property?.value.split(/[\sx,]+/, 2).map(Number) ?? [];
    if (!property || values.every((n) => Number.isInteger(n) && Math.abs(n) <= LARGEST_GLYPH)) {
      return values;
    }
    parser.report(property.at, `${key} needs a whole number, at most ${LARGEST_GLYPH}`);
    return [];
  };
  const [x = 0, y = 0] = numbers("offset");
  return [numbers("left-bearing")[0] ?? x, numbers("shift-up")[0] ?? y];
}

function dotsOf(glyph: YaffGlyph, parser: YaffParser): ForeignGlyph["dots"] {
  const { rows } = glyph;
  const width = rows[0]?.dots.length ?? 0;
  if (Math.max(width, rows.length) > LARGEST_GLYPH) {
    parser.report(glyph.at, `this glyph is over the limit of ${LARGEST_GLYPH} dots a side`);
  }
  // The font's own shift moves every glyph alike, so only each glyph's matters.
  const [right, up] = shiftOf(glyph.properties, parser);
  const isLit = (x: number, y: number): boolean => rows[y].dots[x] === "@";
  return () => dotsWhere(width, rows.length, isLit, [right, -rows.length - up]);
}

function* readYaff(file: FontFile, facts: FontFacts): Generator<ForeignGlyph> {
  const faults: Fault[] = [];
  const parser = new YaffParser(file.name, faults);
  let decode: CodeDecoder | undefined | null = null;
  for (const glyph of parser.glyphs(file.text())) {
    const { labels } = glyph;
    const chars = labels.flatMap((label) => (label.kind === "char" ? label.value : []));
    const codes = labels.flatMap((label) => (label.kind === "code" ? label.value : []));
    const tags = labels.flatMap((label) => (label.kind === "tag" ? label.value : []));
    const dots = dotsOf(glyph, parser);
    if (decode === null && chars.length === 0 && codes.length > 0) {
      decode = codeDecoder(parser.properties.get("encoding")?.value.trim() ?? "", facts);
    }
    yield {
      chars: chars.length === 0 && decode ? codes.flatMap(decode) : chars,
      codes,
      tags,
      dots,
    };
  }
  if (faults.length > 0) throw new HdlxError(faults);
  facts.name = parser.properties.get("name")?.value;
  for (const key of CREDITS) {
    const value = parser.properties.get(key)?.value;
    if (value) facts.credits[key] = value;
  }
}

export const YAFF: ImportFormat = {
  title: "yaff",
  options: [],
  recognises({ name, text }) {
    // A comment in C source may draw a glyph just as yaff does.
    if (/\.(?:[ch]|[ch]pp|ino)$/i.test(name)) return false;
    return /\.yaff$/i.test(name) || /:[ \t]*[\r\n]+[ \t]+[.@#]+[ \t]*$/m.test(text());
  },
  read: readYaff,
};
