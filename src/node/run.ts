import { setImmediate as pause } from "node:timers/promises";
import type { BoardSpec } from "../board/board-spec.js";
import { tee } from "../board/signals.js";
import type { ReplayOptions } from "../capture/replay.js";
import { VcdWriter } from "../capture/vcd-writer.js";
import { HdlxError } from "../common/errors.js";
import { LIMITS } from "../common/limits.js";
import { type Report, ReportBuilder, type ReportOptions } from "../diagnosis/report-builder.js";
import { runProgram } from "../firmware/run.js";
import { readLimited } from "./files.js";

export interface RunOptions extends ReportOptions, Pick<ReplayOptions, "onVcd"> {
  readonly board: BoardSpec;
  /** How much of the processor's time to run. */
  readonly durationNs: number;
  /** Takes each byte that the firmware sends on its serial port. */
  readonly onSerial?: (byte: number) => void;
  readonly onProgress?: (share: number) => void;
}

/** Runs an Intel HEX file on the processor that is wired to a board. */
export async function runFirmware(file: string, options: RunOptions): Promise<Report> {
  const { board, durationNs, onSerial, onVcd, onProgress } = options;
  if (!(durationNs > 0 && durationNs <= Number.MAX_SAFE_INTEGER)) {
    throw new HdlxError(`cannot run for ${durationNs} ns`);
  }
  const builder = new ReportBuilder(board, options);
  // The emulators load only for a run.
  const { wiredProcessor } = await import("../firmware/board-check.js");
  const processor = wiredProcessor(board);
  const program = await processor.load(file, readLimited(file, LIMITS.firmwareBytes));

  const vcd = onVcd && new VcdWriter(board, builder.board, undefined, onVcd);
  const sink = vcd ? tee(builder.sink, vcd) : builder.sink;
  const notices = await runProgram(program, builder, sink, {
    durationNs,
    clockHz: board.clockHz,
    onSerial,
    onProgress(share) {
      onProgress?.(share);
      return pause();
    },
  });
  vcd?.finish();
  return builder.finish(notices);
}
