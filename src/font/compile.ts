import { decodeFile } from "../common/decode.js";
import { type Fault, HdlxError } from "../common/errors.js";
import { LIMITS } from "../common/limits.js";
import { FamilyTables } from "./family-tables.js";
import { type Font, withGlyphs } from "./font.js";
import { GlyphReader } from "./glyph-reader.js";

/** A file's name, for its kind and for messages, with its text or bytes. */
export interface SourceFile {
  readonly name: string;
  readonly content: string | Uint8Array;
}

export function isGlyphFileName(name: string): boolean {
  return /\.(?:yaff|map|segments)$/i.test(name);
}

/**
 * Lays glyph files over `base`. A `.map` file replaces its family's code map, a `.segments` file
 * replaces the patterns it lists, and anything else is yaff. Throws with every fault in them all.
 */
export function compileFont(files: readonly SourceFile[], base: Font): Font {
  const faults: Fault[] = [];
  const reader = new GlyphReader(base.glyphs, faults);
  const tables = new FamilyTables(base, faults);

  for (const { name, content } of files) {
    const text = decodeFile(name, content, LIMITS.fontBytes);
    const firstFault = faults.length;
    if (/\.segments$/i.test(name)) tables.readSegments(name, text);
    else if (/\.map$/i.test(name)) tables.readMap(name, text);
    else if (text.startsWith("STARTFONT ")) {
      faults.push({ file: name, cause: "a BDF font, not yaff. Convert it with hdlx font import" });
    } else reader.read(name, text);
    faults.push(...faults.splice(firstFault).sort((a, b) => (a.line ?? 0) - (b.line ?? 0)));
  }
  const font = { glyphs: base.glyphs, ...tables.finish() };
  if (faults.length > 0) throw new HdlxError(faults);
  return withGlyphs(font, reader.glyphs);
}
