import fs from "node:fs";
import path from "node:path";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { projectFile, readProjectFile } from "../support/scratch.js";

/** Lowest first. A folder may import from the layers below its own, and not from its neighbours. */
const LAYERS = [
  ["common"],
  ["font", "parts"],
  ["display"],
  ["board"],
  ["light", "driver"],
  ["diagnosis"],
  ["render", "export", "import", "capture", "firmware", "testing"],
  ["node"],
  ["cli", "web", "index.ts"],
];
const layerOf = (folder) => LAYERS.findIndex((layer) => layer.includes(folder));

const IMPORTS = fs
  .readdirSync(projectFile("src"), { recursive: true })
  .filter((file) => file.endsWith(".ts"))
  .flatMap((file) =>
    [
      ...readProjectFile(`src/${file}`).matchAll(/(?:from |import\(?\s*)"((?:\.|node:)[^"]+)"/g),
    ].map(([, target]) => ({
      file,
      from: file.split(path.sep)[0],
      to: target.startsWith("node:")
        ? "Node"
        : path.join(path.dirname(file), target).split(path.sep)[0],
    })),
  );

test("imports point one way, and only node and cli use Node", () => {
  const isAllowed = ({ from, to }) => {
    if (to === "Node" || to === "node") return ["node", "cli"].includes(from);
    return from === to || (layerOf(to) >= 0 && layerOf(to) < layerOf(from));
  };
  expect(IMPORTS.length).toBeGreaterThan(500);
  expect(IMPORTS.filter((edge) => !isAllowed(edge))).toEqual([]);
});

test.each(["index", "testing/index", "web/element"])("%s bundles for a browser", async (entry) => {
  const options = { entryPoints: [projectFile(`dist/${entry}.js`)], bundle: true, write: false };
  expect((await build({ ...options, platform: "browser", logLevel: "silent" })).warnings).toEqual(
    [],
  );
});
