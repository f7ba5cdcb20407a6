// The text in which the browser keeps a font: yaff of the edited glyphs, so the rest follow the ROM.
import { type Font, type Glyph, sameDots, withGlyphs } from "../../font/font.js";
import { parseFont } from "../../font/parse-font.js";
import { ROM } from "../../font/rom.js";
import { writeYaff } from "../../font/yaff-write.js";

/** Version 1 kept all 128 glyphs, edited or not, under this heading. */
const VERSION_1_HEADING = "name: My font\n";

/** The glyphs of its ROM that have since changed. */
const VERSION_1_GLYPHS: readonly Glyph[] = [
  { ...ROM.glyphs[0x63], rows: [0x00, 0x00, 0x0e, 0x10, 0x10, 0x10, 0x0e] },
  { ...ROM.glyphs[0x6b], rows: [0x10, 0x10, 0x12, 0x14, 0x18, 0x14, 0x12] },
  { ...ROM.glyphs[0x74], rows: [0x08, 0x08, 0x1e, 0x08, 0x08, 0x08, 0x06] },
];

function isSameGlyph(a: Glyph, b: Glyph): boolean {
  const labelsOf = ({ char, name, aliases }: Glyph): string =>
    JSON.stringify([char, name, aliases]);
  return sameDots(a, b) && labelsOf(a) === labelsOf(b);
}

export function editedGlyphs(font: Font): Glyph[] {
  return font.glyphs.filter((glyph) => !isSameGlyph(glyph, ROM.glyphs[glyph.code]));
}

export function writeStoredFont(font: Font): string {
  return writeYaff(editedGlyphs(font), "My edits");
}

export function readStoredFont(text: string): Font {
  const font = parseFont(text);
  if (!text.startsWith(VERSION_1_HEADING)) return font;
  const untouched = VERSION_1_GLYPHS.filter((old) => isSameGlyph(old, font.glyphs[old.code]));
  const current = untouched.map(({ code }) => ROM.glyphs[code]);
  return withGlyphs(font, current);
}
