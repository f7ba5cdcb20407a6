// Each mutant loads the library afresh, which takes far less time from a bundle than file by file.
import fs from "node:fs";
import { build } from "esbuild";

// What a test imports by its path goes in too, or there would be two copies of it.
const tests = `test/${process.env.MUTATED_FOLDER}`;
const importedByPath = fs
  .readdirSync(tests)
  .filter((name) => name.endsWith(".ts"))
  .flatMap(
    (name) =>
      fs.readFileSync(`${tests}/${name}`, "utf8").match(/(?<="\.\.\/\.\.\/)src\/.*(?=\.js")/g) ??
      [],
  );
const entries = new Set(["src/index", "src/node/index", "src/testing/index", ...importedByPath]);

await build({
  entryPoints: [...entries].map((entry) => `${entry}.ts`),
  outdir: "mutated",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  packages: "external",
  logLevel: "warning",
});
