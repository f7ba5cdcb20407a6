// What the two drawings of a waveform share. A place is a share of the width, from 0 to 1.

import { formatNs } from "../common/time.js";
import type { Span, Trace, Waveform } from "../diagnosis/waveforms/waveform.js";

export interface Stretch {
  readonly from: number;
  readonly to: number;
}

export interface Mark extends Stretch {
  readonly role: "measured" | "required";
  readonly label: string;
}

function stretchOf(view: Span, { fromNs, toNs }: Span): Stretch {
  const placeOf = (timeNs: number): number => (timeNs - view.fromNs) / (view.toNs - view.fromNs);
  return { from: placeOf(fromNs), to: placeOf(toNs) };
}

export function levelsOf(view: Span, { changes }: Trace): (Stretch & { level: string })[] {
  return changes.map(({ timeNs, level }, at) => ({
    level,
    ...stretchOf(view, { fromNs: timeNs, toNs: changes[at + 1]?.timeNs ?? view.toNs }),
  }));
}

export function marksOf(waveform: Waveform): Mark[] {
  const { violation, timeNs, measured, required } = waveform;
  const { rule, measuredNs, requiredNs } = violation;
  const when = `at ${formatNs(Math.round(timeNs))}`;
  if (!measured || measuredNs === null) {
    const moment = stretchOf(waveform, { fromNs: timeNs, toNs: timeNs });
    return [{ role: "measured", label: when, ...moment }];
  }
  const side = measuredNs >= 0 ? "" : rule === "tCES" ? " late" : " early";
  const took = `${formatNs(Math.abs(measuredNs))}${side}, ${when}`;
  const marks: Mark[] = [{ role: "measured", label: took, ...stretchOf(waveform, measured) }];
  if (!required || requiredNs === null) return marks;
  const needs = `${rule === "flicker" ? "at most" : "needs"} ${formatNs(requiredNs)}`;
  return [...marks, { role: "required", label: needs, ...stretchOf(waveform, required) }];
}

/** Gives the scale where no measurement does. */
export function captionOf({ measured, required, fromNs, toNs }: Waveform): string {
  const hasScale = [measured, required].some((span) => span && span.toNs > span.fromNs);
  return hasScale ? "" : `${formatNs(Number((toNs - fromNs).toPrecision(3)))} across`;
}
