// Where a sketch's libraries are. Arduino's tools choose among them.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileError } from "../../../common/errors.js";
import { onFile } from "../../files.js";
import { isFile, isFolder, namesIn, stemOf } from "./folders.js";

export interface Library {
  /** What to call its folder, since the tools prefer a library that is named after the header. */
  readonly name: string;
  readonly folder: string;
  readonly headers: readonly string[];
}

const headersIn = (folder: string): string[] =>
  namesIn(folder).filter((name) => /\.(?:h|hh|hpp)$/.test(name));

function libraryAt(root: string): Library | undefined {
  const src = path.join(root, "src");
  const hasSrc = headersIn(src).length > 0;
  const headers = headersIn(hasSrc ? src : root);
  if (headers.length === 0) return undefined;
  const own = path.basename(path.resolve(root));
  // A download is often called something like Display-master.
  const stems = headers.map(stemOf).sort((a, b) => b.length - a.length);
  const name = stems.length === 1 ? stems[0] : (stems.find((stem) => own.includes(stem)) ?? own);
  // The tools look in src only if there is a library.properties.
  const folder = hasSrc && !isFile(path.join(root, "library.properties")) ? src : root;
  return { name, folder: fs.realpathSync(folder), headers };
}

function librariesAt(given: string): Library[] {
  if (!onFile(given, () => fs.statSync(given)).isDirectory()) {
    throw fileError(given, undefined, "a library is a folder. Give that, unpacked if it is a zip");
  }
  const one = libraryAt(given);
  if (one) return [one];
  const several = namesIn(given).flatMap((name) => libraryAt(path.join(given, name)) ?? []);
  if (several.length > 0) return several;
  const advice = "Give a folder with the library's .h files or src, or a folder of such folders";
  throw fileError(given, undefined, `no Arduino library here. ${advice}`);
}

function libraryAroundExample(folder: string): Library | undefined {
  const parent = path.dirname(folder);
  if (parent === folder) return undefined;
  const library = /^examples?$/i.test(path.basename(folder)) ? libraryAt(parent) : undefined;
  return library ?? libraryAroundExample(parent);
}

/** Those that the tools would not find by themselves, the most wanted first. */
export function extraLibraries(sketchFolder: string, given: readonly string[]): Library[] {
  const around = libraryAroundExample(fs.realpathSync(sketchFolder));
  return [...given.flatMap(librariesAt), ...(around ? [around] : [])];
}

/** The `libraries` folders of the usual sketchbooks. */
export function installedLibraryFolders(): string[] {
  const chosen = process.env.ARDUINO_DIRECTORIES_USER;
  const usual = ["Arduino", "Documents/Arduino", "sketchbook"];
  const sketchbooks = chosen ? [chosen] : usual.map((name) => path.join(os.homedir(), name));
  return sketchbooks.map((folder) => path.resolve(folder, "libraries")).filter(isFolder);
}

/** Gives the links, each in a folder of its own, so that two may share a name. */
export function linkLibraries(libraries: readonly Library[], into: string): string[] {
  return libraries.map(({ name, folder }, index) => {
    const link = path.join(into, String(index), name);
    fs.mkdirSync(path.dirname(link), { recursive: true });
    fs.symlinkSync(folder, link, "junction");
    return link;
  });
}
