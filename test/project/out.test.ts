import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { expect, test } from "vitest";
import { pixelsOf } from "../support/pictures.js";
import { projectFile, ROOT, scratch } from "../support/scratch.js";

/** Pictures are compared as pixels, since compressors differ from one release to the next. */
async function isSame(name, a, b) {
  if (/\.(h|svg)$/.test(name)) return a.equals(b);
  const [old, fresh] = await Promise.all([a, b].map((file) => pixelsOf(file, { animated: true })));
  const tolerance = name.endsWith(".gif") ? 24 : 1;
  return (
    old.data.length === fresh.data.length &&
    old.data.every((value, at) => Math.abs(value - fresh.data[at]) <= tolerance)
  );
}

test("out/ is fresh: if not, run npm run out", async () => {
  const dir = scratch();
  execFileSync(process.execPath, ["--import", "tsx", "scripts/make-out.ts", dir.folder], {
    cwd: ROOT,
  });
  expect(fs.readdirSync(projectFile("out")).sort()).toEqual(dir.list());
  for (const name of dir.list()) {
    const committed = fs.readFileSync(projectFile(`out/${name}`));
    expect(await isSame(name, committed, dir.bytes(name)), name).toBe(true);
  }
});
