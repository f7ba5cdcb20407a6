import { jsonDocument } from "../common/json.js";
import { segmentMaskOf } from "../display/emitters.js";
import { drawRows, GLYPH_HEIGHT, GLYPH_WIDTH, SEGMENTS } from "../font/font.js";
import { packGlyph } from "../font/packing.js";
import { AS_TITLE, type Format } from "./format.js";

export const JSON_TABLE: Format = {
  summary: "JSON, with each glyph's character, name and dots or segments",
  extension: "json",
  features: ["subset", "packing", "segments"],
  naming: AS_TITLE,
  write(job) {
    const { name, part, font, layout, bitOrder } = job;
    const hasDots = part.emitters === "dots";
    const shape = hasDots
      ? { width: GLYPH_WIDTH, height: GLYPH_HEIGHT, layout, bitOrder }
      : { segments: SEGMENTS };
    const glyphs = job.glyphs.map(({ code, char, name, rows }) => ({
      code,
      char,
      name,
      ...(hasDots
        ? { bytes: packGlyph(rows, job), rows: drawRows(rows) }
        : { mask: segmentMaskOf(part, font, code) }),
    }));
    return jsonDocument({ name, family: part.family, ...shape, glyphs });
  },
};
