import { hex } from "../common/text.js";
import { segmentMaskOf } from "../display/emitters.js";
import { GLYPH_HEIGHT, GLYPH_WIDTH, SEGMENTS } from "../font/font.js";
import { bytesPerGlyph, describePacking } from "../font/packing.js";
import { AS_IDENTIFIER, type ExportJob, type Format } from "./format.js";
import {
  byteList,
  codeLines,
  flashMacros,
  glyphComment,
  glyphLines,
  provenance,
} from "./source-text.js";

function lookup(job: ExportJob, prefix: string): string {
  const { name, glyphs, isSubset } = job;
  const head = `/* The index of a code's glyph, or -1 if it has none. */
static inline int ${name}_index(uint8_t code) {`;
  if (!isSubset) return `${head}\n  return code < ${prefix}_COUNT ? code : -1;\n}`;

  const [first, last] = [glyphs[0].code, glyphs[glyphs.length - 1].code];
  if (first > 0 && last - first + 1 === glyphs.length) {
    const [from, to] = [first, last].map((code) => `0x${hex(code)}`);
    return `#define ${prefix}_FIRST ${from}\n\n${head}
  return code >= ${prefix}_FIRST && code <= ${to} ? code - ${prefix}_FIRST : -1;\n}`;
  }
  return `static const uint8_t ${name}_codes[${prefix}_COUNT] ${prefix}_FLASH = {
${codeLines(job, "  ")}
};

${head}
  for (int index = 0; index < ${prefix}_COUNT; index++) {
    if (${prefix}_READ(&${name}_codes[index]) == code) return index;
  }
  return -1;
}`;
}

function dotTable(job: ExportJob, prefix: string): string {
  const { name, glyphs } = job;
  const bytes = bytesPerGlyph(job);
  return `#define ${prefix}_WIDTH ${GLYPH_WIDTH}
#define ${prefix}_HEIGHT ${GLYPH_HEIGHT}
#define ${prefix}_BYTES ${bytes}

/* ${describePacking(job)} */
static const uint8_t ${name}[${glyphs.length}][${bytes}] ${prefix}_FLASH = {
${glyphLines(job, (bytes, comment) => `  {${byteList(bytes)}}, /* ${comment} */`)}
};

${lookup(job, prefix)}

/* One byte of a code's glyph, or 0 if it has none. */
static inline uint8_t ${name}_byte(uint8_t code, uint8_t at) {
  int index = ${name}_index(code);
  return index < 0 || at >= ${prefix}_BYTES ? 0 : ${prefix}_READ(&${name}[index][at]);
}`;
}

function segmentTable(job: ExportJob, prefix: string): string {
  const { name, glyphs, font, part } = job;
  const bits = SEGMENTS.map(
    (segment, bit) => `#define ${prefix}_SEGMENT_${segment.toUpperCase()} 0x${hex(1 << bit, 5)}ul`,
  );
  const masks = glyphs.map(
    (glyph) =>
      `  0x${hex(segmentMaskOf(part, font, glyph.code), 5)}ul, /* ${glyphComment(glyph)} */`,
  );
  return `/* The segments, by HP's names. */
${bits.join("\n")}

static const uint32_t ${name}[${glyphs.length}] ${prefix}_FLASH = {
${masks.join("\n")}
};

${lookup(job, prefix)}

/* The segments that a code lights. */
static inline uint32_t ${name}_mask(uint8_t code) {
  int index = ${name}_index(code);
  return index < 0 ? 0 : ${prefix}_READ_MASK(&${name}[index]);
}`;
}

export const C: Format = {
  summary: "C and C++ header of dots, or of a segment part's masks",
  extension: "h",
  features: ["subset", "packing", "segments"],
  naming: AS_IDENTIFIER,
  write(job) {
    const prefix = job.name.toUpperCase();
    const hasDots = job.part.emitters === "dots";
    return `/* ${provenance(job)} */
#ifndef ${prefix}_H
#define ${prefix}_H

#include <stdint.h>

${flashMacros(prefix, hasDots ? {} : { READ_MASK: "dword" })}

#define ${prefix}_COUNT ${job.glyphs.length}
${hasDots ? dotTable(job, prefix) : `\n${segmentTable(job, prefix)}`}

#endif
`;
  },
};
