import fs from "node:fs";
import path from "node:path";

/** Follows links. Absent for whatever cannot be reached. */
export function statOf(file: string): fs.Stats | undefined {
  try {
    return fs.statSync(file);
  } catch {
    return undefined;
  }
}

export const isFile = (file: string): boolean => statOf(file)?.isFile() ?? false;
export const isFolder = (file: string): boolean => statOf(file)?.isDirectory() ?? false;

/** In order, without hidden ones. Empty for what is not a readable folder. */
export function namesIn(folder: string): string[] {
  try {
    return fs
      .readdirSync(folder)
      .filter((name) => !name.startsWith("."))
      .sort();
  } catch {
    return [];
  }
}

/** Paths from `folder` to every file below it. A link back to an outer folder is not followed. */
export function filesBelow(folder: string, outer: readonly string[] = []): string[] {
  if (!isFolder(folder)) return [];
  const real = fs.realpathSync(folder);
  if (outer.includes(real)) return [];
  return namesIn(folder).flatMap((name) => {
    const inner = path.join(folder, name);
    if (isFile(inner)) return [name];
    return filesBelow(inner, [...outer, real]).map((rest) => path.join(name, rest));
  });
}

export function isInside(folder: string, file: string): boolean {
  const way = path.relative(folder, file);
  return way.split(path.sep)[0] !== ".." && !path.isAbsolute(way);
}

export const stemOf = (file: string): string => path.parse(file).name;
