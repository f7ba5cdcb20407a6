// Finished builds, one file each. A build has a folder to itself and its result appears whole, so
// runs need no locks. The cache only saves time: no fault in it stops a run.
import { createHash } from "node:crypto";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { addCleanup, undisturbed } from "../../cleanups.js";
import { onFile, writeFileAtomic } from "../../files.js";
import { isFile, isFolder, namesIn, statOf } from "./folders.js";

export interface Build {
  readonly elf: Uint8Array;
  /** The files and folders that it depends on, beyond what its key covers. */
  readonly inputs: readonly string[];
}

interface Entry {
  readonly elf: string;
  readonly elfDigest: string;
  readonly inputs: Record<string, string>;
}

const MOST_ENTRIES = 64;
/** Anything but an entry that is as old as this was left by a run that was killed. */
const ABANDONED_MS = 24 * 60 * 60 * 1000;

export function digestOf(content: string | Uint8Array): string {
  return createHash("sha256").update(content).digest("hex");
}

function cacheFolder(): string {
  const { XDG_CACHE_HOME = "", LOCALAPPDATA } = process.env;
  if (path.isAbsolute(XDG_CACHE_HOME)) return path.join(XDG_CACHE_HOME, "hdlx/sketches");
  if (process.platform === "win32" && LOCALAPPDATA) {
    return path.join(LOCALAPPDATA, "hdlx/Cache/sketches");
  }
  const caches = process.platform === "darwin" ? "Library/Caches" : ".cache";
  return path.join(os.homedir(), caches, "hdlx/sketches");
}

const entryFile = (key: string): string => path.join(cacheFolder(), `${key}.json`);

function stateOf(input: string): string {
  if (isFile(input)) return digestOf(fs.readFileSync(input));
  return isFolder(input) ? digestOf(namesIn(input).join("/")) : "absent";
}

function ifPossible<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

export function cachedElf(key: string): Uint8Array | undefined {
  return ifPossible(() => {
    const { elf, elfDigest, inputs }: Entry = JSON.parse(fs.readFileSync(entryFile(key), "utf8"));
    const isCurrent = Object.entries(inputs).every(([input, state]) => stateOf(input) === state);
    if (!isCurrent || digestOf(elf) !== elfDigest) return undefined;
    ifPossible(() => fs.utimesSync(entryFile(key), new Date(), new Date()));
    return Buffer.from(elf, "base64");
  });
}

/** Keeps the entries that were used last. */
function prune(): void {
  const folder = cacheFolder();
  const all = fs
    .readdirSync(folder)
    .map((name) => path.join(folder, name))
    .map((file) => ({ file, age: Date.now() - (statOf(file)?.mtimeMs ?? Date.now()) }))
    .sort((a, b) => a.age - b.age);
  const surplus = all.filter(({ file }) => file.endsWith(".json")).slice(MOST_ENTRIES);
  const abandoned = all.filter(({ file, age }) => !file.endsWith(".json") && age > ABANDONED_MS);
  for (const { file } of [...surplus, ...abandoned]) {
    fs.rmSync(file, { recursive: true, force: true });
  }
}

/** Not if an input was saved during the build, for the compiler may have read it before. */
export function keepBuild(key: string, build: Build, startMs: number): void {
  ifPossible(() => {
    const inputs = Object.fromEntries(build.inputs.map((input) => [input, stateOf(input)]));
    const times = build.inputs.map((input) => statOf(input)?.mtimeMs ?? 0);
    if (times.some((time) => time > startMs && time <= Date.now() + 1)) return;
    const elf = Buffer.from(build.elf).toString("base64");
    const entry: Entry = { elf, elfDigest: digestOf(elf), inputs };
    writeFileAtomic(entryFile(key), JSON.stringify(entry));
    prune();
  });
}

function newFolderIn(parent: string): string {
  fs.mkdirSync(parent, { recursive: true });
  return fs.realpathSync(fs.mkdtempSync(path.join(parent, "hdlx-build-")));
}

export async function inWorkFolder<T>(work: (folder: string) => Promise<T>): Promise<T> {
  const folder = undisturbed(
    () =>
      ifPossible(() => newFolderIn(cacheFolder())) ??
      onFile(os.tmpdir(), () => newFolderIn(os.tmpdir())),
  );
  // A compiler that has just been killed may still be making a file.
  const options = { recursive: true, force: true, maxRetries: 3, retryDelay: 20 };
  const remove = (): void => ifPossible(() => fs.rmSync(folder, options));
  const forget = addCleanup(remove);
  try {
    return await work(folder);
  } finally {
    remove();
    forget();
  }
}
