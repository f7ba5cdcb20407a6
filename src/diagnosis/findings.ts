// A report's findings in words, which the terminal and the report's view each lay out.

import { grouped, listSome, plural } from "../common/text.js";
import { formatNs } from "../common/time.js";
import type { Violation } from "../display/rules/rules.js";
import type { Difference } from "./comparison.js";
import type { Hint } from "./hints/hint.js";
import type { Report } from "./report-builder.js";
import { startupNote } from "./startup-note.js";
import { type Waveform, waveformOf } from "./waveforms/waveform.js";

/** A broken rule or a difference: something that happened at a time. */
export interface Incident {
  readonly name: string;
  /** Where and when, to follow the name. */
  readonly place: string;
  readonly timeNs: number;
  readonly message: string;
  /** Its waveform, or words on where to find that. */
  readonly drawing?: Waveform | string;
}

export type Finding = Incident | string;

export interface FindingSection {
  readonly heading: string;
  readonly findings: readonly Finding[];
}

const faultsIn = (violations: readonly Violation[] = []): Violation[] =>
  violations.filter(({ startup }) => !startup);

function ofViolation({ rule, module, timeNs, count, message }: Violation): Incident {
  const when = count === 1 ? "once, at" : `${grouped(count)} times, first at`;
  return { name: rule, place: `on module ${module}, ${when} ${formatNs(timeNs)}`, timeNs, message };
}

/** Modules on one bus often break a rule in just the same way, and then one drawing serves. */
function drawnFaults(report: Report, violations?: readonly Violation[]): Incident[] {
  return faultsIn(violations).map((fault, _, faults) => {
    const first = faults.find(({ message }) => message === fault.message) ?? fault;
    const drawing =
      first === fault ? waveformOf(report, fault) : `Drawn above, for module ${first.module}.`;
    return { ...ofViolation(fault), drawing };
  });
}

function ofDifference({ cause, module, columns, timeNs, message }: Difference): Incident {
  const place = `on module ${module}, columns ${columns.join(" ")}, first at ${formatNs(timeNs)}`;
  return { name: cause, place, timeNs, message };
}

function ofHint({ modules, message }: Hint): string {
  const where = `${modules.length === 1 ? "module" : "modules"} ${listSome(modules.map(String), 8)}`;
  return modules.length > 0 ? `${where}: ${message}` : message;
}

function substituteFindings(report: Report): Finding[] {
  const { violations, differences, substituteViolations = [] } = report;
  if (!differences) return [];
  const note = startupNote(substituteViolations);
  const findings = [
    ...differences.map(ofDifference),
    ...drawnFaults(report, substituteViolations),
    ...(note && note !== startupNote(violations) ? [`Start-up: ${note}`] : []),
  ];
  return findings.length > 0 ? findings : ["No difference."];
}

/** The sections that have something in them. `substitute` names the part that was compared. */
export function sectionsOf(report: Report, substitute?: string): FindingSection[] {
  const { violations, notMeasurable, hints, expectation } = report;
  const note = startupNote(violations);
  return [
    { heading: "Violations", findings: drawnFaults(report, violations) },
    { heading: "Start-up", findings: note ? [note] : [] },
    { heading: "Not measurable at this sample rate", findings: notMeasurable.map(ofViolation) },
    { heading: "Hints", findings: hints.map(ofHint) },
    {
      heading: `With ${substitute?.startsWith("H") ? "an" : "a"} ${substitute} in its place`,
      findings: substituteFindings(report),
    },
    { heading: "Expected text", findings: expectation ? [expectation.message] : [] },
  ].filter(({ findings }) => findings.length > 0);
}

export function verdictOf(report: Report, substitute?: string): string {
  const faults = faultsIn(report.violations).length;
  const startups = report.violations.length - faults;
  const substituteFaults = faultsIn(report.substituteViolations).length;
  return [
    `${faults === 0 ? "No violations" : plural(faults, "violation")} in ${formatNs(report.endNs)}`,
    startups > 0 ? `, not counting ${startups} at start-up` : "",
    substituteFaults > 0 ? `; ${substituteFaults} with the ${substitute}` : "",
    ".",
  ].join("");
}
