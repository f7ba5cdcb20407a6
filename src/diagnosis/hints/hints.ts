// The faults that owners report most. A wrong hint costs an evening, so each needs good evidence.

import { integers } from "../../common/lists.js";
import { ADDRESS, DATA, PIN, pinsIn } from "../../parts/pins.js";
import { unwrittenAddresses } from "./address-lines.js";
import { chipFindings, modulesFedBy, unreachableModules } from "./chip-pins.js";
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
import type { Finding, Hint } from "./hint.js";
import { linesOnOneWire, linesOnRails } from "./lines.js";

type Check = (evidence: Evidence, module: number) => Finding[];

/** What the pins show directly. A new hint is a function in a file beside this, and a word here. */
const PIN_CHECKS: readonly Check[] = [
  linesOnRails,
  linesOnOneWire,
  undrivenPins,
  openGate,
  closedGate,
  heldClear,
  heldCursorSelect,
  leftBlanked,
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

function moduleFindings(evidence: Evidence, module: number): Finding[] {
  const isFaulty = (mask: number): boolean => {
    const wires = pinsIn(mask).map((pin) => evidence.wireOf(module, pin));
    const isUndriven = evidence.undrivenPins(module).some((pin) => PIN[pin] & mask);
    return (
      isUndriven || new Set(wires.filter((wire) => typeof wire === "string")).size < wires.length
    );
  };
  const guesses = isFaulty(DATA) ? [] : CODE_CHECKS.map((check) => check(evidence, module));
  return [
    ...PIN_CHECKS.flatMap((check) => check(evidence, module)),
    ...(isFaulty(ADDRESS) ? [] : unwrittenAddresses(evidence, module)),
    ...(guesses.find((findings) => findings.length > 0) ?? []).filter(
      ([kind]) => !contradicts(evidence, kind),
    ),
  ];
}

export function findHints(evidence: Evidence): Hint[] {
  const { board } = evidence;
  const hints = new Map<string, Hint>();
  const add = (findings: readonly Finding[], modules: readonly number[]): void => {
    for (const [kind, message] of findings) {
      const hint = hints.get(message) ?? { kind, modules: [], message };
      hint.modules.push(...modules);
      hints.set(message, hint);
    }
  };

  // Behind a stopped chip, a module shows only symptoms.
  const starved = new Set<number>();
  const addStarving = (findings: readonly Finding[], modules: readonly number[]): void => {
    add(findings, modules);
    if (findings.length > 0) for (const module of modules) starved.add(module);
  };
  for (const chip of board.chips) {
    const modules = modulesFedBy(chip, board);
    if (modules.length > 0) addStarving(chipFindings(evidence, chip, modules), modules);
    for (const [module, findings] of unreachableModules(chip, board).entries()) {
      if (!starved.has(module)) addStarving(findings, [module]);
    }
  }
  for (const module of integers(board.displays.length)) {
    if (!starved.has(module)) add(moduleFindings(evidence, module), [module]);
  }
  return [...hints.values()];
}
