import type * as OpenType from "opentype.js";
import { integers } from "../common/lists.js";
import { hex } from "../common/text.js";
import { dotsOf } from "../display/emitters.js";
import { CELL_WIDTH, GLYPH_HEIGHT, GLYPH_WIDTH } from "../font/font.js";
import { AS_TITLE, type ExportJob, type Format } from "./format.js";
import { provenance } from "./source-text.js";
import { withAliases } from "./unicode-map.js";

type Library = Pick<typeof OpenType, "Font" | "Glyph" | "Path">;

/** In font units. A power of two, so that a rasteriser's fixed-point scaling is exact. */
const PITCH = 128;
/** At a size of 10 pixels, a dot is one whole pixel. */
const EM = 10 * PITCH;

function outline({ Path }: Library, dots: readonly number[]): OpenType.Path {
  const path = new Path();
  for (const dot of dots) {
    const left = (dot % GLYPH_WIDTH) * PITCH;
    const bottom = (GLYPH_HEIGHT - 1 - Math.floor(dot / GLYPH_WIDTH)) * PITCH;
    path.moveTo(left, bottom);
    path.lineTo(left + PITCH, bottom);
    path.lineTo(left + PITCH, bottom + PITCH);
    path.lineTo(left, bottom + PITCH);
    path.close();
  }
  return path;
}

function buildFont(library: Library, job: ExportJob): ArrayBuffer {
  const advanceWidth = CELL_WIDTH * PITCH;
  const glyphs = withAliases(job.glyphs).map(([unicodes, { code, rows }]) => {
    const path = outline(library, dotsOf(rows));
    const [unicode] = unicodes;
    return new library.Glyph({ name: `code${hex(code)}`, unicode, unicodes, advanceWidth, path });
  });
  const box = outline(library, dotsOf([31, 17, 17, 17, 17, 17, 31]));
  return new library.Font({
    familyName: job.name,
    styleName: "Regular",
    description: provenance(job),
    unitsPerEm: EM,
    ascender: (GLYPH_HEIGHT + 1) * PITCH,
    descender: (GLYPH_HEIGHT + 1) * PITCH - EM,
    glyphs: [new library.Glyph({ name: ".notdef", advanceWidth, path: box }), ...glyphs],
  }).toArrayBuffer();
}

/** 2000-01-01, in seconds from 1904. */
const FIXED_DATE = 3_029_529_600n;

/** opentype.js stamps the time into `head`. This fixes both dates, and mends the checksums. */
function withFixedDates(file: ArrayBuffer): Uint8Array {
  const view = new DataView(file);
  const sum = (offset: number, length: number): number =>
    integers(Math.ceil(length / 4)).reduce(
      (sum, word) => sum + view.getUint32(offset + 4 * word),
      0,
    );
  const records = integers(view.getUint16(4)).map((table) => 12 + 16 * table);
  const headTag = new DataView(new TextEncoder().encode("head").buffer).getUint32(0);
  for (const record of records.filter((record) => view.getUint32(record) === headTag)) {
    const head = view.getUint32(record + 8);
    view.setUint32(head + 8, 0);
    view.setBigUint64(head + 20, FIXED_DATE);
    view.setBigUint64(head + 28, FIXED_DATE);
    view.setUint32(record + 4, sum(head, view.getUint32(record + 12)));
    view.setUint32(head + 8, 0xb1b0afba - sum(0, file.byteLength));
  }
  return new Uint8Array(file);
}

export const OTF: Format = {
  summary: "OpenType font of square dots, for design tools and the web",
  extension: "otf",
  features: ["subset"],
  naming: AS_TITLE,
  async write(job) {
    const loaded: Library & { default?: Library } = await import("opentype.js");
    // Node loads it as CommonJS, and a bundler as a module.
    return withFixedDates(buildFont(loaded.default ?? loaded, job));
  },
};
