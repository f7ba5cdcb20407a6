// Adobe's Glyph Bitmap Distribution Format 2.1, with the properties of X11's font descriptions.
import { hex } from "../common/text.js";
import { CELL_HEIGHT, CELL_WIDTH, GLYPH_HEIGHT, GLYPH_WIDTH, type Glyph } from "../font/font.js";
import { packGlyph } from "../font/packing.js";
import { AS_TITLE, type Format } from "./format.js";
import { provenance } from "./source-text.js";
import { byUnicode } from "./unicode-map.js";

const BOX = `${GLYPH_WIDTH} ${GLYPH_HEIGHT} 0 0`;
/** At this resolution a point is a pixel. */
const DPI = 72;

function writeGlyph([point, { rows }]: [number, Glyph]): string[] {
  const bitmap = packGlyph(rows, { layout: "rows", bitOrder: "msb" });
  return [
    `STARTCHAR ${point > 0xffff ? "u" : "uni"}${hex(point, 4).toUpperCase()}`,
    `ENCODING ${point}`,
    `SWIDTH ${(1000 * CELL_WIDTH) / CELL_HEIGHT} 0`,
    `DWIDTH ${CELL_WIDTH} 0`,
    `BBX ${BOX}`,
    "BITMAP",
    ...bitmap.map((row) => hex(row).toUpperCase()),
    "ENDCHAR",
  ];
}

export const BDF: Format = {
  summary: "BDF bitmap font, for X11 and font tools",
  extension: "bdf",
  features: ["subset"],
  naming: AS_TITLE,
  write(job) {
    const description = {
      FOUNDRY: "hdlx",
      FAMILY_NAME: job.name.replaceAll("-", " "),
      WEIGHT_NAME: "Medium",
      SLANT: "R",
      SETWIDTH_NAME: "Normal",
      ADD_STYLE_NAME: "",
      PIXEL_SIZE: CELL_HEIGHT,
      POINT_SIZE: 10 * CELL_HEIGHT,
      RESOLUTION_X: DPI,
      RESOLUTION_Y: DPI,
      SPACING: "C",
      AVERAGE_WIDTH: 10 * CELL_WIDTH,
      CHARSET_REGISTRY: "ISO10646",
      CHARSET_ENCODING: "1",
    };
    const lineMetrics = { FONT_ASCENT: GLYPH_HEIGHT, FONT_DESCENT: CELL_HEIGHT - GLYPH_HEIGHT };
    const properties = Object.entries({ ...description, ...lineMetrics });
    return [
      "STARTFONT 2.1",
      `COMMENT ${provenance(job)}`,
      `FONT -${Object.values(description).join("-")}`,
      `SIZE ${CELL_HEIGHT} ${DPI} ${DPI}`,
      `FONTBOUNDINGBOX ${BOX}`,
      `STARTPROPERTIES ${properties.length}`,
      ...properties.map(([key, value]) => `${key} ${JSON.stringify(value)}`),
      "ENDPROPERTIES",
      `CHARS ${job.glyphs.length}`,
      ...byUnicode(job.glyphs).flatMap(writeGlyph),
      "ENDFONT\n",
    ].join("\n");
  },
};
