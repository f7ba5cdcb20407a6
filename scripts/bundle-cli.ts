import path from "node:path";
import { build, type Plugin } from "esbuild";

/** These are so quick that parsing the other commands would be a fifth of their time. */
const QUICK_COMMANDS = ["export", "render"];

const keepingOnly = (command: string): Plugin => ({
  name: "keep-one-command",
  setup(bundler) {
    bundler.onLoad({ filter: /cli.commands.\w+\.ts$/ }, (file) =>
      path.basename(file.path, ".ts") === command ? undefined : { contents: "" },
    );
  },
});

/** One file, because Node takes longer to load our modules one by one than most commands to run. */
async function bundle(name: string, plugins: Plugin[]): Promise<void> {
  await build({
    entryPoints: ["src/cli/main.ts"],
    outfile: `dist/cli/${name}.cjs`,
    bundle: true,
    packages: "external",
    platform: "node",
    target: "node20",
    // An ES module would load every command's packages before running any.
    format: "cjs",
    define: { "import.meta.dirname": "__dirname" },
    minifyWhitespace: true,
    lineLimit: 200,
    plugins,
    logLevel: "warning",
  });
}

export async function bundleCli(): Promise<void> {
  await Promise.all([
    bundle("main", []),
    ...QUICK_COMMANDS.map((command) => bundle(`only-${command}`, [keepingOnly(command)])),
  ]);
}
