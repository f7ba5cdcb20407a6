import { checkBoard } from "../board/board-check.js";
import { parseBoard } from "../board/board-file.js";
import type { BoardSpec, Wires } from "../board/board-spec.js";
import { expandLists, withPins } from "../board/signal-lists.js";
import { type PinSink, tee } from "../board/signals.js";
import {
  checkChoice,
  checkFunction,
  checkObject,
  checkOptionalSignal,
  checkOptions,
  checkText,
  misuse,
} from "../common/arguments.js";
import { detectEncoding, withoutUtf8Mark } from "../common/decode.js";
import { fileError, HdlxError } from "../common/errors.js";
import { MEGABYTE } from "../common/limits.js";
import { printable } from "../common/text.js";
import { SECOND } from "../common/time.js";
import type { SignalFinding } from "../diagnosis/hints/hint.js";
import { type Report, ReportBuilder, type ReportOptions } from "../diagnosis/report-builder.js";
import type { Frame } from "../display/frame.js";
import { getPart } from "../parts/catalogue.js";
import { PIN_GROUPS, PIN_NAMES } from "../parts/pins.js";
import {
  type CaptureHeader,
  type CaptureReader,
  type Connection,
  emptyCapture,
  joinBytes,
  type ReaderContext,
} from "./capture.js";
import { collectingSink } from "./collecting-sink.js";
import { CsvReader } from "./csv-reader.js";
import { UNIT_CHOICES, unitNamed } from "./csv-time.js";
import { endingOf, IDLE_MS, type Preview, QUIET_MS, takeLastStep } from "./preview.js";
import { railNotices, readTypedPins } from "./rails.js";
import { SampleReader } from "./sample-reader.js";
import type { SessionMetadata } from "./session-metadata.js";
import { VcdReader } from "./vcd-reader.js";
import { VcdWriter } from "./vcd-writer.js";
import { wireCapture } from "./wiring.js";

export interface ReplayOptions extends ReportOptions {
  /** Default: the board that the capture carries, or one module with its pins found by name. */
  readonly board?: BoardSpec;
  /** Wires for every module, over the board's. */
  readonly pins?: Wires;
  /** For a capture that does not state its own. */
  readonly sampleRateHz?: number;
  /** The unit of a CSV's times, such as `ns` or `samples`, over what its heading says. */
  readonly timeUnit?: string;
  /** @internal They come from a command line, where 0 and 1 may be rails or channels. */
  readonly arePinsTyped?: boolean;
  /** Takes the board's inputs as a VCD file, piece by piece. */
  readonly onVcd?: (text: string) => void;
  /** What messages call the capture. Default: its file's name. */
  readonly name?: string;
  /** Told the bytes read so far, and the capture's size if it has one. */
  readonly onProgress?: (bytes: number, totalBytes: number | undefined) => void;
  /** Abandons the replay, and rejects with the signal's reason. `stop` gives the report so far. */
  readonly signal?: AbortSignal;
  /** @internal Called now and then, once the source has proved to be slower than the replay. */
  readonly onPreview?: (preview: Preview) => void;
  /** @internal The replay waits for this between pieces. */
  readonly whenReady?: () => Promise<void> | undefined;
}

/** Enough of a file to tell its encoding and format by. */
const SNIFF_BYTES = 4096;
/** No word or line over the limit can hide within one piece. */
const PIECE_BYTES = 256 * 1024;
/** Each step visits every module, so a large board takes its capture in smaller pieces. */
const LEAST_PIECE_BYTES = 1024;
/** More than a CSV's reader holds back. */
const MOST_OPENING_BYTES = 4 * MEGABYTE;
const VCD_START = /^[\s\ufffd]*\$(?:date|version|comment|timescale|scope|var)\b/im;

function checkPins(pins: Wires): void {
  checkObject("the pins", pins);
  for (const [pin, wire] of Object.entries(pins)) {
    checkChoice("a key of the pins", pin, [...PIN_NAMES, ...Object.keys(PIN_GROUPS)]);
    if (typeof wire === "string" || wire === 0 || wire === 1) continue;
    throw misuse(`pins.${printable(pin)}`, "a signal's name, 0 or 1", wire);
  }
}

