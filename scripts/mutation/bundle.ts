// Each mutant loads the library afresh, which takes far less time from a bundle than file by file.
import { build } from "esbuild";

await build({
  entryPoints: ["src/index.ts", "src/node/index.ts", "src/testing/index.ts"],
  outdir: "mutated",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  packages: "external",
  logLevel: "warning",
});
