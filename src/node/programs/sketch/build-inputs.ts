// What a finished build read from outside its own folder, according to the compiler.
import fs from "node:fs";
import path from "node:path";
import { filesBelow, isFile, isInside } from "./folders.js";

const PLATFORM_FILES = ["platform.txt", "platform.local.txt", "boards.txt", "boards.local.txt"];

/** The files after the colon of a rule that `gcc -MMD` wrote. */
function prerequisitesIn(rule: string): string[] {
  const words = rule.replace(/\\\r?\n/g, " ").match(/(?:\\ |\S)+/g) ?? [];
  return words.slice(1).map((word) => word.replace(/\\([ #])|\$(\$)/g, "$1$2"));
}

/** What may change a build without being included: a new source beside this one, or settings. */
function companionsOf(file: string): string[] {
  const folder = path.dirname(file);
  if (path.basename(file) === "Arduino.h") {
    return [folder, ...PLATFORM_FILES.map((name) => path.join(folder, "../..", name))];
  }
  const root = path.basename(folder) === "src" ? path.dirname(folder) : folder;
  return [folder, path.join(root, "library.properties"), path.join(root, "utility")];
}

/** Files and folders, of which some need not exist. `workFolder` is a real path. */
export function inputsOf(buildFolder: string, workFolder: string): string[] {
  const files = filesBelow(buildFolder)
    .filter((name) => name.endsWith(".d"))
    .flatMap((name) => prerequisitesIn(fs.readFileSync(path.join(buildFolder, name), "utf8")));
  const outside = [...new Set(files)]
    .filter(isFile)
    // A link of ours will be gone, but one of the user's may come to point elsewhere.
    .map((file) => (isInside(workFolder, file) ? fs.realpathSync(file) : path.resolve(file)))
    .filter((file) => !isInside(workFolder, file));
  return [...new Set([...outside, ...outside.flatMap(companionsOf)])];
}
