// Feeds a stream to a replay, unpacking it if it is gzip.
import { misuse } from "../common/arguments.js";
import { bytesOf } from "../common/content.js";
import type { HdlxError } from "../common/errors.js";
import type { Report } from "../diagnosis/report-builder.js";
import { Replay, type ReplayOptions } from "./replay.js";
import type { ByteStream } from "./source.js";

/** What Node and a browser each do in their own way. */
export interface Platform {
  /** Gives all that a file holds, and a notice if it is cut short. */
  gunzip(
    name: string,
    chunks: AsyncIterable<Uint8Array>,
    notices: string[],
  ): AsyncIterable<Uint8Array>;
  readError(name: string, error: unknown): HdlxError;
}

const GZIP_FIRST_BYTE = 0x1f;

async function* startingWith<T>(first: T, rest: AsyncIterable<T>): AsyncGenerator<T> {
  yield first;
  yield* rest;
}

export async function replayStream(
  stream: ByteStream,
  options: ReplayOptions,
  { gunzip, readError }: Platform,
): Promise<Report> {
  const { name = stream.name, onProgress, signal } = options;
  async function* read(): AsyncGenerator<unknown> {
    try {
      yield* stream.chunks;
    } catch (error) {
      throw readError(name, error);
    }
  }
  async function* counted(): AsyncGenerator<Uint8Array> {
    let count = 0;
    for await (const chunk of read()) {
      const bytes = bytesOf(chunk);
      if (!bytes) throw misuse("each chunk of the capture", "a Uint8Array", chunk);
      count += bytes.length;
      onProgress?.(count, stream.totalBytes);
      if (bytes.length > 0) yield bytes;
    }
  }

  const player = new Replay(name, options);
  const chunks = counted();
  // One turn only: the first chunk tells the format, and the inner loop takes the rest.
  for await (const first of chunks) {
    const whole = startingWith(first, chunks);
    const content = first[0] === GZIP_FIRST_BYTE ? gunzip(name, whole, player.notices) : whole;
    for await (const bytes of content) {
      signal?.throwIfAborted();
      player.push(bytes);
    }
  }
  signal?.throwIfAborted();
  return player.finish();
}
