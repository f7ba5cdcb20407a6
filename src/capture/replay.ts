import { checkBoard } from "../board/board-check.js";
import { parseBoard } from "../board/board-file.js";
import type { BoardSpec, Wires } from "../board/board-spec.js";
import { expandLists, withPins } from "../board/signal-lists.js";
import { tee } from "../board/signals.js";
import {
  checkChoice,
  checkFunction,
  checkObject,
  checkOptions,
  checkText,
  misuse,
} from "../common/arguments.js";
import { detectEncoding, withoutUtf8Mark } from "../common/decode.js";
import { fileError } from "../common/errors.js";
import { printable } from "../common/text.js";
import { SECOND } from "../common/time.js";
import type { SignalFinding } from "../diagnosis/hints/hint.js";
import { type Report, ReportBuilder, type ReportOptions } from "../diagnosis/report-builder.js";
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
  /** Stops the replay at its next piece, and rejects with the signal's reason. */
  readonly signal?: AbortSignal;
}

/** Enough of a file to tell its encoding and format by. */
const SNIFF_BYTES = 4096;
/** No word or line over the limit can hide within one piece. */
const PIECE_BYTES = 256 * 1024;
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
  const { board = {}, pins = {}, sampleRateHz = 1, name = "", signal } = options;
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
  if (signal !== undefined && !(signal instanceof AbortSignal)) {
    throw misuse("the signal", "an AbortSignal", signal);
  }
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

  constructor(
    private readonly file: string,
    private readonly options: ReplayOptions,
  ) {
    const { sampleRateHz, timeUnit } = options;
    const connect = (header: CaptureHeader): Connection => this.connect(header);
    const report = (finding: SignalFinding): void => this.addFinding(finding);
    this.context = { file, notices: this.notices, sampleRateHz, timeUnit, connect, report };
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
  }

  finish(): Report {
    (this.reader ?? this.open()).end();
    this.vcd?.finish(this.builder?.findings);
    if (!this.builder) throw emptyCapture(this.file);
    if (!this.builder.board.displays[0].hasStepped)
      this.notices.push("the capture names its signals, but has no samples");
    return this.builder.finish([...new Set(this.notices)].map(printable));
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

    const builder = new ReportBuilder(spec, {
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
    return { taps, sink: this.vcd ? tee(sink, this.vcd) : sink };
  }
}
