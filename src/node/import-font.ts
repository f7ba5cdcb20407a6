import { PNG } from "pngjs";
import { bytesOf } from "../common/content.js";
import { fileError, messageOf } from "../common/errors.js";
import { LIMITS } from "../common/limits.js";
import type { Sheet } from "../import/format.js";
import {
  checkImportOptions,
  convertFont,
  type ImportedFont,
  type ImportOptions,
} from "../import/import-font.js";
import { isPng, sheetGrid } from "../import/sheet.js";
import { pathOf, readLimited } from "./files.js";

const PNG_SIZE_END = 24;

function decodePng(file: string, bytes: Buffer): Sheet {
  // The size is checked from the header, before a small file can unpack into a huge picture.
  if (bytes.length >= PNG_SIZE_END) {
    const [width, height] = [bytes.readUInt32BE(16), bytes.readUInt32BE(20)];
    if (width * height > LIMITS.picturePixels) {
      const limit = `${LIMITS.picturePixels / 1e6} megapixels`;
      throw fileError(file, undefined, `over the limit of ${limit}. Scale the sheet down`);
    }
    sheetGrid(file, width, height);
  }
  try {
    // pngjs refuses the bytes that some editors leave after the last chunk.
    const lastChunk = bytes.lastIndexOf("IEND");
    return PNG.sync.read(lastChunk < 0 ? bytes : bytes.subarray(0, lastChunk + 8));
  } catch (error) {
    throw fileError(file, undefined, `a damaged PNG (${messageOf(error)}). Save it again`);
  }
}

/** Reads a BDF or yaff font, a C byte array or a PNG sheet, from a file or from its bytes. */
export function importFont(
  source: string | URL | Uint8Array | ArrayBuffer,
  options: ImportOptions = {},
): ImportedFont {
  checkImportOptions(options);
  const given = bytesOf(source);
  const file = given ? "font" : pathOf("the font", source, "a path or bytes");
  const content = given ?? readLimited(file, LIMITS.fontBytes);
  const { name = file } = options;
  const bytes = Buffer.from(content.buffer, content.byteOffset, content.length);
  return convertFont(name, isPng(bytes) ? decodePng(name, bytes) : content, options);
}
