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

const RETRY_MS = 2;
/** After Ctrl-C, a reader that takes nothing for this long is not waited for. */
const PATIENCE_MS = 400;

interface Writing {
  readonly descriptor: number;
  bytes: Uint8Array;
}

/** What a full pipe has yet to take. Undefined while writes simply block. */
let backlog: Writing[] | undefined;
/** When a pipe last took something, or waiting for it last had no limit. */
let waitingSinceMs = 0;

/** Throws EAGAIN if the descriptor is full, and does not block. */
function write(writing: Writing): void {
  const { descriptor } = writing;
  while (writing.bytes.length > 0 && !closed.has(descriptor)) {
    try {
      writing.bytes = writing.bytes.subarray(fs.writeSync(descriptor, writing.bytes));
      waitingSinceMs = performance.now();
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === "EAGAIN") throw error;
      if (code === "EPIPE" || descriptor === STDERR) closed.add(descriptor);
      else throw asFileError("stdout", error);
    }
  }
}

/** Gives whether the backlog has all gone. */
function flush(): boolean {
  try {
    for (; backlog?.length; backlog.shift()) write(backlog[0]);
    return true;
  } catch (error) {
    if (error instanceof HdlxError) throw error;
    return false;
  }
}

/** Unless output is queued, it blocks until it is written, so that output never piles up behind a slow pipe. */
export function writeTo(descriptor: number, content: string | Uint8Array): void {
  // Only Node's own streams put Unicode on a Windows console.
  if (process.platform === "win32" && isatty(descriptor)) {
    streamOf(descriptor).write(content);
    return;
  }
  const writing = {
    descriptor,
    bytes: typeof content === "string" ? Buffer.from(content) : content,
  };
  if (!backlog) whenReady(() => write(writing));
  else if (backlog.push(writing) === 1) flush();
}

function streamOf(descriptor: number): NodeJS.WriteStream {
  return descriptor === STDOUT ? process.stdout : process.stderr;
}

/**
 * No signal's handler can run while a write blocks. So from now on, what a pipe cannot take is queued
 * instead, and the writer must wait for `drained` now and then.
 */
export function queueOutput(): void {
  // Node makes a pipe non-blocking when it opens a stream on it.
  for (const descriptor of [STDOUT, STDERR]) if (!isatty(descriptor)) streamOf(descriptor);
  backlog = [];
}

export async function endQueue(stop: AbortSignal): Promise<void> {
  try {
    await drained(stop);
    for (const { descriptor } of backlog ?? []) closed.add(descriptor);
  } finally {
    backlog = undefined;
  }
}

/** Waits for the queued output to be taken. Once `stop` is aborted, only while it is moving. */
export async function drained(stop: AbortSignal): Promise<void> {
  while (!flush()) {
    if (!stop.aborted) waitingSinceMs = performance.now();
    else if (performance.now() - waitingSinceMs > PATIENCE_MS) return;
    await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
  }
}

/** Whether the reader has gone, as `head` does. */
export const isStdoutClosed = (): boolean => closed.has(STDOUT);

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
