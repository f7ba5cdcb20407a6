import type { Command } from "commander";
import { printable } from "../../common/text.js";
import { parseDuration, SECOND } from "../../common/time.js";
import { loadBoard } from "../../node/load.js";
import { runFirmware } from "../../node/run.js";
import { withExamples } from "../options.js";
import { STDERR, writeTo } from "../output.js";
import { addReportOptions, type ReportFlags, report } from "../report.js";
import type { Progress } from "../terminal.js";

interface RunFlags extends ReportFlags {
  readonly board: string;
  readonly for?: number;
}

const LONGEST_SERIAL_LINE = 4096;
const LINE_FEED = 0x0a;

/** Shows the firmware's serial output a line at a time, with its control characters spelled out. */
class SerialMonitor {
  private bytes: number[] = [];

  constructor(private readonly progress: Progress) {}

  readonly take = (byte: number): void => {
    if (this.bytes.push(byte) >= LONGEST_SERIAL_LINE || byte === LINE_FEED) this.flush();
  };

  flush(): void {
    if (this.bytes.length === 0) return;
    const line = Buffer.from(this.bytes)
      .toString()
      .replace(/\r?\n$/, "");
    this.bytes = [];
    this.progress.clear();
    writeTo(STDERR, `serial: ${line.split("\t").map(printable).join("\t")}\n`);
  }
}

async function run(file: string, flags: RunFlags): Promise<void> {
  const board = await loadBoard(flags.board, flags.part);
  await report(flags, (options, progress) => {
    const serial = new SerialMonitor(progress);
    return runFirmware(file, {
      ...options,
      board,
      durationNs: flags.for ?? 5 * SECOND,
      onSerial: serial.take,
      onProgress: (share) => progress.showShare("running", share),
    }).finally(() => serial.flush());
  });
}

export function define(command: Command): void {
  command
    .argument("<firmware>", "an Intel HEX file for the ATmega328P")
    .requiredOption("--board <file>", "which of the processor's pins is on each of the display's")
    .option("--for <time>", "how much of the processor's time to run (default: 5s)", parseDuration);
  addReportOptions(command).action(run);
  withExamples(command, "run sketch.hex --board uno.json --for 5s -o sketch.gif");
}
