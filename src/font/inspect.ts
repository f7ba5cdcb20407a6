// What `hdlx font check` and `hdlx font diff` look for.

import { integers } from "../common/lists.js";
import { hex } from "../common/text.js";
import { describeGlyph, drawRows, type Font, type Glyph, SEGMENTS, sameDots } from "./font.js";
import { codeMapOf, segmentsOf } from "./rom.js";

function groupsOf(glyphs: readonly Glyph[], keyOf: (glyph: Glyph) => string): string[] {
  const groups = new Map<string, Glyph[]>();
  for (const glyph of glyphs)
    groups.set(keyOf(glyph), [...(groups.get(keyOf(glyph)) ?? []), glyph]);
  return [...groups.values()]
    .filter((group) => group.length > 1)
    .map((group) => group.map(describeGlyph).join(", "));
}

/** Things that are legal and are probably a slip. */
export function fontWarnings({ glyphs }: Font): string[] {
  return [
    ...groupsOf(glyphs, ({ rows }) => rows.join()).map((names) => `identical glyphs: ${names}`),
    ...groupsOf(glyphs, ({ char }) => char).map(
      (names) => `one character on several glyphs, of which text reaches the first: ${names}`,
    ),
  ];
}

function glyphDifference(before: Glyph, after: Glyph): string | undefined {
  const [was, is] = [before, after].map(describeGlyph);
  const aliasNote = before.aliases.join() === after.aliases.join() ? "" : ", with other aliases";
  const heading = (was === is ? was : `${was} is now ${is}`) + aliasNote;
  if (sameDots(before, after)) return heading === was ? undefined : heading;

  const [left, right] = [drawRows(before.rows), drawRows(after.rows)];
  const marks = (y: number): string =>
    Array.from(right[y], (dot, x) => (dot === left[y][x] ? " " : dot === "@" ? "+" : "-")).join("");
  const lines = left.map((row, y) => `    ${row}   ${right[y]}   ${marks(y)}`.trimEnd());
  return [heading, ...lines].join("\n");
}

/** A paragraph for each change, with changed dots drawn side by side. */
export function fontDifferences(before: Font, after: Font): string[] {
  const segmentNames = (mask: number): string =>
    SEGMENTS.filter((_, bit) => (mask >> bit) & 1).join(" ") || "none";
  const target = (code: number | null): string => (code === null ? "a blank" : `0x${hex(code)}`);
  return integers(before.glyphs.length)
    .flatMap((code) => {
      const [was, is] = [before, after].map(({ segments }) => segmentNames(segments[code]));
      const remaps = Object.keys(before.codeMaps).map((family) => {
        const [from, to] = [before, after].map((font) => target(codeMapOf(font, family)[code]));
        return from === to ? undefined : `0x${hex(code)} on the ${family}: ${from} is now ${to}`;
      });
      const families = Object.keys({ ...before.familySegments, ...after.familySegments });
      const reshapes = families.map((family) => {
        const [from, to] = [before, after].map((font) =>
          segmentNames(segmentsOf(font, family, code)),
        );
        const isOwn = from !== to && (from !== was || to !== is);
        return isOwn
          ? `0x${hex(code)} segments on the ${family}: ${from} are now ${to}`
          : undefined;
      });
      return [
        glyphDifference(before.glyphs[code], after.glyphs[code]),
        was === is ? undefined : `0x${hex(code)} segments: ${was} are now ${is}`,
        ...reshapes,
        ...remaps,
      ];
    })
    .filter((paragraph) => paragraph !== undefined);
}
