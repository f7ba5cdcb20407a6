import path from "node:path";
import { defineConfig } from "vitest/config";

export default defineConfig({
  resolve: {
    alias: [
      { find: /^hdlx(\/node|\/testing)?$/, replacement: path.resolve("mutated$1/index.js") },
      { find: /^\.\.\/\.\.\/src\//, replacement: `${path.resolve("mutated")}/` },
    ],
  },
  test: {
    include: [`test/${process.env.MUTATED_FOLDER}/**/*.test.ts`],
    setupFiles: "test/support/seed.ts",
    server: { deps: { external: [/\/mutated\//] } },
    testTimeout: 60_000,
    isolate: false,
  },
});
