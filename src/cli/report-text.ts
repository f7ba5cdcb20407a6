// A report for people: the timeline, then whatever went wrong.

import { chunks } from "../common/lists.js";
import { grouped, listSome, plural, printable } from "../common/text.js";
import { formatNs, MILLISECOND } from "../common/time.js";
import type { Report } from "../diagnosis/report-builder.js";
import { startupNote } from "../diagnosis/startup-note.js";
import { waveformOf } from "../diagnosis/waveforms/waveform.js";
import { describeLight, type Frame } from "../display/frame.js";
import type { Violation } from "../display/rules/rules.js";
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

function violationLines({ rule, module, timeNs, count, message }: Violation): string[] {
  const when = count === 1 ? "once, at" : `${grouped(count)} times, first at`;
  return [`  ${rule} on module ${module}, ${when} ${formatNs(timeNs)}`, `    ${message}`];
}

/** Modules on one bus often break a rule in just the same way, and then one drawing serves. */
function drawnViolations(report: Report, violations: readonly Violation[]): string[] {
  return violations.flatMap((violation) => {
    const first = violations.find(({ message }) => message === violation.message) ?? violation;
    const waveform = waveformOf(report, violation);
    const drawing =
      first === violation
        ? waveform
          ? waveformToText(waveform)
          : []
        : [`Drawn above, for module ${first.module}.`];
    return [...violationLines(violation), ...drawing.map((line) => `      ${line}`)];
  });
}

function section(heading: string, lines: readonly string[]): string[] {
  return lines.length > 0 ? ["", heading, ...lines] : [];
}

const faultsIn = (violations: readonly Violation[]): Violation[] =>
  violations.filter(({ startup }) => !startup);

function findingLines(report: Report, substitute: string | undefined): string[] {
  const { violations, notMeasurable, hints, differences, expectation } = report;
  const faults = faultsIn(violations);
  const substituteFaults = faultsIn(report.substituteViolations ?? []);
  const note = startupNote(violations);
  const verdict = faults.length === 0 ? "No violations" : plural(faults.length, "violation");
  const aside = note ? `, not counting ${violations.length - faults.length} at start-up` : "";
  const substituteVerdict =
    substituteFaults.length > 0 ? `; ${substituteFaults.length} with the ${substitute}` : "";
  const hintLines = hints.map(({ modules, message }) => {
    const where = `${modules.length === 1 ? "module" : "modules"} ${listSome(modules.map(String), 8)}`;
    return modules.length > 0 ? `  ${where}: ${message}` : `  ${message}`;
  });
  const differenceLines = differences?.flatMap(({ cause, module, columns, timeNs, message }) => [
    `  ${cause} on module ${module}, columns ${columns.join(" ")}, first at ${formatNs(timeNs)}`,
    `    ${message}`,
  ]);
  const substituteLines = [
    ...(differenceLines ?? []),
    ...drawnViolations(report, substituteFaults),
  ];
  const substituteNote = startupNote(report.substituteViolations ?? []);
  if (substituteNote && substituteNote !== note)
    substituteLines.push(`  Start-up: ${substituteNote}`);
  if (differences && substituteLines.length === 0) substituteLines.push("  No difference.");
  return [
    ...section("Violations", drawnViolations(report, faults)),
    ...section("Start-up", note ? [`  ${note}`] : []),
    ...section("Not measurable at this sample rate", notMeasurable.flatMap(violationLines)),
    ...section("Hints", hintLines),
    ...section(
      `With ${substitute?.startsWith("H") ? "an" : "a"} ${substitute} in its place`,
      substituteLines,
    ),
    ...section("Expected text", expectation ? [`  ${expectation.message}`] : []),
    "",
    `${verdict} in ${formatNs(report.endNs)}${aside}${substituteVerdict}.`,
  ];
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
