// The declarations of a value change dump (IEEE 1364, section 18), a word at a time.
import { fileError, type HdlxError } from "../common/errors.js";
import { LIMITS } from "../common/limits.js";
import { quote } from "../common/text.js";
import { nsPerUnit, parseRate } from "../common/time.js";
import { type CaptureHeader, checkSignalCount, type Signal, splitRange } from "./capture.js";
import { BOARD_COMMENT } from "./vcd-writer.js";

export const FS_PER_NS = 1e6;

const NOT_PINS = /^(?:real|realtime|shortreal|real_parameter|string|event|parameter)$/;
/** More words than any declaration has; the rest of a long comment is not kept. */
const MOST_WORDS = 32;
const MOST_SOURCE_LENGTH = 200;
const WIDE_SPACE = /[^\S\t-\r ]/;
const MOST_NAME_BYTES = 64 * LIMITS.captureTokenBytes;

export class VcdHeader implements CaptureHeader {
  readonly signals: Signal[] = [];
  /** Each identifier code's channel. */
  readonly channels = new Map<string, number>();
  sampleRateHz: number | undefined;
  board: string | undefined;
  /** A tick is this many femtoseconds, which keeps the factor whole. */
  tickFs: number | undefined;
  isComplete = false;
  /** A word processor or a web page has put no-break spaces, or the like, between the words. */
  hasWideSpaces = false;

  private readonly scopes: string[] = [];
  private keyword: string | undefined;
  private words: string[] = [];
  /** The declaration as it is written, for messages. */
  private source = "";
  private line = 1;
  private variables = 0;
  private nameBytes = 0;

  constructor(private readonly file: string) {}

  /** `text` is a word and the byte of white space that ends it. */
  take(text: string, line: number): void {
    this.hasWideSpaces ||= WIDE_SPACE.test(text);
    for (const [spaced, word] of text.matchAll(/([^\s\p{Cc}]*)[\s\p{Cc}]?/gu)) {
      if (word !== "") this.takeWord(word, line);
      if (this.source.length < MOST_SOURCE_LENGTH) this.source += spaced;
    }
  }

  private takeWord(word: string, line: number): void {
    if (this.keyword === undefined) {
      // sigrok-cli can put lines of its own between the declarations.
      if (!word.startsWith("$") || word.toLowerCase() === "$end") return;
      [this.keyword, this.words, this.line, this.source] = [word.toLowerCase(), [], line, ""];
    } else if (word.toLowerCase() === "$end") {
      this.declare(this.keyword, this.words);
      this.keyword = undefined;
    } else if (this.words.length < MOST_WORDS) this.words.push(word);
  }

  private declare(keyword: string, words: readonly string[]): void {
    if (keyword === "$var") this.declareVariable(words);
    else if (keyword === "$scope") this.scopes.push(this.pathOf(words[1] ?? words[0] ?? ""));
    else if (keyword === "$upscope") this.scopes.pop();
    else if (keyword === "$timescale") this.setTimescale(words.join(" "));
    else if (keyword === "$enddefinitions") this.isComplete = true;
    else if (keyword === "$comment" && words[0] === BOARD_COMMENT)
      this.board = words.slice(1).join("");
    else if (keyword === "$comment" && /^acquisition$/i.test(words[0])) {
      this.sampleRateHz = parseRate(words.slice(-2).join(""));
    }
  }

  private pathOf(name: string): string {
    const path = this.scopes.length > 0 ? `${this.scopes.at(-1)}.${name}` : name;
    this.nameBytes += path.length;
    if (this.nameBytes <= MOST_NAME_BYTES) return path;
    throw this.fault(
      "the signals' names are over the limit of 64 MB. Dump only the display's scope",
    );
  }

  private setTimescale(text: string): void {
    const [, count, unit = ""] = /^(\d{1,12}(?:\.\d+)?)\s?(\D+)$/.exec(text) ?? [];
    this.tickFs = Math.round(Number(count) * (nsPerUnit(unit) ?? 0) * FS_PER_NS);
    if (!this.tickFs)
      throw this.fault(`${quote(text)} is not a timescale. Write it as 1ns or 10 ps`);
  }

  private declareVariable([type, size, id, ...reference]: readonly string[]): void {
    if (reference.length === 0 || !/^\d+$/.test(size) || reference.includes("$var")) {
      throw this.fault("a $var needs a type, a width, a code and a name before its $end");
    }
    checkSignalCount(this.file, this.line, ++this.variables);
    this.nameBytes += id.length;
    const channel = this.channels.get(id) ?? this.channels.size;
    this.channels.set(id, channel);
    const width = Number(size);
    const whole = reference.join(" ").replace(/^\\/, "");
    const split = splitRange(whole);
    // A number in brackets that does not match the width is an array's index, and part of the name.
    const isRange = split.range && Math.abs(split.range[0] - split.range[1]) + 1 === width;
    const { name, range } = isRange
      ? split
      : { name: whole, range: width > 1 ? ([width - 1, 0] as const) : undefined };
    const path = this.pathOf(name);
    if (NOT_PINS.test(type.toLowerCase())) return;
    this.signals.push({ name, path, depth: this.scopes.length, channel, range });
  }

  private fault(cause: string): HdlxError {
    return fileError(this.file, this.line, cause, this.source.replace(/\s*[\r\n]\s*/g, " "));
  }
}
