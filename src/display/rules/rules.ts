// The rules that a display checks, and the words for breaking each.
import { formatNs, MILLISECOND } from "../../common/time.js";
import type { Part } from "../../parts/part.js";
import { pinsIn } from "../../parts/pins.js";
import { FUSION_PERIOD_NS } from "../frame.js";
import { logicOf } from "../logic.js";

/** Each rule's number, in the order of a report. Timing rules go by the datasheet's symbol. */
export const RULE = {
  tAS: 0,
  tAH: 1,
  tDS: 2,
  tDH: 3,
  tCES: 4,
  tCEH: 5,
  tW: 6,
  tWD: 7,
  tCLR: 8,
  tCLRD: 9,
  "address-change": 10,
  undriven: 11,
  flicker: 12,
  "bl-dimming": 13,
  "clear-blanked": 14,
} as const;

export type Rule = keyof typeof RULE;

export const RULES = Object.keys(RULE) as Rule[];

/** Every breach of one rule on one module. */
export interface Violation {
  readonly rule: Rule;
  readonly module: number;
  /** When it first happened. */
  readonly timeNs: number;
  readonly count: number;
  /** The worst case; negative for an edge on the wrong side of WR's; null if there is no time. */
  readonly measuredNs: number | null;
  /** The minimum, or for `flicker` the longest period. */
  readonly requiredNs: number | null;
  /** What was wrong and how to fix it. */
  readonly message: string;
  /** Set when its effect was cleared or overwritten before any text showed. */
  readonly startup?: true;
}

export function requiredNs(rule: Rule, part: Part): number | null {
  if (rule === "address-change" || rule === "undriven") return null;
  if (rule === "flicker") return logicOf(part).dimmingPeriodNs ?? 0;
  if (rule === "bl-dimming") return FUSION_PERIOD_NS;
  return part.timing[rule === "clear-blanked" ? "tCLR" : rule] ?? 0;
}

interface Breach {
  readonly measuredNs: number;
  readonly took: string;
  readonly needs: string;
  readonly neededNs: number;
  /** The pins that pick the memory cell. */
  readonly target: string;
  /** What a chip enable does to select the module, and to deselect it. */
  readonly selects: string;
  readonly deselects: string;
  /** What WR does at the edge that set-up times lead up to. */
  readonly edge: string;
  readonly pins: string;
}

const WORDING: Record<Rule, (breach: Breach) => string> = {
  tAS: ({ target, took, needs, edge }) =>
    `${target} settled ${took} before WR ${edge}; the part needs ${needs}. Set them earlier.`,
  tWD: ({ target, took, needs }) =>
    `${target} settled ${took} before WR fell; the part needs ${needs}. Set them earlier.`,
  tAH: ({ target, took, needs }) =>
    `${target} changed ${took} after the write ended; the part needs ${needs}. Wait after raising WR.`,
  tDS: ({ took, needs }) =>
    `The data settled ${took} before the write ended; the part needs ${needs}. Set it before WR falls.`,
  tDH: ({ took, needs }) =>
    `The data changed ${took} after the write ended; the part needs ${needs}. Wait after raising WR.`,
  tCES: ({ selects, measuredNs, took, needs, edge }) =>
    measuredNs < 0
      ? `A chip enable ${selects} ${took} after WR. Select the module first, then lower WR.`
      : `A chip enable ${selects} ${took} before WR ${edge}; the part needs ${needs}. Select the module earlier.`,
  tCEH: ({ deselects, measuredNs, took, needs }) =>
    measuredNs >= 0
      ? `A chip enable ${deselects} ${took} after WR; the part needs ${needs}. Keep the module selected longer.`
      : `A chip enable ${deselects} while WR was still low. Raise WR first, then deselect the module.`,
  tW: ({ took, needs }) => `The write lasted ${took}; the part needs ${needs}. Hold WR low longer.`,
  tCLR: ({ took, needs }) =>
    `CLR was low for ${took}; the part needs ${needs}. Hold it low longer.`,
  tCLRD: ({ took, needs }) =>
    `A write began ${took} after CLR rose; the part needs ${needs}. Wait after a clear, with WR high.`,
  "address-change": ({ pins, target }) =>
    `${pins} changed while WR was low, so the data also went to another place. Set the address${target.includes("CU") ? " and CU" : ""} before WR falls.`,
  undriven: ({ pins }) =>
    `A write found ${pins} undriven. Make each an output, or tie it to a rail.`,
  flicker: ({ took, needs, neededNs }) =>
    `BL pulsed with a period of ${took}, which may flicker. Keep it to ${needs} (${MILLISECOND / neededNs} kHz) or less.`,
  "bl-dimming": ({ took }) =>
    `BL pulsed with a period of ${took}, but this part is not meant to be dimmed by BL. Use BL only to blank or flash.`,
  "clear-blanked": ({ needs }) =>
    `BL was low during a clear, so nothing was cleared. Keep BL high for ${needs} while CLR is low.`,
};

/** `measuredNs` is NaN where there is nothing to measure; `pins` is a mask of those at fault. */
export function explain(rule: Rule, part: Part, measuredNs: number, pins: number): string {
  const neededNs = requiredNs(rule, part);
  const [selects, deselects] = part.activeHighEnables
    ? ["became active", "ceased to be active"]
    : ["fell", "rose"];
  const message = WORDING[rule]({
    measuredNs,
    took: formatNs(Math.abs(measuredNs)),
    needs: formatNs(neededNs ?? 0),
    neededNs: neededNs ?? 0,
    target: part.pins.includes("CU") ? "A0, A1 or CU" : "A0 or A1",
    selects,
    deselects,
    edge: part.timing.setupEdge === "falling" ? "fell" : "rose",
    pins: pinsIn(pins).join(", "),
  });
  const caveat = neededNs !== null && part.caveats?.timing;
  return caveat ? `${message} ${caveat}` : message;
}

export function inTimeOrder(violations: Violation[]): Violation[] {
  return violations.sort((a, b) => a.timeNs - b.timeNs || a.module - b.module);
}
