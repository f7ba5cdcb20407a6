import type { PinSink } from "../board/signals.js";
import type { ReportBuilder } from "../diagnosis/report-builder.js";
import { PinSteps } from "./pin-steps.js";
import type { Host, Program } from "./processor.js";

export interface RunSettings extends Pick<Host, "durationNs" | "clockHz" | "onSerial"> {
  /** Told the share that is done. The run waits for it. */
  readonly onProgress: (share: number) => Promise<void>;
}

/** Gives the processor's notices. `sink` feeds the report's board. */
export async function runProgram(
  program: Program,
  builder: ReportBuilder,
  sink: PinSink,
  { onProgress, ...settings }: RunSettings,
): Promise<string[]> {
  const { board } = builder;
  const steps = new PinSteps(sink, settings.durationNs);
  const notices = new Set<string>();
  await program.run({
    ...settings,
    inputs: new Map(board.inputs.map((signal) => [signal, board.inputIndex(signal)])),
    steps,
    notice: (text) => notices.add(text),
    reached(timeNs) {
      builder.collectFrames();
      return onProgress(Math.min(1, timeNs / settings.durationNs));
    },
  });
  steps.finish();
  return [...notices];
}
