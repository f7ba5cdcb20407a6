import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { misuse } from "../common/arguments.js";
import { checkFileSize } from "../common/decode.js";
import { fileError, HdlxError, messageOf } from "../common/errors.js";
import { LIMITS } from "../common/limits.js";
import { isGlyphFileName, type SourceFile } from "../font/compile.js";
import { addCleanup } from "./cleanups.js";

const SYSTEM_CAUSES: Record<string, string> = {
  ENOENT: "no such file or folder. Check the path",
  EISDIR: "this is a folder. Name a file",
  ENOTDIR: "part of this path is a file, not a folder. Check the path",
  EEXIST: "part of this path is a file, not a folder. Check the path",
  EACCES: "permission denied",
  EPERM: "permission denied",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
};

/** A public entry's argument as a path. */
export function pathOf(what: string, value: unknown, rule = "a path"): string {
  if (typeof value === "string") return value;
  if (value instanceof URL && value.protocol === "file:") {
    return onFile(value.href, () => fileURLToPath(value));
  }
  throw misuse(what, rule, value);
}

/** Rewords a system error as one of ours that names the file. */
export function asFileError(file: string, error: unknown): HdlxError {
  if (error instanceof HdlxError) return error;
  const { code = "" } = error as NodeJS.ErrnoException;
  return fileError(file, undefined, SYSTEM_CAUSES[code] ?? messageOf(error));
}

export function onFile<T>(file: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw asFileError(file, error);
  }
}

/** Waits a moment for a descriptor that another program has made non-blocking. */
export function whenReady<T>(action: () => T): T {
  for (;;) {
    try {
      return action();
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}

/** It counts as it goes, since a pipe or a device has no size to ask for. */
export function readToEnd(name: string, descriptor: number, limitBytes: number): Uint8Array {
  return onFile(name, () => {
    checkFileSize(name, fs.fstatSync(descriptor).size, limitBytes);
    const pieces: Buffer[] = [];
    const buffer = Buffer.allocUnsafe(65_536);
    for (let size = 0; ; ) {
      const length = whenReady(() => fs.readSync(descriptor, buffer));
      if (length === 0) return Buffer.concat(pieces);
      size += length;
      checkFileSize(name, size, limitBytes);
      pieces.push(Buffer.from(buffer.subarray(0, length)));
    }
  });
}

export function readLimited(file: string, limitBytes: number): Uint8Array {
  const descriptor = onFile(file, () => fs.openSync(file, "r"));
  try {
    return readToEnd(file, descriptor, limitBytes);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** One glyph file, or all those in a folder. */
export function readGlyphFiles(fileOrFolder: string): SourceFile[] {
  const names = onFile(fileOrFolder, () => {
    if (!fs.statSync(fileOrFolder).isDirectory()) return [fileOrFolder];
    return fs
      .readdirSync(fileOrFolder)
      .filter((name) => isGlyphFileName(name) && !name.startsWith("."))
      .sort()
      .map((name) => path.join(fileOrFolder, name));
  });
  if (names.length === 0) {
    const cause = "no .yaff file in this folder. Make some with hdlx font init";
    throw fileError(fileOrFolder, undefined, cause);
  }
  return names.map((name) => ({ name, content: readLimited(name, LIMITS.fontBytes) }));
}

/** A file that takes the place of the old one only once it is whole. */
export class AtomicFile {
  private readonly descriptor: number;
  private readonly target: string;
  /** Absent for a device or pipe, which is written in place. */
  private readonly draft: string | undefined;
  private readonly forget: (() => void) | undefined;
  private isOpen = false;

  constructor(private readonly file: string) {
    const old = onFile(file, () => fs.statSync(file, { throwIfNoEntry: false }));
    // Through a link, it is the linked file that is replaced.
    this.target = old?.isFile() ? fs.realpathSync(file) : file;
    const folder = path.dirname(this.target);
    this.draft = old && !old.isFile() ? undefined : path.join(folder, `.hdlx-${process.pid}.tmp`);
    this.forget = this.draft === undefined ? undefined : addCleanup(this.discard);
    try {
      fs.mkdirSync(folder, { recursive: true });
      this.descriptor = fs.openSync(this.draft ?? file, "w", old?.mode);
      this.isOpen = true;
    } catch (error) {
      this.forget?.();
      throw asFileError(file, error);
    }
  }

  write(content: string | Uint8Array): void {
    onFile(this.file, () => fs.writeFileSync(this.descriptor, content));
  }

  commit(): void {
    onFile(this.file, () => {
      this.close();
      if (this.draft) fs.renameSync(this.draft, this.target);
    });
    this.forget?.();
  }

  /** Leaves the old file as it was. Harmless after `commit`. */
  readonly discard = (): void => {
    this.forget?.();
    this.close();
    if (this.draft && fs.existsSync(this.draft)) fs.unlinkSync(this.draft);
  };

  private close(): void {
    if (this.isOpen) fs.closeSync(this.descriptor);
    this.isOpen = false;
  }
}

/** Makes missing folders, and leaves the old file whole if anything fails. */
export function writeFileAtomic(file: string, content: string | Uint8Array): void {
  const output = new AtomicFile(file);
  try {
    output.write(content);
    output.commit();
  } finally {
    output.discard();
  }
}
