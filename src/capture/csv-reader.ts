// CSV from Saleae Logic and sigrok, and what a spreadsheet makes of either.
import Papa from "papaparse";
import { HIGH, LOW, UNDRIVEN } from "../board/signals.js";
import { fileError, HdlxError } from "../common/errors.js";
import { LIMITS } from "../common/limits.js";
import { plural, quote } from "../common/text.js";
import { parseRate, SECOND } from "../common/time.js";
import {
  type CaptureReader,
  type Connection,
  CUT_SHORT,
  checkSignalCount,
  emptyCapture,
  MEND_LINE,
  type ReaderContext,
  type Signal,
  splitRange,
  tooLong,
} from "./capture.js";
import { isTimeHeading, type TimeReader, timeReader, unitOf } from "./csv-time.js";

const DELIMITERS = [",", ";", "\t", "|"];
const COMMENT = /^\s*"?(?:;|# |META )/;
const BLANK = /^[\s,;"]*$/;
/** Logic 1 can put all its channels in one number. */
const PACKED = /\[hex\]$/i;
const PACKED_CHANNELS = 16;
const MOST_TITLE_LINES = 20;

const LEVELS = new Map(
  Object.entries({ 0: LOW, 1: HIGH, false: LOW, true: HIGH, x: UNDRIVEN, z: UNDRIVEN }),
);

interface Table extends Connection {
  readonly headings: readonly string[];
  /** For each column that holds a bus as a number, its base. */
  readonly radixes: readonly (number | undefined)[];
  readonly delimiter: string;
  /** -1 when each row is one sample. */
  readonly timeColumn: number;
  readonly timeOf: TimeReader;
}

function splitCells(line: string, delimiter: string): string[] {
  const cells = line.includes('"')
    ? Papa.parse<string[]>(line.replaceAll(`${delimiter} "`, `${delimiter}"`), { delimiter })
        .data[0]
    : line.split(delimiter);
  return cells.map((cell) => cell.trim());
}

function signalOf(heading: string, channel: number): Signal {
  const packed = { name: "Channel", range: [PACKED_CHANNELS - 1, 0] as const };
  const split = PACKED.test(heading) ? packed : splitRange(heading);
  return { ...split, path: split.name, depth: 0, channel };
}

function radixOf(heading: string): number | undefined {
  const [first, last] = splitRange(heading).range ?? [];
  return PACKED.test(heading) ? 16 : first === last ? undefined : 10;
}

export class CsvReader implements CaptureReader {
  private readonly decoder = new TextDecoder();
  private rest = "";
  private line = 0;
  private table: Table | undefined;
  private rows = 0;
  private lastNs: number | undefined;
  private sharedTimes = 0;
  /** What is wrong with the first line, should it turn out not to be a title. */
  private titleFault: HdlxError | undefined;
  // What sigrok's comments say.
  private statedRateHz: number | undefined;
  private sigrokVersion: string | undefined;
  private channelNames: string[] = [];

  constructor(private readonly context: ReaderContext) {}

  push(bytes: Uint8Array): void {
    // A last CR waits, because its LF may open the next piece.
    const lines = (this.rest + this.decoder.decode(bytes, { stream: true })).split(
      /\r\n|\r(?!$)|\n/,
    );
    this.rest = lines.pop() ?? "";
    for (const line of lines) this.readLine(line);
    this.checkLength(this.rest, this.line + 1);
  }

  end(): void {
    const { file, notices } = this.context;
    try {
      this.readLine(this.rest);
    } catch (error) {
      if (!(error instanceof HdlxError && this.rows > 0)) throw error;
      notices.push(CUT_SHORT);
    }
    if (!this.table) throw this.titleFault ?? emptyCapture(file);
    if (this.lastNs !== undefined) this.table.sink.settle(this.lastNs);
    if (this.sharedTimes === 0) return;
    if (this.sharedTimes === this.rows - 1) {
      const cause = "every row has the same time. Export it as VCD, or without its time column";
      throw fileError(file, undefined, cause);
    }
    const rows = `${plural(this.sharedTimes, "row")} with the time of the row before`;
    notices.push(`${rows}: if a spreadsheet rounded the times, pulses are lost. Use the original`);
  }

  private checkLength(text: string, line: number): void {
    if (text.length > LIMITS.captureTokenBytes) throw tooLong(this.context.file, line, "a line");
  }

  private readLine(text: string): void {
    this.checkLength(text, ++this.line);
    if (BLANK.test(text) || text === "\x1a") return;
    if (COMMENT.test(text)) this.readComment(text);
    else if (this.table) this.readRow(this.table, text);
    else if (!/^"?sep=/i.test(text)) this.readHeadings(text);
  }

  private readComment(line: string): void {
    const text = line.slice(0, 10_000);
    const rate = /samplerate:\s*([\d.]+ ?\w*)/i.exec(text)?.[1];
    const channels = /channels \(\d+\/\d+\):(.*)/i.exec(text)?.[1];
    this.statedRateHz ??= parseRate(rate ?? "");
    this.sigrokVersion ??= /libsigrok (\S+)/i.exec(text)?.[1];
    if (channels)
      this.channelNames = channels
        .split(/[,;\t"]/)
        .map((name) => name.trim())
        .filter(Boolean);
  }

  private readHeadings(text: string): void {
    const { context, channelNames } = this;
    const counts = DELIMITERS.map((delimiter) => splitCells(text, delimiter).length);
    const delimiter = DELIMITERS[counts.indexOf(Math.max(...counts))];
    const cells = splitCells(text, delimiter);
    cells.length = cells.findLastIndex(Boolean) + 1;
    checkSignalCount(context.file, this.line, cells.length);

    // sigrok may write no headings, or "logic" for each, and name the channels in a comment.
    const isData = channelNames.length > 0 && cells.every((cell) => /^\d+$/.test(cell));
    const lead = cells.length - channelNames.length;
    const headings = cells.map((cell, column) =>
      isData || cell === "logic"
        ? (channelNames[column - lead] ?? (isData ? "Time" : `D${column}`))
        : cell,
    );
    const timeColumn = headings.findIndex(isTimeHeading);
    if (headings.filter((heading) => heading === headings[timeColumn]).length > 1) {
      throw this.fault("a time column for each channel. Export one row for each change", text);
    }
    const sampleRateHz = context.sampleRateHz ?? this.statedRateHz;
    const unitNs =
      timeColumn < 0
        ? sampleRateHz && SECOND / sampleRateHz
        : unitOf(headings[timeColumn], this.statedRateHz ?? sampleRateHz, this.sigrokVersion);
    if (!unitNs) {
      const advice = 'Give a VCD, or a CSV with a "Time [s]" column, or add --sample-rate';
      const fault = this.fault(`no times in this capture. ${advice}`, text);
      if (cells.length > 1) throw fault;
      this.titleFault ??= fault;
      if (this.line > MOST_TITLE_LINES) throw this.titleFault;
      return;
    }
    const signals = headings.map(signalOf).filter(({ channel }) => channel !== timeColumn);
    const connection = context.connect({ signals, sampleRateHz });
    const radixes = headings.map(radixOf);
    const timeOf = timeReader(unitNs);
    this.table = { ...connection, headings, radixes, delimiter, timeColumn, timeOf };
    if (isData) this.readRow(this.table, text);
  }

  private readRow(table: Table, text: string): void {
    const { headings, timeColumn, taps, sink } = table;
    const cells = splitCells(text, table.delimiter);
    if (cells.length < headings.length || cells.slice(headings.length).some(Boolean)) {
      const counts = `${plural(cells.length, "cell")} under ${plural(headings.length, "heading")}`;
      throw this.fault(`${counts}. ${MEND_LINE}`, text);
    }
    const time = timeColumn < 0 ? String(this.rows) : cells[timeColumn];
    const timeNs = table.timeOf(time);
    if (!(Math.abs(timeNs) <= Number.MAX_SAFE_INTEGER)) {
      throw this.fault(`${quote(time)} is not a time. Write seconds, or an ISO 8601 time`, text);
    }
    const { lastNs = timeNs } = this;
    if (timeNs < lastNs) throw this.fault("time runs backwards. Sort the rows by time", text);
    const levels = taps.map(({ channel, position }) => {
      const level = levelOf(cells[channel], table.radixes[channel], position);
      if (level !== null) return level;
      const cell = `${quote(cells[channel])} under ${quote(headings[channel])}`;
      throw this.fault(`${cell} is not a level. Export digital channels, as 0 and 1`, text);
    });

    if (timeNs > lastNs) sink.settle(lastNs);
    else if (this.rows > 0) this.sharedTimes++;
    levels.forEach((level, tap) => {
      if (level !== undefined) sink.drive(taps[tap].input, level);
    });
    this.lastNs = timeNs;
    this.rows++;
  }

  private fault(cause: string, source: string): HdlxError {
    return fileError(this.context.file, this.line, cause, source);
  }
}

/** Undefined for an empty cell, which is no change; null for one that is not a level. */
function levelOf(cell: string, radix: number | undefined, bit: number): number | undefined | null {
  if (cell === "") return undefined;
  if (!radix)
    return LEVELS.get(cell) ?? LEVELS.get(cell.toLowerCase().replace(/[.,]0{0,20}$/, "")) ?? null;
  const value = Number(radix === 16 && !/^0x/i.test(cell) ? `0x${cell}` : cell);
  return Number.isInteger(value) && value >= 0 ? Math.floor(value / 2 ** bit) % 2 : null;
}
