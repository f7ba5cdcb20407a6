export type { Press } from "../firmware/processor.js";
export type { ImportedFont, ImportOptions } from "../import/import-font.js";
export { type AnimatedImageOptions, renderAnimation } from "./animated-image.js";
export { importFont } from "./import-font.js";
export { loadBoard, loadFont } from "./load.js";
export { renderPng } from "./png.js";
export { type ReplayFileOptions, replay } from "./replay.js";
export { type RunOptions, runFirmware } from "./run.js";
