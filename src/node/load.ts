import type { BoardSpec } from "../board/board-spec.js";
import { LIMITS } from "../common/limits.js";
import type { Font } from "../font/font.js";
import { parseFont } from "../font/parse-font.js";
import { pathOf, readGlyphFiles, readLimited } from "./files.js";

/** Lays a yaff file, or a folder of glyph files, over the ROM. */
export function loadFont(fileOrFolder: string | URL): Font {
  return parseFont(readGlyphFiles(pathOf("the font's file or folder", fileOrFolder)));
}

export async function loadBoard(file: string | URL): Promise<BoardSpec> {
  const path = pathOf("the board's file", file);
  const { parseBoard } = await import("../board/board-file.js");
  return parseBoard(readLimited(path, LIMITS.boardBytes), path);
}
