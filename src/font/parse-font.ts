import { checkContent, checkObject, checkText, misuse } from "../common/arguments.js";
import { compileFont, type SourceFile } from "./compile.js";
import type { Font } from "./font.js";
import { ROM } from "./rom.js";

function filesOf(source: string | Uint8Array | readonly SourceFile[]): SourceFile[] {
  if (typeof source === "string" || source instanceof Uint8Array) {
    return [{ name: "font.yaff", content: source }];
  }
  if (!source?.[Symbol.iterator])
    throw misuse("the source", "text, bytes or a list of files", source);
  const files = [...source];
  for (const file of files) {
    checkObject("a file of the source", file);
    checkText("a file's name", file.name);
    checkContent("a file's content", file.content);
  }
  return files;
}

/** Reads yaff text, or several glyph files, and lays them over the ROM. */
export function parseFont(source: string | Uint8Array | readonly SourceFile[]): Font {
  return compileFont(filesOf(source), ROM);
}
