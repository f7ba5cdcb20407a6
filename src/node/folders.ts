// Writes a generated folder whole, and replaces nothing but what was generated.
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { fileError } from "../common/errors.js";
import { quote } from "../common/text.js";
import { undisturbed } from "./cleanups.js";
import { onFile } from "./files.js";

/** Texts by path, with `/` between folders. */
type Files = Readonly<Record<string, string>>;

const CHECKSUMS = "extras/exported.sha256";
/** What a file manager leaves in any folder that it shows. */
const LITTER = /^(?:\.DS_Store|Thumbs\.db)$/;

/** As `sha256sum` prints it. A checkout that changed the line endings is no edit. */
function checksumLine(name: string, text: string): string {
  return `${createHash("sha256").update(text.replaceAll("\r\n", "\n")).digest("hex")}  ${name}`;
}

/** Adds the list by which `writeFolder` knows its own files again. */
export function withChecksums(files: Files): Files {
  const lines = Object.entries(files).map(([name, text]) => `${checksumLine(name, text)}\n`);
  return { ...files, [CHECKSUMS]: lines.join("") };
}

function checkOnlyOurs(folder: string): void {
  const read = (name: string): string => fs.readFileSync(path.join(folder, name), "utf8");
  const lines = fs.existsSync(path.join(folder, CHECKSUMS)) ? read(CHECKSUMS).split(/\r?\n/) : [];
  const names = lines.map((line) => line.slice(line.indexOf("  ") + 2));
  const refuse = (cause: string, advice: string): never => {
    throw fileError(folder, undefined, `${cause}, so nothing was written. ${advice}`);
  };
  const visit = (inside: string): void => {
    for (const entry of fs.readdirSync(path.join(folder, inside), { withFileTypes: true })) {
      const name = inside + entry.name;
      if (entry.isFile() && (name === CHECKSUMS || LITTER.test(entry.name))) continue;
      if (entry.isDirectory() && names.some((ours) => ours.startsWith(`${name}/`))) {
        visit(`${name}/`);
      } else if (!entry.isFile() || !names.includes(name)) {
        refuse(`it holds ${quote(name)}, which hdlx did not export`, "Name a new or empty folder");
      } else if (!lines.includes(checksumLine(name, read(name)))) {
        refuse(`${quote(name)} has been edited`, "Move that file out, or name a new folder");
      }
    }
  };
  visit("");
}

/** Makes all the moves, or undoes those that it made. */
function moveAll(moves: readonly (readonly [string, string])[]): void {
  for (const [done, [from, to]] of moves.entries()) {
    try {
      fs.renameSync(from, to);
    } catch (error) {
      for (const [back, moved] of moves.slice(0, done).reverse()) fs.renameSync(moved, back);
      throw error;
    }
  }
}

/** The folder itself stays, since it may be a link or somebody's working directory. */
function replaceContents(folder: string, files: Files): void {
  const oldNames = fs.readdirSync(folder);
  const work = fs.mkdtempSync(path.join(folder, ".hdlx-"));
  const [draft, old] = [path.join(work, "new"), path.join(work, "old")];
  const moves = (names: string[], from: string, to: string): [string, string][] =>
    names.map((name) => [path.join(from, name), path.join(to, name)]);
  try {
    fs.mkdirSync(old);
    for (const [name, text] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(path.join(draft, name)), { recursive: true });
      fs.writeFileSync(path.join(draft, name), text);
    }
    moveAll([...moves(oldNames, folder, old), ...moves(fs.readdirSync(draft), draft, folder)]);
  } finally {
    fs.rmSync(work, { recursive: true, force: true });
  }
}

/** `files` come from `withChecksums`. The folder must be new, empty, or as an export left it. */
export function writeFolder(folder: string, files: Files): void {
  const write = (): void => {
    const firstMade = fs.mkdirSync(folder, { recursive: true });
    try {
      checkOnlyOurs(folder);
      replaceContents(folder, files);
    } catch (error) {
      if (firstMade) fs.rmSync(firstMade, { recursive: true, force: true });
      throw error;
    }
  };
  undisturbed(() => onFile(folder, write));
}
