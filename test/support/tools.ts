import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { test } from "vitest";
import { findChromium } from "../../scripts/chromium.js";

const isExecutable = (file) => fs.statSync(file, { throwIfNoEntry: false })?.isFile();

function allOnPath(name) {
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  return folders.map((folder) => path.join(folder, name)).filter(isExecutable);
}

const ARDUINO = process.env.ARDUINO_AVR ?? "/usr/share/arduino/hardware/arduino/avr";

const FINDERS = {
  chromium: findChromium,
  fonttools: () =>
    allOnPath("python3").find(
      (python) => spawnSync(python, ["-c", "import fontTools, freetype"]).status === 0,
    ),
  "arduino-core": () => (fs.existsSync(ARDUINO) ? ARDUINO : undefined),
};

/** Where a tool is, if it is installed. */
export function tool(name) {
  return FINDERS[name] ? FINDERS[name]() : allOnPath(name)[0];
}

/** A `test` that needs outside tools. Without them it skips and says why; in CI it fails. */
export function testWith(...names) {
  const missing = names.filter((name) => !tool(name));
  if (missing.length === 0) return test;
  const reason = `needs ${missing.join(" and ")}, which is not installed`;
  const skipping = (name) =>
    test(name, ({ skip }) => {
      if (process.env.CI) throw new Error(reason);
      process.stderr.write(`skipped "${name}": ${reason}\n`);
      skip(reason);
    });
  return Object.assign(skipping, { each: () => skipping });
}
