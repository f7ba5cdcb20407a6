import { fileError, HdlxError } from "../common/errors.js";
import { LIMITS } from "../common/limits.js";
import {
  CARRIAGE_RETURN,
  type CaptureReader,
  CUT_SHORT,
  type Edge,
  LINE_FEED,
  type ReaderContext,
  tooLong,
} from "./capture.js";
import { endOfWord, HASH, SPACE, VcdChanges, wordAt } from "./vcd-changes.js";
import { findingsIn } from "./vcd-findings.js";
import { FS_PER_NS, VcdHeader } from "./vcd-header.js";

/** Times, values and codes are ASCII, so any other byte among them belongs to a space. */
function narrowSpaces(bytes: Uint8Array): void {
  for (let at = 0; at < bytes.length; at++) if (bytes[at] > 0x7f) bytes[at] = SPACE;
}

const isLineEnd = (byte: number): boolean => byte === LINE_FEED || byte === CARRIAGE_RETURN;

/** Cuts a stream of bytes at whole words, for the header's reader and then the changes'. */
export class VcdReader implements CaptureReader {
  private readonly header: VcdHeader;
  private changes: VcdChanges | undefined;
  /** What the last piece left unfinished. */
  private rest: Uint8Array = new Uint8Array(0);
  private buffer = new Uint8Array(0);
  private headerLine = 1;
  private newline: number | undefined;
  private readonly lastLine = { isEnded: true, firstByte: 0 };

  constructor(private readonly context: ReaderContext) {
    this.header = new VcdHeader(context.file);
  }

  push(piece: Uint8Array): void {
    this.noteLastLine(piece);
    const bytes = this.afterRest(piece);
    if (endOfWord(bytes, 0) > LIMITS.captureTokenBytes) throw this.tooLong();
    this.newline ??=
      bytes.includes(LINE_FEED) || !bytes.includes(CARRIAGE_RETURN) ? LINE_FEED : CARRIAGE_RETURN;
    let end = bytes.length;
    while (end > 0 && bytes[end - 1] > SPACE) end--;
    const bodyStart = this.changes ? 0 : this.readHeader(bytes, end);
    if (this.changes && this.header.hasWideSpaces) narrowSpaces(bytes.subarray(bodyStart, end));
    if (this.changes && this.header.board) {
      for (const finding of findingsIn(bytes.subarray(bodyStart, end)))
        this.context.report?.(finding);
    }
    this.rest = bytes.subarray(this.changes?.read(bytes, bodyStart, end) ?? end);
    if (this.rest.length > LIMITS.captureTokenBytes) throw this.tooLong();
  }

  end(): void {
    let isCutShort = false;
    try {
      this.push(Uint8Array.of(SPACE));
    } catch (error) {
      // Only the last word can be at fault here, and then it is one that was cut in two.
      if (!(error instanceof HdlxError && this.changes)) throw error;
      isCutShort = true;
    }
    if (!this.changes) {
      const cause = "the file ends before $enddefinitions. Export the capture again";
      throw fileError(this.context.file, this.headerLine, cause);
    }
    this.changes.settle();
    if (isCutShort || this.rest.length > 0 || this.changes.isSkipping) {
      this.context.notices.push(CUT_SHORT);
    }
  }

  edge(): Edge | undefined {
    const { changes, rest, lastLine } = this;
    if (changes?.timeNs === undefined) return undefined;
    // sigrok puts a time and all its changes on one line. Others give each change a line.
    const step =
      rest[0] === HASH || (lastLine.isEnded && lastLine.firstByte === HASH)
        ? "whole"
        : lastLine.isEnded && rest.length === 0
          ? "open"
          : "cut";
    const lastChanges = changes.changesIn(rest);
    return { timeNs: changes.timeNs, step, isMidLine: !lastLine.isEnded, lastChanges };
  }

  private noteLastLine(piece: Uint8Array): void {
    const { lastLine } = this;
    const end = piece.findLastIndex((byte) => !isLineEnd(byte)) + 1;
    const start = piece.subarray(0, end).findLastIndex(isLineEnd) + 1;
    if (end > 0 && (start > 0 || lastLine.isEnded)) lastLine.firstByte = piece[start];
    if (piece.length > 0) lastLine.isEnded = end < piece.length;
  }

  /** Joins them in one buffer that is used again, because fresh memory is slow. */
  private afterRest(piece: Uint8Array): Uint8Array {
    const { rest } = this;
    const length = rest.length + piece.length;
    if (length > this.buffer.length) this.buffer = new Uint8Array(2 * length);
    this.buffer.set(rest);
    this.buffer.set(piece, rest.length);
    return this.buffer.subarray(0, length);
  }

  private readHeader(bytes: Uint8Array, end: number): number {
    const { header, context } = this;
    let at = 0;
    while (at < end && !header.isComplete) {
      const start = at;
      at = endOfWord(bytes, start);
      header.take(wordAt(bytes, start, at + 1), this.headerLine);
      if (bytes[at++] === this.newline) this.headerLine++;
    }
    if (!header.isComplete) return end;
    if (!header.tickFs) context.notices.push("the capture has no $timescale: taking 1 ns");
    this.changes = new VcdChanges(
      context.file,
      header.channels,
      header.tickFs ?? FS_PER_NS,
      context.connect(header),
      this.headerLine,
      this.newline ?? LINE_FEED,
    );
    return at;
  }

  private tooLong(): HdlxError {
    return tooLong(this.context.file, this.changes?.line ?? this.headerLine, "a word");
  }
}
