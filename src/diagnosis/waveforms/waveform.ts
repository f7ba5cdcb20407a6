import type { Violation } from "../../display/rules/rules.js";

export interface Span {
  readonly fromNs: number;
  readonly toNs: number;
}

export interface TraceChange {
  readonly timeNs: number;
  /**
   * "0", "1" or "z" for a pin. For a pin group, its value, as "3" or "0x41", or its bits if only
   * some are "z". Empty where the level is not known.
   */
  readonly level: string;
}

export interface Trace {
  /** A pin, or the group `A` or `D`. */
  readonly name: string;
  readonly isGroup: boolean;
  /** The first is the level at the left edge. */
  readonly changes: readonly TraceChange[];
}

/** The pins around the worst case of a violation. */
export interface Waveform extends Span {
  readonly violation: Violation;
  /** When this case was found. */
  readonly timeNs: number;
  readonly traces: readonly Trace[];
  readonly measured: Span | null;
  readonly required: Span | null;
}

/** A start-up violation has none, nor has a shortfall that is not measurable. */
export function waveformOf(
  { waveforms }: { readonly waveforms: readonly Waveform[] },
  { rule, module, timeNs, message }: Violation,
): Waveform | undefined {
  return waveforms.find(
    ({ violation: drawn }) =>
      drawn.rule === rule &&
      drawn.module === module &&
      drawn.timeNs === timeNs &&
      drawn.message === message,
  );
}
