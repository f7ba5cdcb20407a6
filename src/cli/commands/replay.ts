import { isatty } from "node:tty";
import { type Command, InvalidArgumentError } from "commander";
import type { Wires } from "../../board/board-spec.js";
import { HdlxError } from "../../common/errors.js";
import { MEGABYTE } from "../../common/limits.js";
import { parseRate } from "../../common/time.js";
import { loadBoard } from "../../node/load.js";
import { replay } from "../../node/replay.js";
import { isPinName, PIN_GROUPS } from "../../parts/pins.js";
import { withExamples } from "../options.js";
import { STDIN } from "../output.js";
import { addReportOptions, type ReportFlags, report } from "../report.js";

interface ReplayFlags extends ReportFlags {
  readonly board?: string;
  readonly pin?: Wires;
  readonly sampleRate?: number;
  readonly timeUnit?: string;
}

function parsePin(text: string, earlier: Wires = {}): Wires {
  const [, pin, wire] = /^\s*(\w+)\s*=\s*(.+)$/s.exec(text) ?? [];
  if (!pin) throw new InvalidArgumentError("Write it as WR=Channel3, or CE1=GND for a rail.");
  const name = pin.toUpperCase().replace(/^CE$/, "CE1");
  const isKnown = isPinName(name) || name in PIN_GROUPS;
  const signal = wire.trim();
  return { ...earlier, [isKnown ? name : pin]: /^[01]$/.test(signal) ? Number(signal) : signal };
}

function parseSampleRate(text: string): number {
  const rate = parseRate(text);
  if (rate) return rate;
  throw new InvalidArgumentError("Write it as 24MHz or 500kHz.");
}

async function run(capture: string, flags: ReplayFlags): Promise<void> {
  if (capture === "-" && isatty(STDIN)) throw new HdlxError("pipe a capture in, or name its file");
  const board = flags.board === undefined ? undefined : await loadBoard(flags.board, flags.part);
  await report(flags, (options, progress) =>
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
    }),
  );
}

export function define(command: Command): void {
  command
    .argument("<capture>", "a VCD, CSV or .sr file, plain or gzipped; - reads stdin")
    .option("--board <file>", "which signal is on each pin (default: found by name)")
    .option("--pin <PIN=SIGNAL>", "one pin's signal, or GND or VCC; may be repeated", parsePin)
    .option("--sample-rate <rate>", "such as 24MHz, if the capture does not say", parseSampleRate)
    .option("--time-unit <unit>", "of a CSV's times, such as ns or samples, if it does not say");
  addReportOptions(command).action(run);
  withExamples(
    command,
    "replay capture.vcd",
    'replay digital.csv --pin WR=Channel3 --expect "Hey!"',
  );
}
