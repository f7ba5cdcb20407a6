// A board under observation: pin changes go in, and frames and a diagnosis come out.

import type { BoardOptions } from "../board/board.js";
import { Board } from "../board/board.js";
import type { BoardSpec } from "../board/board-spec.js";
import type { PinSink } from "../board/signals.js";
import { checkFunction, checkText } from "../common/arguments.js";
import { Display, type DisplayOptions } from "../display/display.js";
import type { Frame } from "../display/frame.js";
import { optionsOfModule } from "../display/panel.js";
import type { Violation } from "../display/rules/rules.js";
import { inTimeOrder } from "../display/rules/rules.js";
import { FrameRecorder } from "../light/frame-recorder.js";
import type { PartLike } from "../parts/catalogue.js";
import { getPart } from "../parts/catalogue.js";
import { Comparison, type Difference } from "./comparison.js";
import { DarkWatch } from "./dark-watch.js";
import { type Expectation, ExpectationCheck } from "./expectation.js";
import { Evidence } from "./hints/evidence.js";
import type { Hint, SignalFinding } from "./hints/hint.js";
import { findHints } from "./hints/hints.js";
import type { StepSource } from "./mismatch.js";
import { Socket } from "./socket.js";
import type { Waveform } from "./waveforms/waveform.js";
import { WaveformRecorder } from "./waveforms/waveform-recorder.js";
import { WriteTally } from "./write-tally.js";

export interface ReportOptions extends Pick<DisplayOptions, "font" | "seed"> {
  /** Takes the place of the board's part. */
  readonly part?: PartLike;
  /** Another part to run on the same pins. */
  readonly compare?: PartLike;
  /** Text that some frame should show. */
  readonly expect?: string;
  /** Takes each frame as it is found, in place of the report, so that memory stays flat. */
  readonly onFrame?: (frame: Frame, part: string) => void;
  /** Ends the work early, with the report so far. */
  readonly stop?: AbortSignal;
}

export interface Report {
  readonly part: string;
  readonly frames: Frame[];
  readonly violations: Violation[];
  /** Shortfalls finer than the capture's sample period. */
  readonly notMeasurable: Violation[];
  readonly hints: Hint[];
  /** When the capture or run ended. */
  readonly endNs: number;
  /** It was stopped at `endNs`, before its end. */
  readonly stopped?: true;
  /** With `compare`. */
  readonly differences?: Difference[];
  /** With `compare`: the rules that the other part would find broken. */
  readonly substituteViolations?: Violation[];
  /** With `expect`. */
  readonly expectation?: Expectation;
  /** One for each violation that is not start-up, the other part's too. Not in the command's JSON. */
  readonly waveforms: Waveform[];
  /** What had to be assumed. The command prints these on stderr, and not in its JSON. */
  readonly notices: string[];
}

const recorderOf = (display: Display, module: number): WaveformRecorder =>
  new WaveformRecorder(display, module);

export class ReportBuilder {
  readonly board: Board;
  readonly sink: PinSink;
  readonly findings: SignalFinding[] = [];
  readonly recorder: FrameRecorder;

  private readonly tallies: WriteTally[];
  private readonly socket: Socket | undefined;
  private readonly comparisons: Comparison[] | undefined;
  private readonly expectation: ExpectationCheck | undefined;
  private readonly frames: Frame[] = [];
  private readonly darkWatches: DarkWatch[];
  private readonly waveformRecorders: WaveformRecorder[];

