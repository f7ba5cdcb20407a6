// What `replay` and `run` share: their options, and what becomes of the frames and findings.

import type { Command } from "commander";
import type { ReplayOptions } from "../capture/replay.js";
import { checkSeed } from "../common/random.js";
import { MILLISECOND, SECOND } from "../common/time.js";
import type { Report, ReportOptions } from "../diagnosis/report-builder.js";
import { hasFaults } from "../diagnosis/report-builder.js";
import type { Frame } from "../display/frame.js";
import { AtomicFile } from "../node/files.js";
import { DEFAULT_PART, getPart } from "../parts/catalogue.js";
import { checkFrameCount, SHORTEST_FRAME_MS } from "../render/animation.js";
import { lookOf } from "../render/look.js";
import {
  addPartOptions,
  addPictureOptions,
  type Flags,
  type PictureFlags,
  parseNumber,
  withFont,
} from "./options.js";
import { FINDINGS, formatOf, notify } from "./output.js";
import { isAnimated, PICTURE_FORMATS, savePicture } from "./pictures.js";
import { jsonPrinter } from "./report-json.js";
import { fullTextPrinter, textPrinter } from "./report-text.js";
import { exitOnSignals, Progress } from "./terminal.js";

export type ReportFlags = Flags<ReportOptions> &
  PictureFlags & { readonly json?: boolean; readonly strict?: boolean; readonly all?: boolean };

type Source = (
  options: ReportOptions & Pick<ReplayOptions, "onVcd">,
  progress: Progress,
) => Promise<Report>;

const SHORTEST_FRAME_NS = SHORTEST_FRAME_MS * MILLISECOND;

export function addReportOptions(command: Command): Command {
  addPartOptions(command, `the board's, or ${DEFAULT_PART}`)
    .option(
      "-o, --output <file>",
      "the last frame (.png, .svg), all of them (.gif, .webp), or a .vcd",
    )
    .option("--json", "print the report as JSON")
    .option("--all", "list every frame, even repeats and part-written ones")
    .option("--strict", "exit with status 1 for a violation, or if --expect is not met")
    .option("--expect <text>", "what should show; a mismatch is traced to its cause")
    .option("--compare <part>", "say where another part would show something else")
    .option("--seed <n>", "power on with random memories, as a real part does", parseNumber);
  return addPictureOptions(command);
}

/** Keeps what a picture needs: the last frame, or one for each slot of an animation. */
function keepFrame(kept: Frame[], frame: Frame, isAnimation: boolean): void {
  const slotOf = ({ timeNs }: Frame): number => Math.floor(timeNs / SHORTEST_FRAME_NS);
  const last = kept.at(-1);
  if (last && (!isAnimation || slotOf(last) === slotOf(frame))) kept.pop();
  checkFrameCount(kept.push(frame), "Use a shorter capture or run");
}

export async function report(flags: ReportFlags, source: Source): Promise<void> {
  const { output, compare, seed = 0 } = flags;
  checkSeed(seed);
  const format = output === undefined ? "" : formatOf(output, [...PICTURE_FORMATS, "vcd"]);
  const options = withFont(flags);
  lookOf(options);
  const toText = flags.all ? fullTextPrinter : textPrinter;
  const printer = flags.json ? jsonPrinter() : toText(compare && getPart(compare).name);
  const progress = new Progress();
  const frames: Frame[] = [];
  const onFrame = (frame: Frame, part: string): void => {
    keepFrame(frames, frame, isAnimated(format));
    if (flags.all || flags.json) progress.clear();
    printer.frame(frame, part);
  };

  exitOnSignals();
  const vcd = output && format === "vcd" ? new AtomicFile(output) : undefined;
  const onVcd = vcd && ((text: string): void => vcd.write(text));
  const result = await source({ ...options, onFrame, onVcd }, progress).finally(() =>
    progress.clear(),
  );
  if (vcd) vcd.commit();
  else if (output) {
    // Where the capture ends on its last frame, that frame still gets long enough to be seen.
    const lastNs = frames[frames.length - 1].timeNs;
    const endNs = result.endNs - lastNs < SHORTEST_FRAME_NS ? lastNs + SECOND : result.endNs;
    await savePicture(output, { frames, endNs }, { ...options, part: result.part });
  }

  if (flags.strict && hasFaults(result)) process.exitCode = FINDINGS;
  notify(result.notices);
  printer.finish(result);
}
