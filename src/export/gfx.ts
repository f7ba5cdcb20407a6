// Adafruit GFX's GFXfont: each glyph's dots as one run of bits, first dot in the highest bit.
import { chunks, integers } from "../common/lists.js";
import { hex } from "../common/text.js";
import { CELL_HEIGHT, CELL_WIDTH, drawRows, GLYPH_HEIGHT, GLYPH_WIDTH } from "../font/font.js";
import { AS_IDENTIFIER, type Format } from "./format.js";
import { byteList, glyphComment, provenance } from "./source-text.js";

const GLYPH_BYTES = Math.ceil((GLYPH_WIDTH * GLYPH_HEIGHT) / 8);

function bitRun(rows: readonly number[]): number[] {
  return chunks([...drawRows(rows).join("")], 8).map((dots) =>
    dots.reduce((byte, dot, at) => (dot === "@" ? byte | (0x80 >> at) : byte), 0),
  );
}

export const GFX: Format = {
  summary: "Adafruit GFX font",
  extension: "h",
  features: ["subset"],
  naming: AS_IDENTIFIER,
  write(job) {
    const { name, glyphs } = job;
    const [first, last] = [glyphs[0].code, glyphs[glyphs.length - 1].code];
    const bitmaps = glyphs.map(
      (glyph) => `  ${byteList(bitRun(glyph.rows))}, /* ${glyphComment(glyph)} */`,
    );
    // The cursor is on the baseline, which is the bottom row of dots.
    const metrics = integers(last - first + 1, first).map((code) => {
      const index = glyphs.findIndex((glyph) => glyph.code === code);
      const box = index < 0 ? [0, 0, 0] : [index * GLYPH_BYTES, GLYPH_WIDTH, GLYPH_HEIGHT];
      return `  {${[...box, CELL_WIDTH, 0, 1 - GLYPH_HEIGHT].join(", ")}}, /* 0x${hex(code)} */`;
    });
    return `/* ${provenance(job)}
   Include Adafruit_GFX.h first. print() takes 0x0A and 0x0D as line ends: use drawChar() for them. */
#ifndef ${name.toUpperCase()}_GFX_H
#define ${name.toUpperCase()}_GFX_H

#include <stdint.h>

#ifndef PROGMEM
#define PROGMEM
#endif

const uint8_t ${name}Bitmaps[] PROGMEM = {
${bitmaps.join("\n")}
};

const GFXglyph ${name}Glyphs[] PROGMEM = {
${metrics.join("\n")}
};

const GFXfont ${name} PROGMEM = {
  (uint8_t *)${name}Bitmaps, (GFXglyph *)${name}Glyphs, ${byteList([first, last])}, ${CELL_HEIGHT}
};

#endif
`;
  },
};
