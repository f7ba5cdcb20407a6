// Which files make up a sketch. They are built as a copy, since Arduino's tools want the folder
// named after the main tab, and since nothing may be written among the user's files.
import fs from "node:fs";
import path from "node:path";
import { decodeFile, detectEncoding, withoutUtf8Mark } from "../../../common/decode.js";
import { fileError } from "../../../common/errors.js";
import { MEGABYTE } from "../../../common/limits.js";
import { listSome } from "../../../common/text.js";
import { onFile, readLimited } from "../../files.js";
import { filesBelow, isFile, isFolder, isInside, namesIn, stemOf } from "./folders.js";

export interface SketchFile {
  /** The user's file, for messages. */
  readonly original: string;
  /** Its path within the copy. */
  readonly name: string;
  readonly content: Buffer;
}

export interface Sketch {
  readonly folder: string;
  /** The main tab comes first. */
  readonly files: readonly SketchFile[];
}

const MOST_SOURCE_BYTES = 16 * MEGABYTE;
const TAB = /\.(?:ino|pde)$/i;
const SOURCE = /\.(?:c|cpp|cc|cxx|S|h|hh|hpp|tpp|ipp)$/i;
const COMMENT = /\/\/.*|\/\*[\s\S]*?\*\//g;
const SETUP = /\bvoid\s+setup\s*\(\s*(?:void\s*)?\)\s*\{/;
const QUOTED_INCLUDE = /^[ \t]*#[ \t]*include[ \t]*"([^"\n]+)"/gm;

function filesIn(folder: string, pattern: RegExp): string[] {
  return namesIn(folder).filter((name) => pattern.test(name) && isFile(path.join(folder, name)));
}

export function isSketch(given: string): boolean {
  return isFolder(given) ? filesIn(given, TAB).length > 0 : TAB.test(given);
}

/** Tabs are joined into one file, where a byte order mark is an error. Other bytes stay as they are. */
function readSource(folder: string, name: string): SketchFile {
  const original = path.join(folder, name);
  const bytes = readLimited(original, MOST_SOURCE_BYTES);
  const narrow =
    detectEncoding(bytes) === "utf-8"
      ? withoutUtf8Mark(bytes)
      : decodeFile(original, bytes, MOST_SOURCE_BYTES);
  const text = Buffer.from(narrow).toString("latin1").replace(/\r\n?/g, "\n");
  return { original, name: name.replace(TAB, ".ino"), content: Buffer.from(text, "latin1") };
}

const hasSetup = ({ content }: SketchFile): boolean =>
  SETUP.test(String(content).replace(COMMENT, " "));

/** The main tab, then the others. A folder that is not named after a tab may hold several sketches. */
function chooseTabs(given: string, folder: string, tabs: readonly SketchFile[]): SketchFile[] {
  const folderName = path.basename(path.resolve(folder)).toLowerCase();
  const namesake = tabs.find(({ name }) => stemOf(name).toLowerCase() === folderName);
  if (namesake) return [namesake, ...tabs.filter((tab) => tab !== namesake)];
  const starts = tabs.filter(hasSetup);
  const named = starts.find(({ original }) => original === path.normalize(given));
  if (!named && starts.length > 1) {
    const names = starts.map(({ original }) => path.basename(original));
    const cause = `several sketches share this folder: ${listSome(names, 6)}. Name one of them`;
    throw fileError(folder, undefined, cause);
  }
  const main = named ?? starts[0] ?? tabs[0];
  return [main, ...tabs.filter((tab) => tab !== main && !starts.includes(tab))];
}

/** Adds what is included from other subfolders. To take them whole might be to copy a home folder. */
function withIncluded(folder: string, sources: readonly SketchFile[]): SketchFile[] {
  const files = new Map(sources.map((file) => [file.original, file]));
  for (const { original, content } of files.values()) {
    for (const [, included] of String(content).matchAll(QUOTED_INCLUDE)) {
      const file = path.join(path.dirname(original), included);
      if (files.has(file) || !isInside(folder, file) || !isFile(file)) continue;
      files.set(file, readSource(folder, path.relative(folder, file)));
    }
  }
  return [...files.values()];
}

/** `given` is a sketch's folder, or any of its tabs. */
export function readSketch(given: string): Sketch {
  const folder = onFile(given, () => fs.statSync(given)).isDirectory()
    ? given
    : path.dirname(given);
  const read = (name: string): SketchFile => readSource(folder, name);
  const tabs = filesIn(folder, TAB).map(read);
  if (tabs.length === 0) throw fileError(given, undefined, "a hidden or special file is no tab");
  const [main, ...others] = chooseTabs(given, folder, tabs);
  const nested = filesBelow(path.join(folder, "src")).filter((name) => SOURCE.test(name));
  const sources = [...filesIn(folder, SOURCE), ...nested.map((name) => path.join("src", name))];
  // The sketch specification allows only these characters in the main tab's name.
  const name = `${stemOf(main.name).replace(/^\W|[^\w.-]/g, "_")}.ino`;
  const files = withIncluded(folder, [{ ...main, name }, ...others, ...sources.map(read)]);
  return { folder, files };
}

/** Gives the path of the copy's main tab. */
export function copySketch({ files }: Sketch, into: string): string {
  const folder = path.join(into, stemOf(files[0].name));
  for (const { name, content } of files) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), content);
  }
  return path.join(folder, files[0].name);
}
