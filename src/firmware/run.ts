import type { Board } from "../board/board.js";
import { idleBusNotices, SharedLines } from "../board/shared-lines.js";
import type { PinSink } from "../board/signals.js";
import type { ReportBuilder } from "../diagnosis/report-builder.js";
import type { PinName } from "../parts/pins.js";
import { PinSteps } from "./pin-steps.js";
import type { Host, PinUse, Program } from "./processor.js";

export interface RunSettings
  extends Pick<Host, "durationNs" | "clockHz" | "onSerial" | "serialInput" | "presses" | "keypad"> {
  /** Told the time that has been reached. The run waits for it. */
  readonly onProgress: (timeNs: number) => Promise<void>;
  /** Ends the run at the time that it has reached. */
  readonly stop?: AbortSignal;
}

const DIRECT_PINS: readonly string[] = ["WR", "CLR", "BL", "CUE"] satisfies PinName[];

function usesOf({ moduleWires }: Board, signal: string): PinUse[] {
  return moduleWires
    .flatMap((wires) => Object.entries(wires))
    .filter(([, wire]) => wire === signal)
    .map(([pin]) => (DIRECT_PINS.includes(pin) ? "direct" : "sampled"));
}

/** Gives the processor's notices. `sink` feeds the report's board. */
export async function runProgram(
  program: Program,
  builder: ReportBuilder,
  sink: PinSink,
  { onProgress, stop, ...settings }: RunSettings,
): Promise<string[]> {
  const { board } = builder;
  const shared = new SharedLines(board, sink);
  const sensedInputs = new Set(shared.signals);
  const steps = new PinSteps(sensedInputs.size > 0 ? shared : sink, settings.durationNs);
  const notices = new Set<string>();
  let reachedNs = 0;
  const host: Host = {
    ...settings,
    inputs: new Map(board.inputs.map((signal) => [signal, board.inputIndex(signal)])),
    steps,
    sensedInputs,
    levelAt(input, timeNs) {
      steps.begin(Math.min(timeNs, settings.durationNs));
      return shared.levelFromChips(input);
    },
    notice: (text) => notices.add(text),
    report: (finding) => builder.addFinding(finding),
    usesOf: (signal) => usesOf(board, signal),
    writesBefore(timeNs) {
      steps.begin(Math.min(timeNs, settings.durationNs));
      return board.displays.reduce((sum, { activity }) => sum + activity.wrPulses, 0);
    },
    async reached(timeNs) {
      reachedNs = Math.min(timeNs, settings.durationNs);
      // Time passes on the board too, so that its frames come out while the pins rest.
      steps.begin(reachedNs);
      builder.collectFrames();
      await onProgress(reachedNs);
      stop?.throwIfAborted();
    },
  };
  try {
    await program.run(host);
    steps.finish();
  } catch (error) {
    if (!stop?.aborted || error !== stop.reason) throw error;
    steps.finish(reachedNs);
  }
  return [...notices, ...idleBusNotices(board)];
}
