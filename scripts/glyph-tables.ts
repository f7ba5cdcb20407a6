// Turns the files under glyphs/ into the source of src/font/generated/tables.ts.
import { HdlxError } from "../src/common/errors.js";
import { chunks, integers } from "../src/common/lists.js";
import { hex } from "../src/common/text.js";
import { compileFont, type SourceFile } from "../src/font/compile.js";
import { CODE_COUNT, type Font, type Glyph } from "../src/font/font.js";
import { PARTS } from "../src/parts/catalogue.js";

const FAMILIES = [...new Set(PARTS.map(({ family }) => family))];

const NO_FONT: Font = {
  glyphs: [],
  segments: integers(CODE_COUNT).fill(0),
  codeMaps: Object.fromEntries(FAMILIES.map((family) => [family, []])),
};

function checkComplete({ glyphs, codeMaps }: Font): void {
  const problems = [
    ...integers(CODE_COUNT).map((code) => {
      if (!glyphs[code]) return `no glyph for 0x${hex(code)}`;
      const { name } = glyphs[code];
      const isTaken = glyphs.slice(0, code).some((other) => other?.name === name);
      return isTaken ? `two glyphs tagged ${name}` : "";
    }),
    ...FAMILIES.map((family) => (codeMaps[family].length === 0 ? `no ${family}.map` : "")),
  ].filter(Boolean);
  if (problems.length > 0) throw new HdlxError(`glyphs/ has ${problems.join(", ")}`);
}

function numberRows(values: readonly (number | null)[], digits: number, indent: string): string {
  const words = values.map((value) => (value === null ? "null" : `0x${hex(value, digits)}`));
  return chunks(words, 8)
    .map((row) => `${indent}${row.join(", ")},`)
    .join("\n");
}

function glyphEntry({ code, char, name, rows, aliases }: Glyph): string {
  const json = JSON.stringify;
  const bits = rows.map((row) => `0x${hex(row)}`).join(", ");
  const escaped = json(aliases).replace(/[^ -~]/g, (unit) => `\\u${hex(unit.charCodeAt(0), 4)}`);
  return `  { code: 0x${hex(code)}, char: ${json(char)}, name: ${json(name)}, rows: [${bits}], aliases: ${escaped} },`;
}

export function generateTables(files: readonly SourceFile[]): string {
  const font = compileFont(files, NO_FONT);
  checkComplete(font);
  // Most families share a map, which is written once, under the name of the first to have it.
  const rowsOf = (family: string): string => numberRows(font.codeMaps[family], 2, "  ");
  const ownerOf = (family: string): string =>
    FAMILIES.find((other) => rowsOf(other) === rowsOf(family)) ?? family;
  const nameOf = (family: string): string => `${family.toUpperCase().replace("-", "_")}_MAP`;
  const maps = [...new Set(FAMILIES.map(ownerOf))].map(
    (family) => `const ${nameOf(family)} = [\n${rowsOf(family)}\n] as const;`,
  );
  const familySegments = Object.entries(font.familySegments ?? {}).map(([family, masks]) => {
    const entries = Object.entries(masks).map(
      ([code, mask]) => `0x${hex(Number(code))}: 0x${hex(mask, 5)}`,
    );
    return `  "${family}": { ${entries.join(", ")} },`;
  });
  return `// Generated from glyphs/ by \`npm run glyphs\`. Edit those files, not this one.

export const GLYPHS = [
${font.glyphs.map(glyphEntry).join("\n")}
] as const;

/** Each glyph's code by its name. */
export const CODES = {
${font.glyphs.map(({ name, code }) => `  ${JSON.stringify(name)}: 0x${hex(code)},`).join("\n")}
} as const;

export type GlyphName = keyof typeof CODES;
export type GlyphCode = (typeof CODES)[GlyphName];

export const SEGMENT_MASKS = [
${numberRows(font.segments, 5, "  ")}
] as const;

export const FAMILY_SEGMENTS = {
${familySegments.join("\n")}
} as const;

${maps.join("\n\n")}

export const CODE_MAPS = {
${FAMILIES.map((family) => `  "${family}": ${nameOf(ownerOf(family))},`).join("\n")}
} as const;
`;
}
