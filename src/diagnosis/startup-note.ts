import { plural } from "../common/text.js";
import { formatNs } from "../common/time.js";
import type { Violation } from "../display/rules/rules.js";

/** One note for all the start-up violations, with their cure. Undefined if there are none. */
export function startupNote(violations: readonly Violation[]): string | undefined {
  const startups = violations.filter(({ startup }) => startup);
  if (startups.length === 0) return undefined;
  const rules = [...new Set(startups.map(({ rule }) => rule))];
  const what = `${plural(startups.length, "violation")} (${rules.join(", ")}) from ${formatNs(startups[0].timeNs)}`;
  const pins = rules.some((rule) => rule.startsWith("tCLR"))
    ? "WR and CLR high before making them outputs"
    : "WR high before making it an output";
  return `${what}, before any text showed, and with no effect on it. If setting up the pins is the cause, set ${pins}.`;
}
