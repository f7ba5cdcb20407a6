import { isatty } from "node:tty";
import { type Command, InvalidArgumentError, Option } from "commander";
import { HdlxError } from "../../common/errors.js";
import { MILLISECOND, parseDuration, SECOND } from "../../common/time.js";
import { LIVE_RUN_NS } from "../../firmware/pace.js";
import type { Press } from "../../firmware/processor.js";
import { runFirmware, surveyFirmware } from "../../node/run.js";
import { LiveView } from "../live.js";
import { appended, withExamples } from "../options.js";
import { notify, STDERR } from "../output.js";
import { Progress } from "../progress.js";
import type { ReportFlags, Source } from "../report.js";
import { addReportOptions, report } from "../report.js";
import { SerialMonitor } from "../serial-monitor.js";
import { surveyText } from "../survey-text.js";
import type { WiringFlags } from "../wiring.js";
import { addWiringOptions, wiredBoard } from "../wiring.js";

interface RunFlags extends ReportFlags, Omit<WiringFlags, "part"> {
  readonly mcu?: string;
  readonly for?: number;
  readonly library?: string[];
  readonly serial?: string;
  readonly press?: Press[];
  readonly live?: boolean;
}

const DEFAULT_RUN_NS = 5 * SECOND;
/** Long enough to outlast a debounce, and too short for a long press. */
const PRESS_NS = 200 * MILLISECOND;
const ESCAPES: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t", "\\": "\\" };

function parsePress(text: string, earlier: Press[] = []): Press[] {
  const [, signal, time, length] = /^\s*(\w+)\s*@([^+]+)(?:\+(.+))?$/.exec(text) ?? [];
  if (!signal)
    throw new InvalidArgumentError("Write it as D2@1.5s, or as D2@1.5s+2s to hold it for 2 s.");
  const timeNs = Number.parseFloat(time) === 0 ? 0 : parseDuration(time);
  return [...earlier, { signal, timeNs, lengthNs: length ? parseDuration(length) : PRESS_NS }];
}

function parseSerial(text: string, earlier = ""): string {
  return earlier + text.replace(/\\([nrt\\])/g, (_, letter: string) => ESCAPES[letter]);
}

async function run(file: string, flags: RunFlags): Promise<void> {
  const { processorFor } = await import("../../node/programs/program-kinds.js");
  const board = await wiredBoard(flags, (mcu) => processorFor(file, mcu));
  const settings = {
    board,
    durationNs: flags.for ?? DEFAULT_RUN_NS,
    libraries: flags.library,
    serial: flags.serial,
    presses: flags.press,
    onStatus: (text: string) => notify(isatty(STDERR) ? [text] : []),
  };
  if (flags.board === undefined && flags.pin === undefined) {
    const progress = new Progress();
    const onProgress = (share: number): void => progress.showShare("watching the pins", share);
    const pins = await surveyFirmware(file, { ...settings, onProgress }).finally(() =>
      progress.clear(),
    );
    throw new HdlxError(surveyText(process.argv.slice(2), pins, settings.durationNs));
  }

  const view = flags.live ? new LiveView() : undefined;
  const source: Source = ({ whenReady, ...options }, progress) => {
    let hasBegun = false;
    const serial = new SerialMonitor(() => (view ? view.makeRoom() : progress.clear()));
    const running = runFirmware(file, {
      ...options,
      ...settings,
      ...(view && { durationNs: flags.for ?? LIVE_RUN_NS, live: view }),
      onSerial: serial.take,
      onFrame(frame, part) {
        view?.see(frame);
        options.onFrame?.(frame, part);
      },
      onProgress(share) {
        hasBegun = true;
        if (view) view.refresh();
        else progress.showShare("running", share);
        return whenReady?.();
      },
    });
    // A build cannot be asked to stop. It is left behind, and cleaned up.
    const stoppedEarly = new Promise<never>((_, reject) => {
      options.stop.addEventListener("abort", () => {
        if (!hasBegun)
          reject(new HdlxError("stopped before the program began, so there is no report"));
      });
    });
    return Promise.race([running, stoppedEarly]).finally(() => {
      serial.flush();
      view?.close();
    });
  };
  await report(flags, source, { input: file, isEndless: flags.live });
}

export function define(command: Command): void {
  command.argument(
    "<program>",
    "a sketch (.ino) or its folder, a .hex or .elf, or MicroPython (.py)",
  );
  addWiringOptions(command, "processor's pin")
    .option("--mcu <name>", "the AVR (default: the board's, or ATmega328P)")
    .option("--library <folder>", "where else to find libraries; may be repeated", appended)
    .option("--for <time>", "how much of the processor's time to run (default: 5s)", parseDuration)
    .option("--serial <text>", "type this at the serial port; \\n is a new line", parseSerial)
    .option("--press <SIGNAL@TIME>", "hold a pin low for 200 ms; may be repeated", parsePress)
    .addOption(
      new Option("--live", "draw the display in real time, until Ctrl-C").conflicts([
        "json",
        "all",
      ]),
    );
  addReportOptions(command).action(run);
  withExamples(
    command,
    "run Clock.ino --part HPDL-1414 --pin D=D2..D8 --pin A=D9,D10 --pin WR=D11,D12 --live",
    "run firmware.hex --board uno.json --for 5s -o firmware.gif",
  );
}
