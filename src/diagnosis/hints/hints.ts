// The faults that owners report most. A wrong hint costs an evening, so each needs good evidence.

import { integers } from "../../common/lists.js";
import { ADDRESS, BL, CU, DATA, GATE, PIN, pinsIn } from "../../parts/pins.js";
import { unwrittenAddresses } from "./address-lines.js";
import { chipFindings, unreachableModules } from "./chip-pins.js";
import {
  closedGate,
  heldClear,
  heldCursorSelect,
  leftBlanked,
  openGate,
  undrivenPins,
} from "./control-pins.js";
import { backwardBytes, lowerCase, stuckDataLines } from "./data-lines.js";
import type { Evidence } from "./evidence.js";
import type { Finding, Hint, SignalFinding } from "./hint.js";
import { linesOnOneWire, linesOnRails } from "./lines.js";
import { reachOf } from "./reach.js";
import { expanderFindings, unansweredCalls } from "./serial-buses.js";

/** `explained` is a mask of the pins whose fault is already known. */
type Check = (evidence: Evidence, module: number, explained: number) => Finding[];

/** A check that would find only a symptom, if one of these pins has a known fault. */
const relyingOn =
  (pins: number, check: Check): Check =>
  (evidence, module, explained) =>
    pins & explained ? [] : check(evidence, module, explained);

/** What the pins show directly. A new hint is a function in a file beside this, and a word here. */
const PIN_CHECKS: readonly Check[] = [
  linesOnRails,
  linesOnOneWire,
  undrivenPins,
  relyingOn(GATE, openGate),
  relyingOn(GATE, closedGate),
  relyingOn(GATE | PIN.CLR, heldClear),
  relyingOn(GATE | CU, heldCursorSelect),
  relyingOn(GATE | CU | DATA | BL, leftBlanked),
];

/** Guesses from the codes, the surest first. One fault can set off several, so one is given. */
const CODE_CHECKS: readonly Check[] = [backwardBytes, stuckDataLines, lowerCase];

/** The expected text is better evidence than a guess. */
function contradicts({ isMet, mismatch }: Evidence, kind: Hint["kind"]): boolean {
  const faults = mismatch?.culprits.map(({ fault }) => fault.kind) ?? [];
  if (kind === "lower-case") return faults.length > 0 && !mismatch?.wasLowerCase;
  const agreeing = kind === "bit-order" ? ["backwards"] : ["stuck-low", "stuck-high"];
  return isMet || (faults.length > 0 && !faults.some((fault) => agreeing.includes(fault)));
}

function moduleFindings(evidence: Evidence, module: number, explained: number): Finding[] {
  const isFaulty = (mask: number): boolean => {
    if (explained & (mask | GATE | CU)) return true;
    const wires = pinsIn(mask).map((pin) => evidence.wireOf(module, pin));
    const isUndriven = evidence.undrivenPins(module).some((pin) => PIN[pin] & mask);
    return (
      isUndriven || new Set(wires.filter((wire) => typeof wire === "string")).size < wires.length
    );
  };
  const guesses = isFaulty(DATA)
    ? []
    : CODE_CHECKS.map((check) => check(evidence, module, explained));
  return [
    ...PIN_CHECKS.flatMap((check) => check(evidence, module, explained)),
    ...(isFaulty(ADDRESS) ? [] : unwrittenAddresses(evidence, module)),
    ...(guesses.find((findings) => findings.length > 0) ?? []).filter(
      ([kind]) => !contradicts(evidence, kind),
    ),
  ];
}

export function findHints(evidence: Evidence, known: readonly SignalFinding[] = []): Hint[] {
  const { board } = evidence;
  const hints = new Map<string, Hint>();
  const add = (findings: readonly Finding[], modules: readonly number[]): void => {
    for (const [kind, message] of findings) {
      const hint = hints.get(message) ?? { kind, modules: [], message };
      hint.modules.push(...modules.filter((module) => !hint.modules.includes(module)));
      hints.set(message, hint);
    }
  };

  const inputsOf = ({ signals }: SignalFinding): number[] =>
    signals.map((signal) => board.inputIndex(signal));
  for (const finding of known) {
    add([[finding.kind, finding.message]], reachOf(inputsOf(finding), board).modules);
  }
  const explained = reachOf(known.flatMap(inputsOf), board);

  // Behind a stopped chip, a module shows only symptoms.
  const starved = new Set<number>();
  const addStarving = (findings: readonly Finding[], modules: readonly number[]): void => {
    add(findings, modules);
    if (findings.length > 0) for (const module of modules) starved.add(module);
  };
  for (const chip of board.chips) {
    const reach = reachOf(chip.outputSignals, board);
    const { modules } = reach;
    add(unansweredCalls(evidence, chip), []);
    if (modules.length > 0 && !explained.chips.has(chip)) {
      const ofPins = chipFindings(evidence, chip, modules);
      addStarving(
        chip.type.serial ? expanderFindings(evidence, chip, reach, ofPins) : ofPins,
        modules,
      );
    }
    for (const [module, findings] of unreachableModules(chip, board).entries()) {
      if (!starved.has(module)) addStarving(findings, [module]);
    }
  }
  for (const module of integers(board.displays.length)) {
    if (!starved.has(module))
      add(moduleFindings(evidence, module, explained.pins[module]), [module]);
  }
  return [...hints.values()];
}
