import type { Violation } from "../../display/rules/rules.js";

export interface Span {
  readonly fromNs: number;
  readonly toNs: number;
}

export interface TraceChange {
  readonly timeNs: number;
  /** "0", "1" or "z" for a pin. For a pin group, its value in hex, or its bits if any is "z". */
  readonly level: string;
}

export interface Trace {
  /** A pin, or the group `A` or `D`. */
  readonly name: string;
  readonly isGroup: boolean;
  /** The first is the level at the left edge. */
  readonly changes: readonly TraceChange[];
}

/** The pins around the worst case of a violation. Its spans may reach beyond its edges. */
export interface Waveform extends Span {
  readonly violation: Violation;
  /** When this case was found. */
  readonly timeNs: number;
  readonly traces: readonly Trace[];
  readonly measured: Span | null;
  readonly required: Span | null;
}
