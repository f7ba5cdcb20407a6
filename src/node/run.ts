import { setImmediate as pause } from "node:timers/promises";
import { checkBoard } from "../board/board-check.js";
import type { BoardSpec } from "../board/board-spec.js";
import { tee } from "../board/signals.js";
import type { ReplayOptions } from "../capture/replay.js";
import { VcdWriter } from "../capture/vcd-writer.js";
import { checkFunction, checkNumber, checkObject, checkOptions } from "../common/arguments.js";
import { bytesOf } from "../common/content.js";
import { HdlxError } from "../common/errors.js";
import { LIMITS } from "../common/limits.js";
import { type Report, ReportBuilder, type ReportOptions } from "../diagnosis/report-builder.js";
import { runProgram } from "../firmware/run.js";
import { pathOf, readLimited } from "./files.js";

export interface RunOptions extends ReportOptions, Pick<ReplayOptions, "onVcd"> {
  readonly board: BoardSpec;
  /** How much of the processor's time to run. */
  readonly durationNs: number;
  /** Takes each byte that the firmware sends on its serial port. */
  readonly onSerial?: (byte: number) => void;
  readonly onProgress?: (share: number) => void;
}

const CALLBACKS = ["onFrame", "onProgress", "onSerial", "onVcd"] as const;

function checkRunOptions(options: RunOptions): void {
  checkOptions(options);
  const { board, durationNs } = options;
  checkObject("board", board);
  checkBoard(board, options.part);
  checkNumber("durationNs", durationNs);
  if (durationNs <= 0 || durationNs > Number.MAX_SAFE_INTEGER) {
    throw new HdlxError(
      `cannot run for ${durationNs} ns. Give a durationNs above 0 and below 2^53`,
    );
  }
  for (const name of CALLBACKS) {
    if (options[name] != null) checkFunction(name, options[name]);
  }
}

/** Runs Intel HEX, from a file or as bytes, on the processor that is wired to a board. */
export async function runFirmware(
  source: string | URL | Uint8Array | ArrayBuffer,
  options: RunOptions,
): Promise<Report> {
  const content = bytesOf(source);
  const file = content ? "firmware" : pathOf("the firmware", source, "a file's path, or its bytes");
  checkRunOptions(options);
  const { board, durationNs, onSerial, onVcd, onProgress } = options;
  const builder = new ReportBuilder(board, options);
  // The emulators load only for a run.
  const { wiredProcessor } = await import("../firmware/board-check.js");
  const processor = wiredProcessor(board, options.part);
  const program = await processor.load(file, content ?? readLimited(file, LIMITS.firmwareBytes));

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
