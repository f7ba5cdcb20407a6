// What to make of the end of a capture that has only paused, or has been stopped. A VCD is silent
// while no pin changes, so an idle bus and a writer that stalls in mid-text differ only in how the
// data ends, and in how long the silence lasts.

import type { PinSink } from "../board/signals.js";
import type { ReportBuilder } from "../diagnosis/report-builder.js";
import type { Frame } from "../display/frame.js";
import type { FrameRecorder } from "../light/frame-recorder.js";
import type { Edge } from "./capture.js";

/** Longer than the gaps between an analyser's packets. */
export const QUIET_MS = 300;
/** After this, even a text that fills only some of the digits is taken to be finished. */
export const IDLE_MS = 1000;

export interface Preview {
  /** Absent until the signals are known. */
  readonly part?: string;
  /** What would follow the frames given so far if the capture ended here. More data may alter them. */
  readonly frames: readonly Frame[];
  /** The last frame lasts at least until then. Infinite if the bus seems to be at rest. */
  readonly untilNs: number;
  readonly notices: readonly string[];
}

export interface Ending {
  /** Whether all the changes at the last time seem to have come. */
  readonly hasLastStep: boolean;
  /** Whether the last writes seem to be all that were meant. */
  readonly isAtRest: boolean;
  /** A spare copy of the recorder, which has had the last step if that has come. */
  readonly recorder: FrameRecorder;
}

export function takeLastStep(sink: PinSink, { timeNs, lastChanges = [] }: Edge): void {
  for (const [input, level] of lastChanges) sink.drive(input, level);
  sink.settle(timeNs);
}

export function endingOf(builder: ReportBuilder, edge: Edge, quietMs: number): Ending {
  const trial = builder.fork();
  takeLastStep(trial.board, edge);
  const isLikelyWhole = edge.step === "open" || trial.recorder.writes.isWholeText;
  const hasLastStep = edge.step === "whole" || (quietMs >= QUIET_MS && isLikelyWhole);
  const { recorder } = hasLastStep ? trial : builder.fork();
  const { isWholeText, isMidWrite } = recorder.writes;
  const isIdle = quietMs >= IDLE_MS && !edge.isMidLine && !isMidWrite;
  return { hasLastStep, isAtRest: isWholeText || isIdle, recorder };
}
