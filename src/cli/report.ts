// What `replay` and `run` share: their options, and what becomes of the frames and findings.

import type { Command } from "commander";
import type { Preview } from "../capture/preview.js";
import type { ReplayOptions } from "../capture/replay.js";
import { checkSeed } from "../common/random.js";
import { formatNs } from "../common/time.js";
import type { Report, ReportOptions } from "../diagnosis/report-builder.js";
import { hasFaults } from "../diagnosis/report-builder.js";
import type { Frame } from "../display/frame.js";
import { DEFAULT_PART, getPart } from "../parts/catalogue.js";
import { lookOf } from "../render/look.js";
import {
  addPartOptions,
  addPictureOptions,
  type Flags,
  type PictureFlags,
  parseNumber,
  withFont,
} from "./options.js";
import {
  drained,
  endQueue,
  extensionOf,
  FINDINGS,
  isStdoutClosed,
  notify,
  queueOutput,
} from "./output.js";
import { isAnimated } from "./pictures.js";
import { Progress } from "./progress.js";
import { REPORT_FILE_HELP, reportFile } from "./report-file.js";
import { jsonPrinter } from "./report-json.js";
import { livePrinter } from "./report-live.js";
import { fullTextPrinter, textPrinter } from "./report-text.js";
import { endInterrupted, INTERRUPTED, stoppable } from "./signals.js";

export type ReportFlags = Flags<ReportOptions> &
  PictureFlags & { readonly json?: boolean; readonly strict?: boolean; readonly all?: boolean };

export type Source = (
  options: ReportOptions &
    Pick<ReplayOptions, "onVcd" | "onPreview" | "whenReady"> & { readonly stop: AbortSignal },
  progress: Progress,
) => Promise<Report>;

interface Manner {
  /** The path of the capture or program. */
  readonly input: string;
  /** The source is a pipe, which may bring a capture as it happens. */
  readonly mayBeLive?: boolean;
  /** Ctrl-C is the usual way to end it, and no failure. */
  readonly isEndless?: boolean;
}

export function addReportOptions(command: Command): Command {
  addPartOptions(command, `the board's, or ${DEFAULT_PART}`)
    .option("-o, --output <file>", REPORT_FILE_HELP)
    .option("--json", "print the report as JSON")
    .option("--all", "list every frame, even repeats and part-written ones")
    .option("--strict", "exit with status 1 for a violation, a pin conflict or an unmet --expect")
    .option("--expect <text>", "what should show; a mismatch is traced to its cause")
    .option("--compare <part>", "say where another part would show something else")
    .option("--seed <n>", "power on with random memories, as a real part does", parseNumber);
  return addPictureOptions(command);
}

export async function report(
  flags: ReportFlags,
  source: Source,
  { input, mayBeLive, isEndless }: Manner,
): Promise<void> {
  const { output, compare, seed = 0 } = flags;
  checkSeed(seed);
  const options = withFont(flags);
  lookOf(options);
  const toText = flags.all ? fullTextPrinter : textPrinter;
  const substitute = compare && getPart(compare).name;
  const usual = flags.json ? jsonPrinter() : toText(substitute);
  const live =
    mayBeLive && !flags.json ? livePrinter(usual, Boolean(flags.all), substitute) : undefined;
  const printer = live ?? usual;
  const progress = new Progress();
  const file = output === undefined ? undefined : reportFile(output, options, input);
  const told = new Set<string>();
  const tell = (notices: readonly string[]): void => {
    notify(notices.filter((notice) => !told.has(notice)));
    for (const notice of notices) told.add(notice);
  };
  const onFrame = (frame: Frame, part: string): void => {
    file?.keep?.(frame);
    if (flags.all || flags.json) progress.clear();
    printer.frame(frame, part);
  };
  const onPreview = (preview: Preview): void => {
    progress.end();
    tell(preview.notices);
    live?.preview(preview);
    // A live capture never ends by itself.
    if (isStdoutClosed() && !file) process.exit();
  };

  const stopper = new AbortController();
  const stop = stopper.signal;
  const hooks = {
    onFrame,
    onVcd: file?.onVcd,
    onPreview: live && onPreview,
    whenReady: () => drained(stop),
    stop,
  };
  queueOutput();
  try {
    const result = await stoppable(stopper, () =>
      source({ ...options, ...hooks }, progress).finally(() => progress.clear()),
    );
    // Abandoning a slow picture must not cost the report.
    const isPrintedFirst = isAnimated(extensionOf(output ?? ""));
    if (!isPrintedFirst) await file?.save(result);

    if (result.stopped && !isEndless) process.exitCode = INTERRUPTED;
    else if (flags.strict && hasFaults(result)) process.exitCode = FINDINGS;
    tell(result.notices);
    if (result.stopped) tell([`stopped at ${formatNs(result.endNs)}: this is the report so far`]);
    printer.finish(result);
    if (!isPrintedFirst) return;
    if (result.stopped) tell([`writing ${output}. A second Ctrl-C abandons it`]);
    await drained(stop);
    await file?.save(result);
  } catch (error) {
    if (stop.aborted) process.exitCode = INTERRUPTED;
    throw error;
  } finally {
    await endQueue(stop);
    if (stop.aborted) endInterrupted();
  }
}
