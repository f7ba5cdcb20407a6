import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const source = (file) => fileURLToPath(new URL(`src/${file}`, import.meta.url));

export default defineConfig({
  resolve: {
    alias: [
      { find: /^hdlx$/, replacement: source("index.ts") },
      { find: /^hdlx\/(node|testing)$/, replacement: source("$1/index.ts") },
    ],
  },
  test: {
    include: ["test/**/*.test.ts", "examples/**/*.test.ts"],
    globalSetup: "test/support/build.ts",
    setupFiles: "test/support/seed.ts",
    // Compilers and browsers are slow on a busy machine; no test measures time.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    isolate: false,
    // Most tests wait on a compiler or a command, so no core need be left to the runner.
    maxWorkers: "100%",
  },
});
