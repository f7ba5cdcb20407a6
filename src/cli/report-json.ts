import { jsonMembers, toJson } from "../common/json.js";
import { MEGABYTE } from "../common/limits.js";
import { print } from "./output.js";
import type { ReportPrinter } from "./report-text.js";

/** Streams the frames of a long report. A short one is held back, so that an error prints none. */
export function jsonPrinter(): ReportPrinter {
  let text = "";
  let hasBegun = false;
  return {
    frame(frame, part) {
      text += hasBegun ? ",\n" : `{\n  "part": ${toJson(part)},\n  "frames": [\n`;
      text += `    ${toJson(frame)}`;
      hasBegun = true;
      if (text.length < MEGABYTE) return;
      print(text);
      text = "";
    },
    finish({
      part: _part,
      frames: _frames,
      notices: _notices,
      waveforms: _waveforms,
      ...findings
    }) {
      print(`${text}\n  ],\n${jsonMembers(findings)}\n}\n`);
    },
  };
}
