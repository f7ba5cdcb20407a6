import fs from "node:fs";
import { basename } from "node:path";
import { build, type Plugin } from "esbuild";
import { licenceComment } from "./licences.js";

const SOURCE = "src/web/playground";

/**
 * Modules that their packages import but the page never reaches, with what is imported from each.
 * No session has a password, zip.js is told to use no worker, and the board schema has no formats.
 */
const UNREACHED: Record<string, string> = {
  "aes-crypto-stream.js": "export let AESEncryptionStream, AESDecryptionStream;",
  "zip-crypto-stream.js": "export let ZipCryptoEncryptionStream, ZipCryptoDecryptionStream;",
  "codec-worker-web.js": "",
  "format.js": "export const format = {};",
};

const leaveOutUnreached: Plugin = {
  name: "leave-out-unreached",
  setup(bundler) {
    bundler.onLoad({ filter: /node_modules.@(?:zip\.js|cfworker)/ }, ({ path }) => {
      const contents = UNREACHED[basename(path)];
      return contents === undefined ? undefined : { contents };
    });
  },
};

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
    plugins: [leaveOutUnreached],
    logLevel: "warning",
  });
  return outputFiles[0].text + licenceComment(metafile);
}

/** One HTML file with its script and styles inside. */
async function bundlePage(html: string, entry: string, sheets: string[]): Promise<string> {
  const [script, ...styles] = await Promise.all([entry, ...sheets].map(minified));
  return fs
    .readFileSync(`${SOURCE}/${html}`, "utf8")
    .replace("<!-- style -->", () => `<style>${styles.join("")}</style>`)
    .replace("<!-- script -->", () => `<script>${script}</script>`);
}

/** The playground, and the blank page that `-o report.html` fills in. */
export async function bundlePages(): Promise<void> {
  const sheets = fs.readdirSync(SOURCE).filter((name) => name.endsWith(".css"));
  const [playground, report] = await Promise.all([
    bundlePage("page.html", "main.ts", sheets.sort()),
    bundlePage("report-page.html", "report-page.ts", ["base.css", "report.css"]),
  ]);
  fs.writeFileSync("dist/playground.html", playground);
  fs.writeFileSync("dist/report-page.html", report);
}
