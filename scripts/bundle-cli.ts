import { build } from "esbuild";

/** One file, because Node takes longer to load our modules one by one than most commands to run. */
export async function bundleCli(): Promise<void> {
  await build({
    entryPoints: ["src/cli/main.ts"],
    outfile: "dist/cli/main.cjs",
    bundle: true,
    packages: "external",
    platform: "node",
    target: "node20",
    // An ES module would load every command's packages before running any.
    format: "cjs",
    define: { "import.meta.dirname": "__dirname" },
    logLevel: "warning",
  });
}
