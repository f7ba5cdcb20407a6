import { fileError } from "./errors.js";
import { MEGABYTE } from "./limits.js";

export type Encoding = "utf-8" | "utf-16le" | "utf-16be";

/** Goes by the byte-order mark, or without one by the zero bytes that UTF-16 gives ASCII. */
export function detectEncoding(bytes: Uint8Array): Encoding {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  if (bytes[0] !== 0 && bytes[1] === 0 && bytes[3] === 0) return "utf-16le";
  if (bytes[0] === 0 && bytes[1] !== 0 && bytes[2] === 0) return "utf-16be";
  return "utf-8";
}

export function withoutUtf8Mark(bytes: Uint8Array): Uint8Array {
  return bytes.subarray(bytes[0] === 0xef && bytes[1] === 0xbb ? 3 : 0);
}

const UTF_8 = new TextDecoder("utf-8", { fatal: true });

/** Whole words or lines, in UTF-8 or else in Windows Latin-1. */
export function decodeBytes(bytes: Uint8Array): string {
  try {
    return UTF_8.decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(withoutUtf8Mark(bytes));
  }
}

/** Text as people save it: UTF-8 or UTF-16 with or without a mark, else Windows Latin-1. */
function decodeText(content: string | Uint8Array): string {
  if (typeof content === "string") return content.replace(/^\ufeff/, "");
  const encoding = detectEncoding(content);
  return encoding === "utf-8" ? decodeBytes(content) : new TextDecoder(encoding).decode(content);
}

export function checkFileSize(file: string, size: number, limitBytes: number): void {
  if (size <= limitBytes) return;
  const limit = `${limitBytes / MEGABYTE} MB`;
  throw fileError(file, undefined, `over the limit of ${limit}. Check that this is the right file`);
}

/** Decodes a whole text file, refusing one that is too big or is not text. */
export function decodeFile(file: string, content: string | Uint8Array, limitBytes: number): string {
  checkFileSize(file, content.length, limitBytes);
  const text = decodeText(content);
  if (text.includes("\0")) {
    throw fileError(file, undefined, "not a text file. Check that this is the right file");
  }
  // DOS editors end a file with Ctrl-Z.
  return text.endsWith("\x1a") ? text.slice(0, -1) : text;
}
