// Remakes the committed outputs, in out/ or in the folder given.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import sharp from "sharp";
import { type MockupOptions, mockup, PARTS } from "../src/index.js";
import { renderPng } from "../src/node/index.js";
import { drawPinout } from "./draw-pinout.js";

type Tile = [text: string, options: MockupOptions];

const folder = process.argv[2] ?? "out";

function command(file: string, ...args: string[]): void {
  execFileSync(process.execPath, ["bin/hdlx.js", ...args, "-o", path.join(folder, file)]);
}

async function gallery(file: string, across: number, tiles: Tile[]): Promise<void> {
  const pictures = tiles.map(([text, options]) =>
    renderPng(mockup(text, options).driver.frame(), { ...options, scale: 10, margin: 1 }),
  );
  const join = { across, background: "#3a3d43", halign: "centre" } as const;
  await sharp(pictures, { join }).toFile(path.join(folder, file));
}

command("hdlx_font.h", "export", "c");
command("hdlx.h", "export", "c-driver");
command("hello.png", "render", "Grüße 21°C");
command("chart.png", "chart", "--scale", "9");
command(
  "scroll.gif",
  "render",
  "Next train 12:05",
  "--part",
  "HDLY-2416",
  "--scroll",
  "--scale",
  "8",
);

fs.writeFileSync(path.join(folder, "pinout-1414.svg"), drawPinout("HPDL-1414"));
fs.writeFileSync(path.join(folder, "pinout-2416.svg"), drawPinout("HDLO-2416"));
fs.writeFileSync(path.join(folder, "pinout-3416.svg"), drawPinout("DL3416"));

const dotParts = PARTS.filter(({ family }) => family === "hdlx-2416");
await gallery(
  "colours.png",
  3,
  dotParts.map(({ name }) => [name.slice(0, 4), { part: name }]),
);
await gallery(
  "levels.png",
  4,
  [100, 60, 40, 27, 17, 10, 7, 3].map((brightness) => [
    `${brightness}%`,
    { brightness, align: "right" },
  ]),
);
await gallery("families.png", 3, [
  ["HPDL", { part: "HPDL-2416" }],
  ["2416", { part: "HDLO-2416" }],
  ["3416", { part: "HDLO-3416" }],
]);
await gallery(
  "relatives.png",
  4,
  ["HPDL-1414", "DL-1414", "DL2416T", "DL3416", "DLR1414", "DLG1414", "DLO2416", "DLG3416"].map(
    (part) => [part.match(/\d{4}/)?.[0] ?? "", { part }],
  ),
);
