import fs from "node:fs";
import { build } from "esbuild";
import { licenceComment } from "./licences.js";

const SOURCE = "src/web/playground";

async function minified(entry: string): Promise<string> {
  const { outputFiles, metafile } = await build({
    entryPoints: [`${SOURCE}/${entry}`],
    bundle: true,
    minify: true,
    write: false,
    metafile: true,
    format: "iife",
    target: "es2022",
    charset: "utf8",
    mainFields: ["browser", "module", "main"],
    // It would double the page's size, so the page leaves OTF to the command.
    external: ["opentype.js"],
    logLevel: "warning",
  });
  return outputFiles[0].text + licenceComment(metafile);
}

/** One HTML file with its script and styles inside. */
export async function bundlePlayground(): Promise<void> {
  const sheets = fs.readdirSync(SOURCE).filter((name) => name.endsWith(".css"));
  const [script, ...styles] = await Promise.all(["main.ts", ...sheets.sort()].map(minified));
  const page = fs
    .readFileSync(`${SOURCE}/page.html`, "utf8")
    .replace("<!-- style -->", () => `<style>${styles.join("")}</style>`)
    .replace("<!-- script -->", () => `<script>${script}</script>`);
  fs.writeFileSync("dist/playground.html", page);
}
