// Feeds a stream to a replay, unpacking it if it is gzip or a sigrok session.
import { misuse } from "../common/arguments.js";
import { bytesOf } from "../common/content.js";
import type { HdlxError } from "../common/errors.js";
import type { Report } from "../diagnosis/report-builder.js";
import { joinBytes } from "./capture.js";
import { gunzip, type Inflater } from "./gunzip.js";
import { Replay, type ReplayOptions } from "./replay.js";
import { holdSession, openSession } from "./session-file.js";
import type { ByteStream } from "./source.js";

/** What Node and a browser each do in their own way. */
export interface Platform {
  inflater(): Inflater;
  readError(name: string, error: unknown): HdlxError;
}

const GZIP_MARK = [0x1f, 0x8b];
const ZIP_MARK = [0x50, 0x4b, 0x03, 0x04];

interface Content {
  readonly chunks: AsyncGenerator<Uint8Array>;
  startsWith(mark: readonly number[]): boolean;
}

/** Looks at the first bytes of a stream, without using them up. */
async function peek(source: AsyncGenerator<Uint8Array>): Promise<Content> {
  let start: Uint8Array = new Uint8Array(0);
  while (start.length < ZIP_MARK.length) {
    // A source may fill the same buffer again.
    start = new Uint8Array(start);
    const next = await source.next();
    if (next.done) break;
    start = start.length > 0 ? joinBytes(start, next.value) : next.value;
  }
  async function* chunks(): AsyncGenerator<Uint8Array> {
    yield start;
    yield* source;
  }
  return { chunks: chunks(), startsWith: (mark) => mark.every((byte, at) => byte === start[at]) };
}

export async function replayStream(
  stream: ByteStream,
  options: ReplayOptions,
  { inflater, readError }: Platform,
): Promise<Report> {
  const { name = stream.name, onProgress, signal } = options;
  const { whole } = stream;
  async function* read(): AsyncGenerator<unknown> {
    try {
      yield* stream.chunks;
    } catch (error) {
      throw readError(name, error);
    }
  }
  async function* checked(): AsyncGenerator<Uint8Array> {
    for await (const chunk of read()) {
      signal?.throwIfAborted();
      const bytes = bytesOf(chunk);
      if (!bytes) throw misuse("each chunk of the capture", "a Uint8Array", chunk);
      yield bytes;
    }
  }
  async function* counted(chunks: Content["chunks"]): AsyncGenerator<Uint8Array> {
    let count = 0;
    for await (const bytes of chunks) {
      count += bytes.length;
      onProgress?.(count, whole?.size || undefined);
      yield bytes;
    }
  }

  const player = new Replay(name, options);
  const push = (bytes: Uint8Array): void => {
    signal?.throwIfAborted();
    player.push(bytes);
  };
  const source = checked();
  try {
    const file = await peek(source);
    const isGzip = file.startsWith(GZIP_MARK);
    const content = isGzip
      ? await peek(gunzip(name, counted(file.chunks), inflater(), player.notices))
      : { ...file, chunks: counted(file.chunks) };
    if (content.startsWith(ZIP_MARK)) {
      const zip = whole && !isGzip ? whole : await holdSession(name, content.chunks);
      const session = await openSession(name, zip);
      player.beginSession(session.metadata);
      await session.readSamples(push, (bytes) => zip === whole && onProgress?.(bytes, zip.size));
    } else for await (const bytes of content.chunks) push(bytes);
  } finally {
    await source.return(undefined);
  }
  signal?.throwIfAborted();
  return player.finish();
}
