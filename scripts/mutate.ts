// Mutates one folder of src/, and counts what that folder's own tests notice: npm run mutate -- light
import fs from "node:fs";
import os from "node:os";
import { Stryker } from "@stryker-mutator/core";

const [target = "", ...flags] = process.argv.slice(2);
const [folder, ...rest] = target
  .replace(/^(\.\/)?src\//, "")
  .split("/")
  .filter(Boolean);
const path = ["src", folder, ...rest].join("/");
if (!folder || flags.length > 0 || !fs.existsSync(path) || !fs.existsSync(`test/${folder}`)) {
  console.error(
    "Name a folder that is in both src/ and test/, or a file in it: npm run mutate -- light",
  );
  process.exit(2);
}

process.env.MUTATED_FOLDER = folder;
const options = {
  mutate: [path.endsWith(".ts") ? path : `${path}/**/*.ts`],
  testRunner: "vitest",
  vitest: { configFile: "scripts/mutation/vitest.config.js", related: false },
  buildCommand: "node --import tsx scripts/mutation/bundle.ts",
  // Stryker would read this through an API that TypeScript 7 does not have.
  tsconfigFile: "",
  disableTypeChecks: false,
  concurrency: os.availableParallelism(),
  reporters: ["progress", "clear-text", "json"],
  clearTextReporter: { reportTests: false, logTests: false },
  jsonReporter: { fileName: `reports/${folder}.json` },
};
// Stryker has already said what went wrong.
await new Stryker(options).runMutationTest().catch(() => process.exit(1));
