// A timeline that is printed as a capture comes in, and not when it ends.

import type { Preview } from "../capture/preview.js";
import { plural } from "../common/text.js";
import type { Report } from "../diagnosis/report-builder.js";
import type { Frame } from "../display/frame.js";
import { NOTICED_NS, Timeline } from "../light/timeline.js";
import { printLines } from "./output.js";
import { frameLine, printFindings, type ReportPrinter } from "./report-text.js";

export interface LivePrinter extends ReportPrinter {
  preview(preview: Preview): void;
}

/** Frames of so many digits in all are kept, while it is not known whether the capture is live. */
const MOST_KEPT_DIGITS = 20_000;

const aside = (text: string): string => `${"…".padStart(15)}  ${text}`;

/** Prints lines before they are certain, and owns up if they prove wrong. */
class EarlyLines {
  private unconfirmed: string[] = [];

  /** `lines` are all that are expected after the last confirmed one. */
  expect(lines: readonly string[]): void {
    const differsAt = lines.findIndex((line, at) => line !== this.unconfirmed[at]);
    if (differsAt < 0) return;
    this.withdrawFrom(differsAt);
    printLines(lines.slice(differsAt));
    this.unconfirmed = [...lines];
  }

  confirm(line: string): void {
    this.expect([line]);
    this.unconfirmed.shift();
  }

  withdrawFrom(at: number): void {
    const { length } = this.unconfirmed.splice(at);
    const lines = length === 1 ? "the line" : `the ${plural(length, "line")}`;
    if (length > 0) printLines([aside(`the capture had only paused: ignore ${lines} above`)]);
  }
}

/** Leaves the report to `usual` unless a preview comes. With `isFull` it lists every frame. */
export function livePrinter(
  usual: ReportPrinter,
  isFull: boolean,
  substitute: string | undefined,
): LivePrinter {
  const lines = new EarlyLines();
  const list = (frame: Frame): void => lines.confirm(frameLine(frame));
  const timeline = new Timeline(list);
  const add = isFull ? list : (frame: Frame): void => timeline.add(frame);
  const kept: Frame[] = [];
  /** The latest of those that were not kept. */
  let latest: Frame | undefined;
  let isLive = false;

  function goLive(part: string): void {
    isLive = true;
    // A full list has been printed all along.
    if (isFull && kept.length > 0) return;
    printLines([part]);
    for (const frame of kept.splice(0)) add(frame);
    if (!latest) return;
    timeline.finish();
    printLines([aside("more frames: see them with --all")]);
    add(latest);
  }

  return {
    frame(frame, part) {
      if (isLive) return add(frame);
      usual.frame(frame, part);
      if (kept.length * frame.codes.length < MOST_KEPT_DIGITS) kept.push(frame);
      else latest = frame;
    },
    preview({ part, frames, untilNs }) {
      if (part === undefined) return;
      if (!isLive) goLive(part);
      const expected = isFull
        ? frames.filter(({ timeNs }) => untilNs - timeNs >= NOTICED_NS)
        : timeline.preview(frames, untilNs);
      lines.expect(expected.map(frameLine));
    },
    finish(report: Report) {
      if (!isLive) return usual.finish(report);
      timeline.finish();
      lines.withdrawFrom(0);
      printFindings(report, substitute);
    },
  };
}
