// The value changes of a dump. This is the hot loop of a replay: it reads bytes, makes no strings
// for usual files, and allocates nothing.

import { HIGH, LOW, type PinSink, UNDRIVEN } from "../board/signals.js";
import { decodeBytes } from "../common/decode.js";
import { fileError, type HdlxError } from "../common/errors.js";
import { quote } from "../common/text.js";
import { type Connection, MEND_LINE } from "./capture.js";
import { FS_PER_NS } from "./vcd-header.js";

export const SPACE = 0x20;
export const HASH = 0x23;
const DOLLAR = 0x24;
const ZERO = 0x30;

const [VECTOR, SKIPPED, OTHER] = [3, 4, 5];

/** A word's first byte gives a level or one of the three kinds above. GHDL adds U, W, L, H and -. */
const KINDS = new Uint8Array(256).fill(OTHER);
for (const [kind, letters] of [
  [LOW, "0lL"],
  [HIGH, "1hH"],
  [UNDRIVEN, "xXzZuUwW-"],
  [VECTOR, "bB"],
  [SKIPPED, "rRsS"],
] as const) {
  for (const letter of letters) KINDS[letter.charCodeAt(0)] = kind;
}

const UNDECLARED = -1;
const NO_TIME = -1;

export const wordAt = (bytes: Uint8Array, from: number, to: number): string =>
  decodeBytes(bytes.subarray(from, to));

export function endOfWord(bytes: Uint8Array, from: number): number {
  let at = from;
  while (bytes[at] > SPACE) at++;
  return at;
}

/** Codes of up to four bytes, which is all that tools write, as one small integer. */
function keyOf(bytes: ArrayLike<number>, from: number, to: number): number {
  let key = 0;
  for (let at = from; at < to; at++) key = (key << 7) | (bytes[at] & 0x7f);
  return key;
}

export class VcdChanges {
  /** Set inside a `$comment`, or a `$dumpoff`, whose `x` values mean "not recorded". */
  isSkipping = false;

  private readonly shortCodes = new Int32Array(1 << 14).fill(UNDECLARED);
  private readonly longCodes = new Map<number, number>();
  /** A channel's taps are `tapStarts[channel]` up to `tapStarts[channel + 1]`. */
  private readonly tapStarts: Int32Array;
  private readonly tapInputs: Int32Array;
  private readonly tapPositions: Int32Array;
  private readonly sink: PinSink;
  private readonly times = { ticks: NO_TIME, factor: 1, divisor: 1 };
  private hasEarlyValues = false;

  constructor(
    private readonly file: string,
    private readonly channels: ReadonlyMap<string, number>,
    tickFs: number,
    { taps, sink }: Connection,
    public line: number,
    private readonly newline: number,
  ) {
    this.sink = sink;
    if (FS_PER_NS % tickFs === 0) this.times.divisor = FS_PER_NS / tickFs;
    else this.times.factor = tickFs / FS_PER_NS;
    for (const [code, channel] of channels) {
      if (!/^[!-~]{1,4}$/.test(code)) continue;
      const key = keyOf(
        Array.from(code, (letter) => letter.charCodeAt(0)),
        0,
        code.length,
      );
      if (code.length <= 2) this.shortCodes[key] = channel;
      else this.longCodes.set(key, channel);
    }
    const sorted = taps.toSorted((a, b) => a.channel - b.channel);
    this.tapInputs = Int32Array.from(sorted, ({ input }) => input);
    this.tapPositions = Int32Array.from(sorted, ({ position }) => position);
    this.tapStarts = new Int32Array(channels.size + 1);
    for (const { channel } of sorted) this.tapStarts[channel + 1]++;
    for (let at = 1; at <= channels.size; at++) this.tapStarts[at] += this.tapStarts[at - 1];
  }

  /**
   * Reads whole words up to `end`, which follows white space. Returns where it stopped: before
   * `end` only if a vector's code is still to come.
   */
  read(bytes: Uint8Array, from: number, end: number): number {
    const { shortCodes, tapStarts, tapInputs, sink, newline } = this;
    let at = this.isSkipping ? this.skipSection(bytes, from, end) : from;
    while (at < end) {
      const first = bytes[at];
      const kind = KINDS[first];
      if (kind <= UNDRIVEN && bytes[at + 1] > SPACE) {
        let channel = UNDECLARED;
        const start = at + 1;
        at += 2;
        if (bytes[at] <= SPACE) channel = shortCodes[bytes[start]];
        if (channel === UNDECLARED) {
          at = endOfWord(bytes, at);
          channel = this.channelOf(bytes, start, at);
        }
        for (let tap = tapStarts[channel]; tap < tapStarts[channel + 1]; tap++) {
          sink.drive(tapInputs[tap], kind);
        }
        this.hasEarlyValues = true;
      } else if (first === HASH) at = this.readTime(bytes, at);
      else if (first === DOLLAR) {
        at = this.readCommand(bytes, at, end);
        continue;
      } else if (first > SPACE) {
        const next = this.readPair(bytes, at, end);
        if (next === at) return at;
        at = next;
      }
      if (bytes[at++] === newline) this.line++;
    }
    return end;
  }

  /** The time of the changes that have yet to be settled. */
  get timeNs(): number | undefined {
    const { ticks, factor, divisor } = this.times;
    if (ticks !== NO_TIME) return (ticks * factor) / divisor;
    return this.hasEarlyValues ? 0 : undefined;
  }

