import { setImmediate as pause } from "node:timers/promises";
import type { BoardSpec } from "../board/board-spec.js";
import { tee } from "../board/signals.js";
import type { ReplayOptions } from "../capture/replay.js";
import { VcdWriter } from "../capture/vcd-writer.js";
import { LIMITS } from "../common/limits.js";
import { type Report, ReportBuilder, type ReportOptions } from "../diagnosis/report-builder.js";
import { checkFirmwareBoard } from "../firmware/pin-names.js";
import { readLimited } from "./files.js";

export interface RunOptions extends ReportOptions, Pick<ReplayOptions, "onVcd"> {
  readonly board: BoardSpec;
  /** How much of the processor's time to run. */
  readonly durationNs: number;
  /** Takes each byte that the firmware sends on its serial port. */
  readonly onSerial?: (byte: number) => void;
  readonly onProgress?: (share: number) => void;
}

/** Runs an Intel HEX file on an ATmega328P that is wired to a board. */
export async function runFirmware(file: string, options: RunOptions): Promise<Report> {
  const { board, durationNs, onSerial, onVcd, onProgress } = options;
  const builder = new ReportBuilder(board, options);
  checkFirmwareBoard(board);
  const { parseHex } = await import("../firmware/hex-file.js");
  const firmware = parseHex(file, readLimited(file, LIMITS.firmwareBytes));

  const { runSlices } = await import("../firmware/run.js");
  const vcd = onVcd && new VcdWriter(board, builder.board, undefined, onVcd);
  const sink = vcd ? tee(builder.sink, vcd) : builder.sink;
  const settings = { durationNs, clockHz: board.clockHz, onSerial };
  for (const share of runSlices(firmware, builder, sink, settings)) {
    onProgress?.(share);
    await pause();
  }
  vcd?.finish();
  return builder.finish([]);
}
