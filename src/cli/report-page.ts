// Fills in the blank page that the build makes, for `-o report.html`.

import fs from "node:fs";
import path from "node:path";
import { escapeMarkup, printable } from "../common/text.js";
import { sectionsOf } from "../diagnosis/findings.js";
import type { Report, ReportOptions } from "../diagnosis/report-builder.js";
import type { Waveform } from "../diagnosis/waveforms/waveform.js";
import type { Frame } from "../display/frame.js";
import { AtomicFile } from "../node/files.js";
import { getPart } from "../parts/catalogue.js";
import { cssColour } from "../render/colour.js";
import { lookOf, type PictureOptions } from "../render/look.js";
import { describeGap, type PageData, type ViewSettings } from "../render/page-data.js";
import { notify } from "./output.js";
import { packageFile } from "./package-files.js";
import { PageFrames } from "./page-frames.js";
import { findingLines } from "./report-text.js";

export type PageOptions = PictureOptions & Pick<ReportOptions, "compare">;

/** A notice may open with the path of a script, and folders are no business of a forum. */
const FOLDERS = /^(?:(?!: ).)*[\\/](?=[^\\/]*\.py(?::\d+)?: )/i;

function nameOf(input: string): string {
  return input === "-" ? "a piped capture" : path.basename(path.resolve(input));
}

/** On a wide panel most are not drawn, being the same as another. */
function drawnWaveforms(report: Report): Waveform[] {
  return sectionsOf(report)
    .flatMap(({ findings }) => findings)
    .map((finding) => (typeof finding === "string" ? undefined : finding.drawing))
    .filter((drawing) => typeof drawing === "object");
}

function fillPage(name: string, data: PageData): string {
  const { report, settings } = data;
  const notices = report.notices.map((notice) => `Notice: ${notice}`);
  const lines = [...findingLines(report, settings.substitute), "", ...notices];
  // With no `<`, nothing in the data can end its element.
  const json = JSON.stringify(data).replaceAll("<", "\\u003c");
  const slots: Record<string, string> = {
    name: escapeMarkup(name),
    part: escapeMarkup(report.part),
    findings: lines.map(escapeMarkup).join("\n").trim(),
    data: `<script type="application/json" id="report">${json}</script>`,
  };
  return fs
    .readFileSync(packageFile("dist/report-page.html"), "utf8")
    .replace(/<!-- (\w+) -->/g, (comment, slot: string) => slots[slot] ?? comment);
}

export class ReportPage {
  private readonly frames = new PageFrames();
  private readonly file: AtomicFile;

  /** `input` is the path of the capture or program. */
  constructor(
    output: string,
    private readonly options: PageOptions,
    private readonly input: string,
  ) {
    this.file = new AtomicFile(output);
    if (options.scale !== undefined || options.margin !== undefined) {
      notify(["a page fits the display to its window, so it takes no --scale or --margin"]);
    }
  }

  keep(frame: Frame): void {
    this.frames.keep(frame);
  }

  save(report: Report): void {
    const { frames, file } = this;
    const notices = report.notices.map((notice) => printable(notice.replace(FOLDERS, "")));
    const data: PageData = {
      report: { ...report, frames: [], waveforms: drawnWaveforms(report), notices },
      frames: frames.all(),
      rows: frames.rows,
      font: this.options.font,
      settings: this.settingsFor(report.part),
    };
    file.write(fillPage(nameOf(this.input), data));
    file.commit();
    if (frames.gap) notify([`the page ${describeGap(frames.gap)}`]);
  }

  private settingsFor(part: string): ViewSettings {
    const { options } = this;
    const { style, background } = lookOf({ ...options, part });
    // Pixels have no package behind them, so they need their own background.
    const hasBackground = options.background !== undefined || style === "pixels";
    return {
      substitute: options.compare && getPart(options.compare).name,
      gap: this.frames.gap,
      style,
      background: hasBackground ? (background ? cssColour(background) : "transparent") : undefined,
    };
  }
}