  constructor(
    private readonly source: StepSource,
    private readonly spec: BoardSpec,
    private readonly options: ReportOptions & BoardOptions,
  ) {
    const board = new Board(spec, options);
    const { compare, expect, onFrame } = options;
    if (expect !== undefined) checkText("the expected text", expect);
    if (onFrame !== undefined) checkFunction("onFrame", onFrame);
    this.board = board;
    this.recorder = new FrameRecorder(board);
    this.tallies = board.displays.map((display) => new WriteTally(display));
    this.darkWatches = board.displays.map((_, module) => new DarkWatch(module));
    this.waveformRecorders = board.displays.map(recorderOf);
    this.expectation =
      expect === undefined ? undefined : new ExpectationCheck(expect, board, this.tallies);
    if (compare === undefined) {
      this.sink = board;
      return;
    }
    const socket = new Socket(board.part, getPart(compare));
    this.socket = socket;
    const comparisons = board.displays.map(
      (display, module) =>
        new Comparison(
          display,
          new Display(compare, optionsOfModule(options, module)),
          socket,
          module,
        ),
    );
    this.comparisons = comparisons;
    this.waveformRecorders.push(
      ...comparisons.map(({ substitute }, module) => recorderOf(substitute, module)),
    );
    this.sink = {
      drive: (signal, level) => board.drive(signal, level),
      settle(timeNs) {
        for (const comparison of comparisons) comparison.beforeStep(timeNs);
        board.settle(timeNs);
        for (const comparison of comparisons) comparison.afterStep();
      },
    };
  }

  /** Call now and then, so that frames do not pile up. */
  collectFrames(): void {
    for (const frame of this.recorder.take()) this.see(frame);
  }

  addFinding(finding: SignalFinding): void {
    this.findings.push(finding);
  }

  /** A copy of the board and its recorder, on which to try a step. */
  fork(): { readonly board: Board; readonly recorder: FrameRecorder } {
    const board = new Board(this.spec, this.options);
    board.restore(this.board.save());
    return { board, recorder: this.recorder.fork(board) };
  }

  /** `cutOffNs` is when the steps were stopped, if that may be in the middle of a text. */
  finish(notices: string[], cutOffNs = this.usualCutOffNs()): Report {
    const { recorder } = this;
    const frames = cutOffNs === null ? recorder.finish() : recorder.finishCutOff(cutOffNs);
    for (const frame of frames) this.see(frame);
    const { board, comparisons, expectation } = this;
    const mismatch = expectation?.mismatch();
    const isMet = expectation !== undefined && !mismatch;
    const evidence = new Evidence(board, this.tallies, this.darkWatches, isMet, mismatch);
    const hints = findHints(evidence, this.findings);
    const substituteViolations = comparisons?.flatMap(({ substitute }, module) =>
      substitute.violations(module),
    );
    const differences = comparisons?.flatMap((comparison) => comparison.finish());
    return {
      part: board.part.name,
      frames: this.frames,
      violations: board.violations(),
      notMeasurable: board.notMeasurable(),
      hints,
      endNs: Math.round(board.timeNs),
      ...(this.options.stop?.aborted && { stopped: true }),
      ...(differences && { differences: differences.sort((a, b) => a.timeNs - b.timeNs) }),
      ...(substituteViolations && { substituteViolations: inTimeOrder(substituteViolations) }),
      ...(expectation && { expectation: expectation.finish(mismatch, hints, this.source) }),
      waveforms: this.waveformRecorders.flatMap((recorder) => recorder.finish()),
      notices: [...notices, ...(this.socket?.notices() ?? [])],
    };
  }

  private usualCutOffNs(): number | null {
    const isCutOff = this.options.stop?.aborted && !this.recorder.writes.isWholeText;
    return isCutOff ? this.board.timeNs : null;
  }

  private see(frame: Frame): void {
    const characters = [...frame.text];
    for (const watch of this.darkWatches) watch.see(frame, characters);
    this.expectation?.see(frame);
    if (this.options.onFrame) this.options.onFrame(frame, this.board.part.name);
    else this.frames.push(frame);
  }
}

/** What `--strict` asks. */
export function hasFaults(report: Report): boolean {
  const { violations, substituteViolations = [], hints, expectation } = report;
  return (
    [...violations, ...substituteViolations].some(({ startup }) => !startup) ||
    hints.some(({ kind }) => kind === "peripheral") ||
    expectation?.met === false
  );
}
