// Results go to stdout or a file, and notices to stderr.
import fs from "node:fs";
import path from "node:path";
import { isatty } from "node:tty";
import { HdlxError } from "../common/errors.js";
import { printable, quote } from "../common/text.js";
import { asFileError, whenReady, writeFileAtomic } from "../node/files.js";

export const [STDIN, STDOUT, STDERR] = [0, 1, 2];

/** Exit statuses other than 0. */
export const [FINDINGS, BAD_INPUT] = [1, 2];

const closed = new Set<number>();

/** Blocks until it is written, so that output never piles up behind a slow pipe. */
export function writeTo(descriptor: number, content: string | Uint8Array): void {
  // Only Node's own streams put Unicode on a Windows console.
  if (process.platform === "win32" && isatty(descriptor)) {
    (descriptor === STDOUT ? process.stdout : process.stderr).write(content);
    return;
  }
  const bytes = typeof content === "string" ? Buffer.from(content) : content;
  for (let at = 0; at < bytes.length && !closed.has(descriptor); ) {
    try {
      at += whenReady(() => fs.writeSync(descriptor, bytes, at));
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === "EPIPE" || descriptor === STDERR) closed.add(descriptor);
      else throw asFileError("stdout", error);
    }
  }
}

export function print(content: string | Uint8Array): void {
  writeTo(STDOUT, content);
}

export function printLines(lines: readonly string[]): void {
  print(lines.map((line) => `${line}\n`).join(""));
}

export function notify(notices: readonly string[]): void {
  writeTo(STDERR, notices.map((notice) => `hdlx: ${printable(notice)}\n`).join(""));
}

/** To the file, or without one to stdout. */
export function deliver(file: string | undefined, content: string | Uint8Array): void {
  if (file !== undefined && file !== "-") writeFileAtomic(file, content);
  else if (typeof content === "string" || !isatty(STDOUT)) print(content);
  else throw new HdlxError("this format is binary. Name a file with -o, or pipe it");
}

export function extensionOf(file: string): string {
  return path.extname(file).slice(1).toLowerCase();
}

export function formatOf<Format extends string>(file: string, formats: readonly Format[]): Format {
  const format = formats.find((format) => format === extensionOf(file));
  if (format) return format;
  const endings = formats.map((format) => `.${format}`).join(", ");
  throw new HdlxError(`cannot tell the format of ${quote(file)}. End its name in ${endings}`);
}

/** Rows of cells as columns. */
export function table(rows: readonly (readonly string[])[], indent = ""): string[] {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  return rows.map((row) =>
    (indent + row.map((cell, at) => cell.padEnd(widths[at])).join("  ")).trimEnd(),
  );
}

/** As it would be typed in a POSIX shell. */
export const shellWord = (text: string): string =>
  /^[\w./-]+$/.test(text) ? text : `'${printable(text).replaceAll("'", "'\\''")}'`;