/** A slip in the options should show before a large file is read, or a fault in it. */
export function checkReplayOptions(options: ReplayOptions): void {
  checkOptions(options);
  const { board = {}, pins = {}, sampleRateHz = 1, name = "" } = options;
  for (const part of [options.part, options.compare]) getPart(part);
  checkBoard(board, options.part);
  checkPins(pins);
  if (!(Number.isFinite(sampleRateHz) && sampleRateHz > 0)) {
    throw misuse("the sample rate", "above 0", sampleRateHz);
  }
  const { timeUnit = "s" } = options;
  checkText("the time unit", timeUnit);
  if (!unitNamed(timeUnit)) throw misuse("the time unit", UNIT_CHOICES, timeUnit);
  checkText("the name", name);
  for (const callback of ["onVcd", "onProgress"] as const) {
    if (options[callback] !== undefined) checkFunction(callback, options[callback]);
  }
  checkOptionalSignal("the signal", options.signal);
  checkOptionalSignal("stop", options.stop);
}

/** Plays a capture into a board, in pieces of any size and in bounded memory. */
export class Replay {
  readonly notices: string[] = [];
  private readonly context: ReaderContext;
  private start: Uint8Array = new Uint8Array(0);
  private reader: CaptureReader | undefined;
  private toUtf8 = (bytes: Uint8Array): Uint8Array => bytes;
  private builder: ReportBuilder | undefined;
  private vcd: VcdWriter | undefined;
  private sink: PinSink | undefined;
  /** For previews: all the bytes so far, until the reader has made out the signals. */
  private opening: Uint8Array | undefined;
  /** The time of the last step that a preview showed as final. */
  private restedNs: number | undefined;

  constructor(
    private readonly file: string,
    private readonly options: ReplayOptions,
  ) {
    const { sampleRateHz, timeUnit } = options;
    const connect = (header: CaptureHeader): Connection => this.connect(header);
    const report = (finding: SignalFinding): void => this.addFinding(finding);
    this.context = { file, notices: this.notices, sampleRateHz, timeUnit, connect, report };
    this.opening = options.onPreview && new Uint8Array(0);
  }

  /** How much to push at a time, so that no piece takes long. */
  get pieceBytes(): number {
    if (!this.builder) return SNIFF_BYTES;
    return Math.max(
      LEAST_PIECE_BYTES,
      Math.floor(PIECE_BYTES / this.builder.board.displays.length),
    );
  }

  /** A saved finding holds only for the wiring that it was saved with. */
  private addFinding(finding: SignalFinding): void {
    const { builder, options } = this;
    const isRewired = options.board !== undefined || Object.keys(options.pins ?? {}).length > 0;
    const isKnown = finding.signals.every((signal) => builder?.board.inputs.includes(signal));
    if (isKnown && !isRewired) builder?.addFinding(finding);
  }

  /** What is pushed from now on is the samples of this sigrok session. */
  beginSession(metadata: SessionMetadata): void {
    this.reader = new SampleReader(this.context, metadata);
  }

