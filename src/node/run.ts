import { setImmediate as pause } from "node:timers/promises";
import { checkBoard } from "../board/board-check.js";
import type { BoardSpec } from "../board/board-spec.js";
import { tee } from "../board/signals.js";
import type { ReplayOptions } from "../capture/replay.js";
import { VcdWriter } from "../capture/vcd-writer.js";
import { checkFunction, checkNumber, checkObject, checkOptions } from "../common/arguments.js";
import { bytesOf } from "../common/content.js";
import { HdlxError } from "../common/errors.js";
import { type Report, ReportBuilder, type ReportOptions } from "../diagnosis/report-builder.js";
import type { Press } from "../firmware/processor.js";
import { runProgram } from "../firmware/run.js";
import { pathOf } from "./files.js";

export interface RunOptions extends ReportOptions, Pick<ReplayOptions, "onVcd"> {
  readonly board: BoardSpec;
  /** How much of the processor's time to run. */
  readonly durationNs: number;
  /** Takes each byte that the firmware sends on its serial port. */
  readonly onSerial?: (byte: number) => void;
  readonly onProgress?: (share: number) => void;
  /** Folders of Arduino libraries, or of MicroPython modules. */
  readonly libraries?: readonly string[];
  /** What is typed at the serial port, as UTF-8. */
  readonly serial?: string;
  readonly presses?: readonly Press[];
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
  const {
    board,
    durationNs,
    onSerial,
    onVcd,
    onProgress,
    libraries = [],
    serial = "",
    presses = [],
  } = options;
  const builder = new ReportBuilder(board, options);
  // The emulators load only for a run.
  const { kindOf, processorFor } = await import("./programs/program-kinds.js");
  const { checkWiredTo } = await import("../firmware/board-check.js");
  const processor = await processorFor(content ? undefined : file, board.mcu);
  checkWiredTo(processor, board, options.part);
  const program = await (content
    ? processor.load(file, content)
    : kindOf(file).open(file, { processor, libraries }));

  const vcd = onVcd && new VcdWriter(board, builder.board, undefined, onVcd);
  const sink = vcd ? tee(builder.sink, vcd) : builder.sink;
  const notices = await runProgram(program, builder, sink, {
    durationNs,
    clockHz: board.clockHz,
    onSerial,
    serialInput: [...new TextEncoder().encode(serial)],
    presses: presses.toSorted((a, b) => a.timeNs - b.timeNs),
    onProgress(share) {
      onProgress?.(share);
      return pause();
    },
  });
  vcd?.finish();
  return builder.finish(notices);
}
