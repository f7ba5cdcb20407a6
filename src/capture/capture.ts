// What the VCD and CSV readers have in common.

import type { PinSink } from "../board/signals.js";
import { fileError, type HdlxError } from "../common/errors.js";
import { LIMITS, MEGABYTE } from "../common/limits.js";
import { grouped } from "../common/text.js";
import type { SignalFinding } from "../diagnosis/hints/hint.js";

export interface Signal {
  readonly name: string;
  /** The names of its scopes and its own, joined by dots. */
  readonly path: string;
  readonly depth: number;
  /** Where its values come from. Aliases share one. */
  readonly channel: number;
  /** For a bus or a bit of one: the indices of its first and last bits as written. */
  readonly range?: readonly [number, number];
  /** It has no range, but holds numbers, so it may be taken for a bus. */
  readonly isNumeric?: boolean;
  /** A second name for a channel, which counts only when it is asked for. */
  readonly isAlias?: boolean;
}

export interface CaptureHeader {
  readonly signals: readonly Signal[];
  readonly sampleRateHz?: number;
  /** The text of a board file that the capture carries. */
  readonly board?: string;
}

/** One bit of a channel, counted from the last as written. */
export interface Bit {
  readonly channel: number;
  readonly position: number;
}

export interface Tap extends Bit {
  /** The board's input that it drives. */
  readonly input: number;
}

export interface Connection {
  readonly taps: readonly Tap[];
  readonly sink: PinSink;
}

export interface ReaderContext {
  readonly file: string;
  readonly notices: string[];
  /** Takes what a saved run's processor found. */
  readonly report?: (finding: SignalFinding) => void;
  /** The user's word on the sample rate, which outranks the file's. */
  readonly sampleRateHz?: number;
  /** The user's word on a CSV's unit of time, likewise. */
  readonly timeUnit?: string;
  /** Called once, when the signals are known. */
  connect(header: CaptureHeader): Connection;
}

/** Where the bytes so far end. */
export interface Edge {
  /** Of the last step, which the reader has yet to settle. */
  readonly timeNs: number;
  /** To an `open` step more lines may add changes; a `cut` one ends in the middle of a line. */
  readonly step: "whole" | "open" | "cut";
  readonly isMidLine: boolean;
  /** The inputs and levels of a last word that only lacks the space after it. */
  readonly lastChanges?: readonly (readonly [number, number])[];
}

export interface CaptureReader {
  /** The reader keeps no reference to `bytes`. */
  push(bytes: Uint8Array): void;
  end(): void;
  /** Undefined until there is a step. */
  edge(): Edge | undefined;
  /** Makes do with the whole lines so far, where it would have waited for more. */
  hurry?(): void;
  /** Takes the place of `end` when the rest is cut off, and leaves the last step unsettled. */
  stop?(): void;
}

export const [LINE_FEED, CARRIAGE_RETURN] = [0x0a, 0x0d];

export const CUT_SHORT = "the capture is cut short: this is what it holds";
export const MEND_LINE = "Mend the line, or export the capture again";

export function emptyCapture(file: string): HdlxError {
  return fileError(file, undefined, "empty. Give a VCD, CSV or .sr capture");
}

export function tooLong(file: string, line: number, what: string): HdlxError {
  const limit = `${LIMITS.captureTokenBytes / MEGABYTE} MB`;
  return fileError(
    file,
    line,
    `${what} is over the limit of ${limit}. Check that this is a capture`,
  );
}

export function checkSignalCount(file: string, line: number, count: number): void {
  if (count <= LIMITS.captureSignals) return;
  const cause = `over the limit of ${grouped(LIMITS.captureSignals)} signals`;
  throw fileError(file, line, `${cause}. Dump only the display's scope`);
}

/** Splits `D[6:0]`, `D [3]`, `D(3)` or `D<3>` into a name and a range. */
export function splitRange(text: string): Pick<Signal, "name" | "range"> {
  const match = /[[(<] ?(-?\d{1,9})(?: ?: ?(-?\d{1,9}))? ?[\])>]$/.exec(text.slice(-32));
  const name = match ? text.slice(0, -match[0].length).trimEnd() : "";
  if (!match || name === "") return { name: text };
  return { name, range: [Number(match[1]), Number(match[2] ?? match[1])] };
}

export function joinBytes(first: Uint8Array, second: Uint8Array): Uint8Array {
  const joined = new Uint8Array(first.length + second.length);
  joined.set(first);
  joined.set(second, first.length);
  return joined;
}
