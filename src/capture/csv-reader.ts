// CSV from Saleae Logic, sigrok, DSView and WaveForms, and what a spreadsheet makes of them.
import { decodeBytes } from "../common/decode.js";
import { HdlxError } from "../common/errors.js";
import { LIMITS, MEGABYTE } from "../common/limits.js";
import { type SourceLine, splitRows } from "../common/text.js";
import {
  CARRIAGE_RETURN,
  type CaptureReader,
  CUT_SHORT,
  type Edge,
  emptyCapture,
  joinBytes,
  LINE_FEED,
  type ReaderContext,
  tooLong,
} from "./capture.js";
import { isBlank, isComment } from "./csv-cells.js";
import { outlineOf } from "./csv-outline.js";
import { Preamble } from "./csv-preamble.js";
import { CsvTable } from "./csv-table.js";

/** So much of a file is held back, because what its columns are shows only in their values. */
const MOST_HELD = { lines: 2000, length: 2 * MEGABYTE };
/** Fewer do not show which column is the time. */
const FEWEST_ROWS = 3;

/** Cuts a stream of bytes into lines, for the table that its first lines prove to hold. */
export class CsvReader implements CaptureReader {
  private rest: Uint8Array = new Uint8Array(0);
  private line = 0;
  private readonly preamble = new Preamble();
  private held: SourceLine[] = [];
  private heldLength = 0;
  private table: CsvTable | undefined;

  constructor(private readonly context: ReaderContext) {}

  push(piece: Uint8Array): void {
    const bytes = joinBytes(this.rest, piece);
    // A last CR waits, because its LF may open the next piece.
    const end = Math.max(bytes.lastIndexOf(LINE_FEED), bytes.lastIndexOf(CARRIAGE_RETURN, -2)) + 1;
    for (const text of splitRows(decodeBytes(bytes.subarray(0, end))).slice(0, -1)) this.take(text);
    this.rest = bytes.subarray(end);
    this.checkLength(this.rest.length, this.line + 1);
  }

  end(): void {
    if (this.rest.at(-1) === CARRIAGE_RETURN) this.push(Uint8Array.of(LINE_FEED));
    const last = { number: this.line + 1, text: decodeBytes(this.rest) };
    const hasLast = !isBlank(last.text);
    // A last line with no ending may be cut short, so it is no evidence unless it is all there is.
    const isAlone = hasLast && !this.table && this.held.length === 0;
    if (isAlone) this.held.push(last);
    const table = this.table ?? this.open(true);
    try {
      if (hasLast && !isAlone) table.read(last);
    } catch (error) {
      if (!(error instanceof HdlxError && table.rows > 0)) throw error;
      this.context.notices.push(CUT_SHORT);
    }
    table.end();
  }

  edge(): Edge | undefined {
    const timeNs = this.table?.lastNs;
    if (timeNs === undefined) return undefined;
    const isMidLine = this.rest.length > 0 && this.rest.at(-1) !== CARRIAGE_RETURN;
    return { timeNs, step: "whole", isMidLine };
  }

  hurry(): void {
    if (this.rest.at(-1) === CARRIAGE_RETURN) this.push(Uint8Array.of(LINE_FEED));
    if (this.table || this.held.length === 0) return;
    if (outlineOf(this.preamble, this.held).data.length >= FEWEST_ROWS) this.open(false);
  }

  stop(): void {
    this.table?.sumUp();
  }

  private take(text: string): void {
    this.checkLength(text.length, ++this.line);
    if (isBlank(text)) return;
    const line = { number: this.line, text };
    if (this.table) this.table.read(line);
    else this.hold(line);
  }

  private hold(line: SourceLine): void {
    const { text } = line;
    // Until the delimiter is known, a line that may be a row between semicolons is kept.
    if (this.preamble.read(line) || isComment(text, ";") || /^"?sep=/i.test(text)) return;
    this.heldLength += text.length;
    if (this.held.push(line) >= MOST_HELD.lines || this.heldLength >= MOST_HELD.length)
      this.open(false);
  }

  private open(isWhole: boolean): CsvTable {
    if (this.held.length === 0) throw emptyCapture(this.context.file);
    const outline = outlineOf(this.preamble, this.held);
    this.held = [];
    this.table = new CsvTable(this.context, outline, isWhole);
    for (const row of outline.data) this.table.read(row);
    return this.table;
  }

  private checkLength(length: number, line: number): void {
    if (length > LIMITS.captureTokenBytes) throw tooLong(this.context.file, line, "a line");
  }
}
