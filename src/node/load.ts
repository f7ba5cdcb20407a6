import type { BoardSpec } from "../board/board-spec.js";
import { LIMITS } from "../common/limits.js";
import type { Font } from "../font/font.js";
import { parseFont } from "../font/parse-font.js";
import { readGlyphFiles, readLimited } from "./files.js";

/** Lays a yaff file, or a folder of glyph files, over the ROM. */
export function loadFont(fileOrFolder: string): Font {
  return parseFont(readGlyphFiles(fileOrFolder));
}

export async function loadBoard(file: string): Promise<BoardSpec> {
  const { parseBoard } = await import("../board/board-file.js");
  return parseBoard(readLimited(file, LIMITS.boardBytes), file);
}
