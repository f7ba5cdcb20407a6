import fs from "node:fs";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { afterAll, expect, onTestFinished } from "vitest";
import { launchChromium } from "../../scripts/chromium.js";
import { scratch } from "./scratch.js";

/** Gives a function that opens a file in a new profile. Any request or error fails the test. */
export function useBrowser() {
  let launching = null;
  afterAll(async () => (await launching)?.close());
  return async (file, options = {}) => {
    launching ??= launchChromium();
    const context = await (await launching).newContext(options);
    const page = await context.newPage();
    const url = pathToFileURL(file).href;
    const troubles = [];
    page.on("request", (request) => request.url() === url || troubles.push(request.url()));
    page.on("console", (message) => message.type() === "error" && troubles.push(message.text()));
    page.on("pageerror", (error) => troubles.push(error.message));
    page.setDefaultTimeout(20_000);
    onTestFinished(async () => {
      await context.close();
      expect(troubles).toEqual([]);
    });
    await page.goto(url);
    return page;
  };
}

/** A page as a user's bundler would make it, with the element, and the library as `window.hdlx`. */
export async function bundledPage(html = "") {
  const dir = scratch({
    "app.js": 'import "hdlx/element"; import * as hdlx from "hdlx"; window.hdlx = hdlx;',
  });
  dir.link();
  const { outputFiles } = await build({
    entryPoints: [dir.path("app.js")],
    bundle: true,
    write: false,
  });
  const page = `<!doctype html><meta charset="utf-8"><main>${html}</main><script>${outputFiles[0].text}</script>`;
  return dir.write("page.html", page);
}

export const button = (page, name) => page.getByRole("button", { name, exact: true });

export async function download(page, name) {
  const [file] = await Promise.all([page.waitForEvent("download"), button(page, name).click()]);
  return fs.readFileSync(await file.path());
}

/** What the visible display tells a screen reader. */
export const spoken = (page) =>
  page.locator("main hdlx-display:visible").getAttribute("aria-label");
