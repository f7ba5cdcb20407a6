// What `-o` makes of a replay or a run.

import type { Report } from "../diagnosis/report-builder.js";
import type { Frame } from "../display/frame.js";
import { AtomicFile } from "../node/files.js";
import { formatOf } from "./output.js";
import { isAnimated, PICTURE_FORMATS, savePicture } from "./pictures.js";
import { PictureFrames } from "./report-frames.js";
import { type PageOptions, ReportPage } from "./report-page.js";

export const REPORT_FILE_HELP =
  "a page (.html), the last frame (.png, .svg), all of them (.gif, .webp), or a .vcd";

export interface ReportFile {
  keep?(frame: Frame): void;
  readonly onVcd?: (text: string) => void;
  save(report: Report): Promise<void> | void;
}

/** `input` is the path of the capture or program, by which a page is named. */
export function reportFile(path: string, options: PageOptions, input: string): ReportFile {
  const format = formatOf(path, [...PICTURE_FORMATS, "vcd", "html", "htm"]);
  if (format === "html" || format === "htm") return new ReportPage(path, options, input);
  if (format === "vcd") {
    const vcd = new AtomicFile(path);
    return { onVcd: (text) => vcd.write(text), save: () => vcd.commit() };
  }
  const frames = new PictureFrames(isAnimated(format), options);
  return {
    keep: (frame) => frames.keep(frame),
    save: ({ endNs, part }) => savePicture(path, frames.until(endNs), { ...options, part }),
  };
}
