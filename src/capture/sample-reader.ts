// Raw samples at a steady rate: some bytes for each, lowest first, with a bit for each channel.
import { fileError } from "../common/errors.js";
import { SECOND } from "../common/time.js";
import {
  type CaptureReader,
  type Connection,
  CUT_SHORT,
  type Edge,
  joinBytes,
  type ReaderContext,
} from "./capture.js";
import type { SessionMetadata } from "./session-metadata.js";

export class SampleReader implements CaptureReader {
  private readonly connection: Connection;
  private readonly rateHz: number;
  /** For each byte of a sample: the bits that are wired to something, and their last levels. */
  private readonly masks: Uint8Array;
  private readonly levels: Uint8Array;
  private rest: Uint8Array = new Uint8Array(0);
  private count = 0;

  constructor(
    private readonly context: ReaderContext,
    { signals, sampleBytes, sampleRateHz: statedHz, notices }: SessionMetadata,
  ) {
    const { sampleRateHz = statedHz } = context;
    if (!sampleRateHz) {
      const cause = "the session states no sample rate. Give it with --sample-rate";
      throw fileError(context.file, undefined, cause);
    }
    context.notices.push(...notices);
    this.rateHz = sampleRateHz;
    this.connection = context.connect({ signals, sampleRateHz });
    this.masks = new Uint8Array(sampleBytes);
    this.levels = new Uint8Array(sampleBytes);
    for (const { channel } of this.connection.taps) this.masks[channel >> 3] |= 1 << (channel & 7);
  }

  push(piece: Uint8Array): void {
    const bytes = this.rest.length > 0 ? joinBytes(this.rest, piece) : piece;
    const size = this.masks.length;
    const end = bytes.length - (bytes.length % size);
    const view = new DataView(bytes.buffer, bytes.byteOffset, end);
    let at = this.count === 0 ? 0 : this.nextChange(bytes, view, 0, end);
    for (; at < end; at = this.nextChange(bytes, view, at + size, end)) {
      this.step(bytes, at, this.count + at / size);
    }
    this.count += end / size;
    this.rest = new Uint8Array(bytes.subarray(end));
  }

  end(): void {
    if (this.rest.length > 0) this.context.notices.push(CUT_SHORT);
    if (this.count > 0) this.connection.sink.settle(this.timeOf(this.count));
  }

  edge(): Edge | undefined {
    if (this.count === 0) return undefined;
    return { timeNs: this.timeOf(this.count), step: "whole", isMidLine: false };
  }

  /** Most samples repeat the one before, so this is the hot loop. */
  private nextChange(bytes: Uint8Array, view: DataView, from: number, end: number): number {
    const { masks, levels } = this;
    const size = masks.length;
    for (let at = from; at < end; ) {
      for (let byte = 0; byte < size; byte++) {
        if ((bytes[at + byte] ^ levels[byte]) & masks[byte]) return at;
      }
      // Exact repeats are passed four bytes at a time.
      at += size;
      while (at + 4 <= end && view.getInt32(at, true) === view.getInt32(at - size, true)) at += 4;
      at -= at % size;
    }
    return end;
  }

  private step(bytes: Uint8Array, at: number, sample: number): void {
    const { levels } = this;
    const { taps, sink } = this.connection;
    for (let byte = 0; byte < levels.length; byte++) levels[byte] = bytes[at + byte];
    for (const { input, channel } of taps) {
      sink.drive(input, (levels[channel >> 3] >> (channel & 7)) & 1);
    }
    sink.settle(this.timeOf(sample));
  }

  /** To the picosecond, as in the other formats. */
  private timeOf(sample: number): number {
    const timeNs = Math.round(((sample * SECOND) / this.rateHz) * 1000) / 1000;
    if (timeNs <= Number.MAX_SAFE_INTEGER) return timeNs;
    const cause = `at ${this.rateHz} Hz the session lasts over 100 days. Give its rate with --sample-rate`;
    throw fileError(this.context.file, undefined, cause);
  }
}
