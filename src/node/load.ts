import type { BoardFile } from "../board/board-file.js";
import type { BoardSpec } from "../board/board-spec.js";
import { LIMITS } from "../common/limits.js";
import type { Font } from "../font/font.js";
import { parseFont } from "../font/parse-font.js";
import type { PartLike } from "../parts/catalogue.js";
import { pathOf, readGlyphFiles, readLimited } from "./files.js";

/** Lays a yaff file, or a folder of glyph files, over the ROM. */
export function loadFont(fileOrFolder: string | URL): Font {
  return parseFont(readGlyphFiles(pathOf("the font's file or folder", fileOrFolder)));
}

/** The parser and the schema load only for a command that has a board file. */
export async function openBoard(path: string, part?: PartLike): Promise<BoardFile> {
  const { readBoardFile } = await import("../board/board-file.js");
  return readBoardFile(path, readLimited(path, LIMITS.boardBytes), part);
}

/** `part` is the one that will take the place of the board's, if any. */
export async function loadBoard(file: string | URL, part?: PartLike): Promise<BoardSpec> {
  return (await openBoard(pathOf("the board's file", file), part)).spec;
}