  /** Makes a step of the changes since the last time. */
  settle(): void {
    const { ticks, factor, divisor } = this.times;
    if (ticks !== NO_TIME) this.sink.settle((ticks * factor) / divisor);
    else if (this.hasEarlyValues) this.sink.settle(0);
  }

  /** The inputs and levels that a word would drive, if it is a scalar change and cannot go on. */
  changesIn(word: Uint8Array): [number, number][] {
    const [level, code] = [KINDS[word[0]], wordAt(word, 1, word.length)];
    const channel = this.channels.get(code);
    if (this.isSkipping || !(level <= UNDRIVEN) || channel === undefined) return [];
    if ([...this.channels.keys()].some((other) => other !== code && other.startsWith(code)))
      return [];
    const inputs = this.tapInputs.subarray(this.tapStarts[channel], this.tapStarts[channel + 1]);
    return Array.from(inputs, (input) => [input, level]);
  }

  private readTime(bytes: Uint8Array, start: number): number {
    // Nine digits at a time stay in integer arithmetic.
    let ticks = 0;
    let group = 0;
    let scale = 1;
    let at = start + 1;
    for (let digit = bytes[at] - ZERO; digit >>> 0 < 10; digit = bytes[++at] - ZERO) {
      if (scale === 1e9) {
        ticks = ticks * 1e9 + group;
        group = 0;
        scale = 1;
      }
      group = (group * 10 + digit) | 0;
      scale = (scale * 10) | 0;
    }
    ticks = ticks * scale + group;
    if (bytes[at] > SPACE || at === start + 1 || at - start > 24) {
      at = endOfWord(bytes, at);
      ticks = this.unusualTime(wordAt(bytes, start, at));
    }
    const { times } = this;
    if (ticks < times.ticks) {
      throw this.fault(
        bytes,
        start,
        `time runs backwards after #${BigInt(Math.round(times.ticks))}`,
      );
    }
    if (ticks > times.ticks && ticks > 0) this.settle();
    times.ticks = ticks;
    return at;
  }

  /** Some simulators write `#12.5`. */
  private unusualTime(word: string): number {
    if (/^#\d{1,20}\.\d*$/.test(word)) return Number(word.slice(1));
    throw fileError(this.file, this.line, `${quote(word)} is not a time. ${MEND_LINE}`);
  }

  /** A value, white space and a code: a vector, a real or a string. */
  private readPair(bytes: Uint8Array, start: number, end: number): number {
    const kind = KINDS[bytes[start]];
    if (kind === OTHER) throw this.fault(bytes, start, "not a time or a value change");
    const valueEnd = endOfWord(bytes, start);
    let codeStart = valueEnd;
    let lines = 0;
    while (codeStart < end && bytes[codeStart] <= SPACE) {
      if (bytes[codeStart++] === this.newline) lines++;
    }
    if (codeStart === end) return start;
    const codeEnd = endOfWord(bytes, codeStart);
    const channel = this.channelOf(bytes, codeStart, codeEnd);
    if (kind !== SKIPPED)
      this.driveVector(bytes, kind === VECTOR ? start + 1 : start, valueEnd, channel);
    this.line += lines;
    return codeEnd;
  }

  private driveVector(bytes: Uint8Array, from: number, to: number, channel: number): void {
    const { tapStarts, tapInputs, tapPositions } = this;
    // A short value is extended with zeros, or with x or z if it starts with one.
    const leading = KINDS[bytes[from]];
    const padding = leading === HIGH ? LOW : leading;
    for (let tap = tapStarts[channel]; tap < tapStarts[channel + 1]; tap++) {
      const at = to - 1 - tapPositions[tap];
      const level = at < from ? padding : KINDS[bytes[at]];
      if (level > UNDRIVEN) throw this.fault(bytes, from - 1, "not a binary value");
      this.sink.drive(tapInputs[tap], level);
    }
    this.hasEarlyValues = true;
  }

  private channelOf(bytes: Uint8Array, from: number, to: number): number {
    let channel: number | undefined;
    if (to - from <= 2) channel = this.shortCodes[keyOf(bytes, from, to)];
    else if (to - from <= 4) channel = this.longCodes.get(keyOf(bytes, from, to));
    if (channel === undefined || channel === UNDECLARED) {
      channel = this.channels.get(wordAt(bytes, from, to));
    }
    if (channel === undefined) throw this.fault(bytes, from, "no $var declares this code");
    return channel;
  }

  private readCommand(bytes: Uint8Array, start: number, end: number): number {
    const at = endOfWord(bytes, start);
    const command = wordAt(bytes, start, at);
    if (/^\$(?:dumpvars|dumpall|dumpon|end)$/i.test(command)) return at;
    this.isSkipping = true;
    return this.skipSection(bytes, at, end);
  }

  private skipSection(bytes: Uint8Array, from: number, end: number): number {
    let at = from;
    while (at < end && this.isSkipping) {
      const start = at;
      at = endOfWord(bytes, start);
      if (at - start === 4 && wordAt(bytes, start, at).toLowerCase() === "$end")
        this.isSkipping = false;
      if (bytes[at++] === this.newline) this.line++;
    }
    return at;
  }

  private fault(bytes: Uint8Array, start: number, cause: string): HdlxError {
    const word = quote(wordAt(bytes, start, endOfWord(bytes, start)));
    return fileError(this.file, this.line, `${word}: ${cause}. ${MEND_LINE}`);
  }
}
