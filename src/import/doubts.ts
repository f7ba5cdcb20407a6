// Tells of imported glyphs that do not look like the characters they now stand for.
import { integers } from "../common/lists.js";
import { hex } from "../common/text.js";
import { drawRows, GLYPH_HEIGHT, GLYPH_WIDTH, type Glyph } from "../font/font.js";
import { isAscii } from "./foreign-font.js";
import { dotsOfRows, judge, likeness, SAME, shapeOf } from "./likeness.js";

const MOST_DRAWN = 8;
/** One or two strange glyphs are a designer's choice. */
const LEAST_TOLD = 3;

export function nameGlyphs(glyphs: readonly Glyph[]): string {
  return glyphs.map(({ code, char }) => `0x${hex(code)} ${char.trim() || "(space)"}`).join("  ");
}

/** Side by side, each under its character. */
function drawGlyphs(glyphs: readonly Glyph[]): string[] {
  const columns = glyphs
    .slice(0, MOST_DRAWN)
    .map(({ char, rows }) => [char.padEnd(GLYPH_WIDTH), ...drawRows(rows)]);
  return integers(1 + GLYPH_HEIGHT).map((line) =>
    `  ${columns.map((column) => column[line]).join("  ")}`.trimEnd(),
  );
}

/** Lines of notices. `byCode` are the codes of the glyphs that did not say what they are. */
export function describeDoubts(glyphs: readonly Glyph[], byCode: readonly number[]): string[] {
  const shapes = glyphs.map((glyph) => ({ ...glyph, shape: shapeOf(dotsOfRows(glyph.rows)) }));
  const { letters, unlike, misplaced, isPoor, stretch } = judge(shapes);
  const at = (codes: readonly number[]): Glyph[] =>
    glyphs.filter(({ code }) => codes.includes(code));
  const lines: string[] = [];

  const strays = at(misplaced.filter((code) => byCode.includes(code)));
  if (isPoor ? unlike.length >= LEAST_TOLD : stretch.length > 0) {
    const share = `${unlike.length} of ${letters} letters and digits`;
    lines.push(`${share} match the ROM's badly, so the font may be misread. Check these:`);
    lines.push(...drawGlyphs(at(isPoor ? unlike : stretch)));
  } else if (strays.length > 0) {
    lines.push("these match the ROM's badly and look like other characters, so may be misplaced:");
    lines.push(...drawGlyphs(strays));
  }

  const symbols = shapes.filter(
    ({ code, shape }) =>
      byCode.includes(code) && !isAscii(code) && !(shape && likeness(shape, code) > SAME),
  );
  if (symbols.length > 0) {
    lines.push(`unlike the ROM's symbols whose codes they took: ${nameGlyphs(symbols)}`);
  }
  return lines;
}
