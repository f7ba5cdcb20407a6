// A report for people: the timeline, then whatever went wrong.
import { chunks } from "../common/lists.js";
import { grouped, listSome, plural, printable } from "../common/text.js";
import { formatNs, MILLISECOND } from "../common/time.js";
import type { Report } from "../diagnosis/report-builder.js";
import { describeLight, type Frame } from "../display/frame.js";
import type { Violation } from "../display/rules/rules.js";
import { print, printLines } from "./output.js";

/** Takes frames as they come, and then the rest. */
export interface ReportPrinter {
  frame(frame: Frame, part: string): void;
  finish(report: Report): void;
}

const FIRST_FRAMES = 30;
const LAST_FRAMES = 10;

function frameLine(frame: Frame): string {
  const [whole, decimals] = (frame.timeNs / MILLISECOND).toFixed(3).split(".");
  const time = `${whole.replace(/\d+/, (digits) => grouped(Number(digits)))}.${decimals} ms`;
  const rows = chunks([...frame.text], Math.ceil([...frame.text].length / (frame.rows ?? 1)));
  return `${time.padStart(15)}  [${rows.map((row) => printable(row.join(""))).join("] [")}]  ${describeLight(frame)}`;
}

function violationLines({ rule, module, timeNs, count, message, startup }: Violation): string[] {
  const when = count === 1 ? "once, at" : `${grouped(count)} times, first at`;
  const note = startup ? " (start-up: a clear wiped it out)" : "";
  return [`  ${rule} on module ${module}, ${when} ${formatNs(timeNs)}${note}`, `    ${message}`];
}

function section(heading: string, lines: readonly string[]): string[] {
  return lines.length > 0 ? ["", heading, ...lines] : [];
}

function findingLines(report: Report, substitute: string | undefined): string[] {
  const { violations, notMeasurable, hints, differences, expectation } = report;
  const faults = violations.filter(({ startup }) => !startup).length;
  const startups = violations.length - faults;
  const verdict = faults === 0 ? "No violations" : plural(faults, "violation");
  const aside = startups > 0 ? `, not counting ${startups} at start-up` : "";
  const hintLines = hints.map(({ modules, message }) => {
    const where = `${modules.length === 1 ? "module" : "modules"} ${listSome(modules.map(String), 8)}`;
    return `  ${where}: ${message}`;
  });
  const differenceLines = differences?.flatMap(({ cause, module, columns, timeNs, message }) => [
    `  ${cause} on module ${module}, columns ${columns.join(" ")}, first at ${formatNs(timeNs)}`,
    `    ${message}`,
  ]);
  return [
    ...section("Violations", violations.flatMap(violationLines)),
    ...section("Not measurable at this sample rate", notMeasurable.flatMap(violationLines)),
    ...section("Hints", hintLines),
    ...section(
      `With an ${substitute} in its place`,
      differenceLines?.length === 0 ? ["  No difference."] : (differenceLines ?? []),
    ),
    ...section("Expected text", expectation ? [`  ${expectation.message}`] : []),
    "",
    `${verdict} in ${formatNs(report.endNs)}${aside}.`,
  ];
}

/** A long timeline keeps its start and end, unless `showsAll`. */
export function textPrinter(showsAll: boolean, substitute: string | undefined): ReportPrinter {
  const first: Frame[] = [];
  const last: Frame[] = [];
  let count = 0;
  return {
    frame(frame, part) {
      if (showsAll) print(`${count === 0 ? `${part}\n` : ""}${frameLine(frame)}\n`);
      else if (count < FIRST_FRAMES) first.push(frame);
      else if (last.push(frame) > LAST_FRAMES) last.shift();
      count++;
    },
    finish(report) {
      const hidden = count - first.length - last.length;
      const gap =
        hidden > 0
          ? [`${"…".padStart(15)}  ${plural(hidden, "more frame")}: see them with --all`]
          : [];
      if (!showsAll)
        printLines([report.part, ...first.map(frameLine), ...gap, ...last.map(frameLine)]);
      printLines(findingLines(report, substitute));
    },
  };
}
