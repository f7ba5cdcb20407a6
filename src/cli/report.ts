// What `replay` and `run` share: their options, and what becomes of the frames and findings.

import type { Command } from "commander";
import type { ReplayOptions } from "../capture/replay.js";
import { checkSeed } from "../common/random.js";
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
import { FINDINGS, notify } from "./output.js";
import { REPORT_FILE_HELP, reportFile } from "./report-file.js";
import { jsonPrinter } from "./report-json.js";
import { fullTextPrinter, textPrinter } from "./report-text.js";
import { exitOnSignals, Progress } from "./terminal.js";

export type ReportFlags = Flags<ReportOptions> &
  PictureFlags & { readonly json?: boolean; readonly strict?: boolean; readonly all?: boolean };

type Source = (
  options: ReportOptions & Pick<ReplayOptions, "onVcd">,
  progress: Progress,
) => Promise<Report>;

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

export async function report(flags: ReportFlags, source: Source): Promise<void> {
  const { output, compare, seed = 0 } = flags;
  checkSeed(seed);
  const options = withFont(flags);
  lookOf(options);
  const toText = flags.all ? fullTextPrinter : textPrinter;
  const printer = flags.json ? jsonPrinter() : toText(compare && getPart(compare).name);
  const progress = new Progress();
  exitOnSignals();
  const file = output === undefined ? undefined : reportFile(output, options);
  const onFrame = (frame: Frame, part: string): void => {
    file?.keep?.(frame);
    if (flags.all || flags.json) progress.clear();
    printer.frame(frame, part);
  };

  const result = await source({ ...options, onFrame, onVcd: file?.onVcd }, progress).finally(() =>
    progress.clear(),
  );
  await file?.save(result);

  if (flags.strict && hasFaults(result)) process.exitCode = FINDINGS;
  notify(result.notices);
  printer.finish(result);
}
