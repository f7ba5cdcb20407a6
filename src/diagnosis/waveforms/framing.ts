// Which pins, and which stretch of time, show a broken rule.

import { roundTo } from "../../common/numbers.js";
import type { Display } from "../../display/display.js";
import type { Rule, Violation } from "../../display/rules/rules.js";
import { ENABLES, GATE, pinsIn } from "../../parts/pins.js";
import { UNKNOWN } from "./channel.js";
import type { Span, Trace, TraceChange, Waveform } from "./waveform.js";

const ENABLE_PINS: readonly string[] = pinsIn(ENABLES);
const GATE_PINS: readonly string[] = pinsIn(GATE);
/** These are usually tied off, so they are drawn only if they move or float. */
const SELECTS: readonly string[] = ["CU", ...ENABLE_PINS];

const WRITE = [...ENABLE_PINS, "WR"];
const ADDRESS_WRITE = ["A", "CU", ...WRITE];
const DATA_WRITE = ["D", ...WRITE];

const INVOLVED: Record<Rule, readonly string[]> = {
  tAS: ADDRESS_WRITE,
  tAH: ADDRESS_WRITE,
  tWD: ADDRESS_WRITE,
  tDS: DATA_WRITE,
  tDH: DATA_WRITE,
  tCES: WRITE,
  tCEH: WRITE,
  tW: WRITE,
  tCLR: ["CLR"],
  tCLRD: ["CLR", ...WRITE],
  "address-change": ADDRESS_WRITE,
  undriven: ["D", ...ADDRESS_WRITE],
  flicker: ["BL"],
  "bl-dimming": ["BL"],
  "clear-blanked": ["CLR", "BL"],
};

/** These times lead up to an edge. The rest run on from one. */
const SET_UP_RULES: readonly Rule[] = ["tAS", "tWD", "tDS", "tCES"];

/** The share of the marked time that is shown on each side of it. */
const MARGIN = 0.3;

export function namesInvolved(rule: Rule): readonly string[] {
  return INVOLVED[rule];
}

/** Cuts traces down to the case of a violation that was found at `timeNs`. */
export function frameWaveform(
  violation: Violation,
  timeNs: number,
  traces: readonly Trace[],
  { part, timeNs: endNs }: Pick<Display, "part" | "timeNs">,
): Waveform {
  const { rule, measuredNs } = violation;
  const clear = rule === "clear-blanked" ? blankedClear(traces, timeNs) : undefined;
  const foundNs = clear?.unblankedUntilNs ?? timeNs;
  const measured =
    measuredNs === null ? null : { fromNs: foundNs - Math.abs(measuredNs), toNs: foundNs };
  const required = measured && requiredSpan(violation, measured);
  const spans = [measured ?? writeAt(traces, timeNs), required, clear].flatMap(
    (span) => span ?? [],
  );
  const fromNs = Math.min(...spans.map((span) => span.fromNs));
  const toNs = Math.max(...spans.map((span) => span.toNs));
  const marginNs = MARGIN * (toNs - fromNs) || part.timing.tW;
  const view = { fromNs: roundTo(fromNs - marginNs, 3), toNs: roundTo(toNs + marginNs, 3) };
  const drawn = traces
    .map((trace) => ({ ...trace, changes: within(trace.changes, view, endNs) }))
    .filter((trace) => !SELECTS.includes(trace.name) || isEventful(trace));
  return { violation, timeNs, ...view, traces: drawn, measured, required };
}

function requiredSpan({ rule, measuredNs, requiredNs }: Violation, measured: Span): Span | null {
  // No period of BL is right for a part that must not be dimmed by it.
  if (requiredNs === null || rule === "bl-dimming") return null;
  // A negative time has its two edges the wrong way round.
  const [firstNs, secondNs] =
    (measuredNs ?? 0) < 0 ? [measured.toNs, measured.fromNs] : [measured.fromNs, measured.toNs];
  return SET_UP_RULES.includes(rule)
    ? { fromNs: secondNs - requiredNs, toNs: secondNs }
    : { fromNs: firstNs, toNs: firstNs + requiredNs };
}

function changesOf(traces: readonly Trace[], names: readonly string[]): TraceChange[] {
  return traces
    .flatMap(({ name, changes }) => (names.includes(name) ? changes : []))
    .sort((a, b) => a.timeNs - b.timeNs);
}

function levelAt(changes: readonly TraceChange[], timeNs: number): string {
  return changes.findLast((change) => change.timeNs <= timeNs)?.level ?? UNKNOWN;
}

/** The write that is under way at this time, or that ends at it. */
function writeAt(traces: readonly Trace[], timeNs: number): Span {
  const edges = changesOf(traces, GATE_PINS).map((change) => change.timeNs);
  const isUnderWay = levelAt(changesOf(traces, ["WR"]), timeNs) === "0";
  return {
    fromNs: edges.findLast((edge) => (isUnderWay ? edge <= timeNs : edge < timeNs)) ?? timeNs,
    toNs: (isUnderWay ? edges.find((edge) => edge > timeNs) : undefined) ?? timeNs,
  };
}

/** The pulse of CLR that ends at `toNs`, and the end of its longest stretch with BL high. */
function blankedClear(traces: readonly Trace[], toNs: number): Span & { unblankedUntilNs: number } {
  const fromNs = changesOf(traces, ["CLR"]).findLast(({ timeNs }) => timeNs < toNs)?.timeNs ?? toNs;
  const stretches = within(changesOf(traces, ["BL"]), { fromNs, toNs }, toNs)
    .map(({ timeNs, level }, at, all) => ({ level, timeNs, untilNs: all[at + 1]?.timeNs ?? toNs }))
    .filter(({ level }) => level !== "0" && level !== UNKNOWN)
    .sort((a, b) => b.untilNs - b.timeNs - (a.untilNs - a.timeNs));
  return { fromNs, toNs, unblankedUntilNs: stretches[0]?.untilNs ?? fromNs };
}

function within(changes: readonly TraceChange[], view: Span, endNs: number): TraceChange[] {
  const known = [...changes, { timeNs: endNs, level: UNKNOWN }];
  return [
    { timeNs: view.fromNs, level: levelAt(known, view.fromNs) },
    ...known.filter(({ timeNs }) => timeNs > view.fromNs && timeNs < view.toNs),
  ];
}

function isEventful({ changes }: Trace): boolean {
  const levels = changes.map(({ level }) => level).filter((level) => level !== UNKNOWN);
  return levels.length > 1 || levels.includes("z");
}