  push(bytes: Uint8Array): void {
    for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
      const piece = bytes.subarray(at, at + PIECE_BYTES);
      if (this.reader) this.reader.push(this.toUtf8(piece));
      else {
        this.start = joinBytes(this.start, piece);
        if (this.start.length >= SNIFF_BYTES) this.open();
      }
      this.builder?.collectFrames();
    }
    const { opening } = this;
    const isKept = opening && !this.builder && opening.length < MOST_OPENING_BYTES;
    this.opening = isKept ? joinBytes(opening, bytes) : undefined;
  }

  finish(): Report {
    (this.reader ?? this.open()).end();
    this.vcd?.finish(this.builder?.findings);
    if (!this.builder) throw emptyCapture(this.file);
    if (!this.builder.board.displays[0].hasStepped)
      this.notices.push("the capture names its signals, but has no samples");
    return this.builder.finish(this.noticesSoFar());
  }

  /** The report so far. `quietMs` is how long ago the last bytes came. */
  stop(quietMs: number): Report {
    this.hurry();
    const { builder, reader, sink } = this;
    const edge = reader?.edge();
    if (!(builder && edge && sink)) throw this.stoppedEarly();
    const { hasLastStep, isAtRest } = endingOf(builder, edge, quietMs);
    if (hasLastStep) takeLastStep(sink, edge);
    if (!builder.board.displays[0].hasStepped) throw this.stoppedEarly();
    reader?.stop?.();
    this.vcd?.finish(builder.findings);
    const isShown = hasLastStep && edge.timeNs === this.restedNs;
    return builder.finish(this.noticesSoFar(), isAtRest || isShown ? null : edge.timeNs);
  }

  /** What shows now. It leaves the report as it would have been. */
  preview(quietMs: number): Preview | undefined {
    // The first words of a VCD are proof enough, and then a fault in its header shows at once.
    if (!this.reader && VCD_START.test(new TextDecoder().decode(this.start))) this.open();
    const { builder } = this;
    if (!builder) return this.previewOpening(quietMs);
    const known = { part: builder.board.part.name, notices: this.noticesSoFar() };
    const edge = quietMs >= QUIET_MS ? this.reader?.edge() : undefined;
    if (!edge) return { ...known, frames: [], untilNs: builder.recorder.takenUntilNs };
    const { recorder, isAtRest } = endingOf(builder, edge, quietMs);
    if (!isAtRest)
      return { ...known, frames: recorder.finishCutOff(edge.timeNs), untilNs: edge.timeNs };
    this.restedNs = edge.timeNs;
    return { ...known, frames: recorder.finish(), untilNs: Number.POSITIVE_INFINITY };
  }

  /** The reader is still holding back its first lines, so another is made to do with them. */
  private previewOpening(quietMs: number): Preview | undefined {
    if (!this.opening) return undefined;
    const frames: Frame[] = [];
    const onFrame = (frame: Frame): number => frames.push(frame);
    const trial = new Replay(this.file, {
      ...this.options,
      onFrame,
      onVcd: undefined,
      onPreview: undefined,
    });
    try {
      trial.push(this.opening);
      trial.hurry();
    } catch (error) {
      if (!(error instanceof HdlxError)) throw error;
      const notice = `nothing to show yet, and Ctrl-C says more: ${error.message.split("\n")[0]}`;
      return quietMs < IDLE_MS ? undefined : { frames: [], untilNs: 0, notices: [notice] };
    }
    const preview = trial.preview(quietMs);
    this.restedNs = trial.restedNs ?? this.restedNs;
    return preview && { ...preview, frames: [...frames, ...preview.frames] };
  }

  private hurry(): void {
    if (this.start.length > 0) (this.reader ?? this.open()).hurry?.();
    this.builder?.collectFrames();
  }

  private stoppedEarly(): HdlxError {
    return fileError(
      this.file,
      undefined,
      "stopped before any samples came, so there is no report",
    );
  }

  private noticesSoFar(): string[] {
    return [...new Set(this.notices)].map(printable);
  }

  private open(): CaptureReader {
    const encoding = detectEncoding(this.start);
    if (encoding !== "utf-8") {
      const [decoder, encoder] = [new TextDecoder(encoding), new TextEncoder()];
      this.toUtf8 = (bytes) => encoder.encode(decoder.decode(bytes, { stream: true }));
    }
    const bytes = this.toUtf8(withoutUtf8Mark(this.start));
    const text = new TextDecoder().decode(bytes.subarray(0, SNIFF_BYTES));
    if (text.includes("\0")) {
      const advice = "Export the capture from its program as VCD or CSV";
      throw fileError(this.file, undefined, `not a text file. ${advice}`);
    }
    this.reader = new (VCD_START.test(text) ? VcdReader : CsvReader)(this.context);
    this.reader.push(bytes);
    return this.reader;
  }

  private connect(header: CaptureHeader): Connection {
    const { file, options } = this;
    const { sampleRateHz = header.sampleRateHz, onVcd } = options;
    const board =
      options.board ?? (header.board ? parseBoard(header.board, `the board in ${file}`) : {});
    const part = getPart(options.part ?? board.part);
    const { pins = {}, arePinsTyped } = options;
    const fitted = { ...board, part: part.name };
    const settled = arePinsTyped
      ? readTypedPins(this.context, pins, withPins(fitted, pins), header.signals)
      : pins;
    const isSignal = (text: string): boolean =>
      header.signals.some(({ name, path }) => text === name || text === path);
    const listed = expandLists(withPins(fitted, settled), isSignal);
    checkBoard(listed, part);
    const { spec, bits, notices } = wireCapture(file, header.signals, listed, part);
    this.notices.push(...notices, ...railNotices(spec, header.signals));

    const builder = new ReportBuilder("capture", spec, {
      ...options,
      isExpanded: true,
      resolutionNs: sampleRateHz ? SECOND / sampleRateHz : 0,
    });
    this.builder = builder;
    this.vcd = onVcd && new VcdWriter(spec, builder.board, sampleRateHz, onVcd);
    const taps = builder.board.inputs.flatMap((name) => {
      const bit = bits.get(name);
      return bit ? { ...bit, input: builder.board.inputIndex(name) } : [];
    });
    const sink = collectingSink(builder);
    this.sink = this.vcd ? tee(sink, this.vcd) : sink;
    return { taps, sink: this.sink };
  }
}
