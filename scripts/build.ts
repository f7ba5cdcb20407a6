// Makes dist/ from src/: the library, the command, the pages and the board schema.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { BOARD_SCHEMA } from "../src/board/board-schema.js";
import { bundleCli } from "./bundle-cli.js";
import { bundlePages } from "./bundle-pages.js";

fs.rmSync("dist", { recursive: true, force: true });
execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "-p", "tsconfig.build.json"], {
  stdio: "inherit",
});
fs.writeFileSync("dist/board.schema.json", `${JSON.stringify(BOARD_SCHEMA, null, 2)}\n`);
const PYTHON = "firmware/micropython/python";
fs.cpSync(`src/${PYTHON}`, `dist/${PYTHON}`, { recursive: true });
await Promise.all([bundleCli(), bundlePages()]);
