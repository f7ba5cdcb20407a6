import type { ProgramKind } from "../program-kind.js";
import { isSketch } from "./sketch-files.js";

/** An Arduino sketch, which the user's own tools build. */
export const SKETCH: ProgramKind = {
  recognises: isSketch,
  async open(path, settings) {
    const { buildSketch } = await import("./build.js");
    return settings.processor.load(path, await buildSketch(path, settings));
  },
};
