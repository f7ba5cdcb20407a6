// A report for people: the timeline, then whatever went wrong.

import { chunks } from "../common/lists.js";
import { grouped, plural, printable } from "../common/text.js";
import { MILLISECOND } from "../common/time.js";
import { type Finding, sectionsOf, verdictOf } from "../diagnosis/findings.js";
import type { Report } from "../diagnosis/report-builder.js";
import { describeLight, type Frame } from "../display/frame.js";
import { Timeline } from "../light/timeline.js";
import { waveformToText } from "../render/waveform-text.js";
import { printLines } from "./output.js";

/** Takes frames as they come, and then the rest. */
export interface ReportPrinter {
  frame(frame: Frame, part: string): void;
  finish(report: Report): void;
}

const FIRST_FRAMES = 30;
const LAST_FRAMES = 10;

export function frameLine(frame: Frame): string {
  const [whole, decimals] = (frame.timeNs / MILLISECOND).toFixed(3).split(".");
  const time = `${whole.replace(/\d+/, (digits) => grouped(Number(digits)))}.${decimals} ms`;
  const rows = chunks([...frame.text], Math.ceil([...frame.text].length / (frame.rows ?? 1)));
  return `${time.padStart(15)}  [${rows.map((row) => printable(row.join(""))).join("] [")}]  ${describeLight(frame)}`;
}

function linesOfFinding(finding: Finding): string[] {
  if (typeof finding === "string") return [`  ${finding}`];
  const { name, place, message, drawing } = finding;
  const drawn = typeof drawing === "object" ? waveformToText(drawing) : drawing ? [drawing] : [];
  return [`  ${name} ${place}`, `    ${message}`, ...drawn.map((line) => `      ${line}`)];
}

export function findingLines(report: Report, substitute: string | undefined): string[] {
  const sections = sectionsOf(report, substitute).flatMap(({ heading, findings }) => [
    "",
    heading,
    ...findings.flatMap(linesOfFinding),
  ]);
  return [...sections, "", verdictOf(report, substitute)];
}

export function printFindings(report: Report, substitute: string | undefined): void {
  printLines(findingLines(report, substitute));
}

/** Lists what a person would notice, and of a long timeline only the start and the end. */
export function textPrinter(substitute: string | undefined): ReportPrinter {
  const first: Frame[] = [];
  const last: Frame[] = [];
  let count = 0;
  const timeline = new Timeline((frame) => {
    if (count++ < FIRST_FRAMES) first.push(frame);
    else if (last.push(frame) > LAST_FRAMES) last.shift();
  });
  return {
    frame: (frame) => timeline.add(frame),
    finish(report) {
      timeline.finish();
      const hidden = count - first.length - last.length;
      const gap =
        hidden > 0
          ? [`${"…".padStart(15)}  ${plural(hidden, "more frame")}: see them with --all`]
          : [];
      printLines([report.part, ...first.map(frameLine), ...gap, ...last.map(frameLine)]);
      printFindings(report, substitute);
    },
  };
}

/** Lists every frame, as it comes. */
export function fullTextPrinter(substitute: string | undefined): ReportPrinter {
  let hasBegun = false;
  return {
    frame(frame, part) {
      printLines([...(hasBegun ? [] : [part]), frameLine(frame)]);
      hasBegun = true;
    },
    finish: (report) => printFindings(report, substitute),
  };
}
