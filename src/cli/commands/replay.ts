import fs from "node:fs";
import { isatty } from "node:tty";
import { type Command, InvalidArgumentError } from "commander";
import { HdlxError } from "../../common/errors.js";
import { MEGABYTE } from "../../common/limits.js";
import { parseRate } from "../../common/time.js";
import { onFile } from "../../node/files.js";
import { loadBoard } from "../../node/load.js";
import { replay } from "../../node/replay.js";
import { withExamples } from "../options.js";
import { STDIN } from "../output.js";
import { addReportOptions, type ReportFlags, report, type Source } from "../report.js";
import type { WiringFlags } from "../wiring.js";
import { addWiringOptions } from "../wiring.js";

interface ReplayFlags extends ReportFlags, Omit<WiringFlags, "part"> {
  readonly sampleRate?: number;
  readonly timeUnit?: string;
}

function parseSampleRate(text: string): number {
  const rate = parseRate(text);
  if (rate) return rate;
  throw new InvalidArgumentError("Write it as 24MHz or 500kHz.");
}

async function run(capture: string, flags: ReplayFlags): Promise<void> {
  if (capture === "-" && isatty(STDIN)) throw new HdlxError("pipe a capture in, or name its file");
  const board = flags.board === undefined ? undefined : await loadBoard(flags.board, flags.part);
  const stats = onFile(capture, () =>
    capture === "-" ? fs.fstatSync(STDIN) : fs.statSync(capture),
  );
  const source: Source = (options, progress) =>
    replay(capture === "-" ? process.stdin : capture, {
      ...options,
      board,
      pins: flags.pin,
      arePinsTyped: true,
      sampleRateHz: flags.sampleRate,
      timeUnit: flags.timeUnit,
      onProgress: (bytes, total) =>
        total
          ? progress.showShare("reading", bytes / total)
          : progress.show(`read ${Math.round(bytes / MEGABYTE)} MB`),
    });
  await report(flags, source, { input: capture, mayBeLive: !stats.isFile() });
}

export function define(command: Command): void {
  command.argument("<capture>", "a VCD, CSV or .sr file, plain or gzipped; - reads stdin");
  addWiringOptions(command, "signal")
    .option("--sample-rate <rate>", "such as 24MHz, if the capture does not say", parseSampleRate)
    .option("--time-unit <unit>", "of a CSV's times, such as ns or samples, if it does not say");
  addReportOptions(command).action(run);
  withExamples(
    command,
    "replay capture.vcd",
    'replay digital.csv --pin WR=Channel3 --expect "Hey!"',
  );
}
