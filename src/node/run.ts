import { setImmediate as pause, setTimeout as sleep } from "node:timers/promises";
import { checkBoard } from "../board/board-check.js";
import type { BoardSpec } from "../board/board-spec.js";
import { expandLists } from "../board/signal-lists.js";
import { tee } from "../board/signals.js";
import type { ReplayOptions } from "../capture/replay.js";
import { VcdWriter } from "../capture/vcd-writer.js";
import {
  checkFunction,
  checkNumber,
  checkObject,
  checkOptionalSignal,
  checkOptions,
  checkText,
  listFrom,
} from "../common/arguments.js";
import { bytesOf } from "../common/content.js";
import { HdlxError } from "../common/errors.js";
import { formatNs } from "../common/time.js";
import { type Report, ReportBuilder, type ReportOptions } from "../diagnosis/report-builder.js";
import { checkPresses, checkWiredTo } from "../firmware/board-check.js";
import { Pace } from "../firmware/pace.js";
import type { PinSummary } from "../firmware/pin-survey.js";
import { surveyPins } from "../firmware/pin-survey.js";
import type { Press, Processor, Program } from "../firmware/processor.js";
import type { RunSettings } from "../firmware/run.js";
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
  /** Told of slow work before the run, such as a build. */
  readonly onStatus?: (text: string) => void;
  /** Ends the run early, with the report so far. */
  readonly stop?: AbortSignal;
  /** @internal Holds the run to the wall clock. Keys that are pushed on `keys` reach the serial port. */
  readonly live?: { readonly keys: number[] };
}

const CALLBACKS = ["onFrame", "onProgress", "onSerial", "onStatus", "onVcd"] as const;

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
  const { serial = "", libraries = [], stop } = options;
  checkText("serial", serial);
  for (const folder of listFrom("libraries", libraries)) checkText("a library's folder", folder);
  checkOptionalSignal("stop", stop);
  for (const name of CALLBACKS) {
    if (options[name] != null) checkFunction(name, options[name]);
  }
}

type Source = string | URL | Uint8Array | ArrayBuffer;

/** `checkProcessor` comes first, since opening a program may take a build. */
async function open(
  source: Source,
  options: RunOptions,
  checkProcessor?: (processor: Processor) => void,
): Promise<[Processor, Program]> {
  const content = bytesOf(source);
  const file = content ? "firmware" : pathOf("the firmware", source, "a file's path, or its bytes");
  const { board, libraries = [], presses = [], onStatus } = options;
  // The emulators load only for a run.
  const { kindOf, processorFor } = await import("./programs/program-kinds.js");
  const processor = await processorFor(content ? undefined : file, board.mcu);
  checkProcessor?.(processor);
  checkPresses(processor, listFrom("presses", presses));
  const program = content
    ? processor.load(file, content)
    : kindOf(file).open(file, { processor, libraries, clockHz: board.clockHz, onStatus });
  return [processor, await program];
}

function settingsOf(options: RunOptions): RunSettings {
  const {
    board,
    durationNs,
    onSerial,
    onProgress,
    serial = "",
    presses = [],
    stop,
    live,
  } = options;
  const serialInput = live?.keys ?? [];
  for (const byte of new TextEncoder().encode(serial).reverse()) serialInput.unshift(byte);
  const pace = live && new Pace();
  return {
    durationNs,
    clockHz: board.clockHz,
    onSerial,
    serialInput,
    presses: [...presses].sort((a, b) => a.timeNs - b.timeNs),
    stop,
    onProgress(timeNs) {
      onProgress?.(Math.min(1, timeNs / durationNs));
      const aheadMs = pace?.waitMs(timeNs) ?? 0;
      return aheadMs > 1 ? sleep(aheadMs) : pause();
    },
  };
}

function latePresses({ presses = [], durationNs }: RunOptions): string[] {
  return presses
    .filter(({ timeNs }) => timeNs >= durationNs)
    .map(
      ({ signal, timeNs }) =>
        `the press of ${signal} at ${formatNs(timeNs)} comes after the end of the run`,
    );
}

/** Runs a program on the processor that is wired to a board. Bytes may be Intel HEX or ELF. */
export async function runFirmware(
  source: string | URL | Uint8Array | ArrayBuffer,
  options: RunOptions,
): Promise<Report> {
  checkRunOptions(options);
  const { onVcd, part } = options;
  const board = expandLists(options.board);
  const builder = new ReportBuilder("run", board, options);
  const [, program] = await open(source, options, (processor) =>
    checkWiredTo(processor, board, part),
  );
  const vcd = onVcd && new VcdWriter(board, builder.board, undefined, onVcd);
  const sink = vcd ? tee(builder.sink, vcd) : builder.sink;
  const notices = await runProgram(program, builder, sink, settingsOf(options));
  vcd?.finish(builder.findings);
  return builder.finish([...latePresses(options), ...notices]);
}

/** What each of the processor's pins does, with nothing wired to it. */
export async function surveyFirmware(file: string, options: RunOptions): Promise<PinSummary[]> {
  checkRunOptions(options);
  const [processor, program] = await open(file, options);
  return surveyPins(processor, program, settingsOf(options));
}
