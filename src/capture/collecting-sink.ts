import type { PinSink } from "../board/signals.js";
import type { ReportBuilder } from "../diagnosis/report-builder.js";

/** A step can make a frame, whose size grows with the modules, so their product is bounded. */
const MODULE_STEPS = 8192;
/** Each collection visits every change that is still queued, which must not outweigh the steps. */
const FEWEST_STEPS = 32;

/** The builder's sink, from which frames are collected often enough that they never pile up. */
export function collectingSink(builder: ReportBuilder): PinSink {
  const { sink, board } = builder;
  // One module's frames are small enough to wait for the end of a piece, and its steps stay fast.
  if (board.displays.length === 1) return sink;
  const period = Math.max(FEWEST_STEPS, Math.floor(MODULE_STEPS / board.displays.length));
  let stepsLeft = period;
  return {
    drive: (signal, level) => sink.drive(signal, level),
    settle(timeNs) {
      sink.settle(timeNs);
      if (--stepsLeft > 0) return;
      stepsLeft = period;
      builder.collectFrames();
    },
  };
}
