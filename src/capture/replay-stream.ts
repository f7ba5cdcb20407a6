// Feeds a stream to a replay, unpacking it if it is gzip or a sigrok session.
import { misuse } from "../common/arguments.js";
import { bytesOf } from "../common/content.js";
import type { HdlxError } from "../common/errors.js";
import type { Report } from "../diagnosis/report-builder.js";
import { joinBytes } from "./capture.js";
import { gunzip, type Inflater } from "./gunzip.js";
import { Pacer, Stopped } from "./pacer.js";
import { Replay, type ReplayOptions } from "./replay.js";
import { holdSession, openSession } from "./session-file.js";
import type { ByteStream } from "./source.js";

/** What Node and a browser each do in their own way. */
export interface Platform {
  inflater(): Inflater;
  readError(name: string, error: unknown): HdlxError;
  /** Gives the event loop a turn. */
  pause(): Promise<void>;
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
  { inflater, readError, pause }: Platform,
): Promise<Report> {
  const { name = stream.name, onProgress } = options;
  const { whole } = stream;
  const player = new Replay(name, options);
  const pacer = new Pacer(options, pause, (quietMs) => player.preview(quietMs));
  async function* read(): AsyncGenerator<unknown> {
    try {
      yield* stream.chunks;
    } catch (error) {
      throw readError(name, error);
    }
  }
  const source = read();
  async function* checked(): AsyncGenerator<Uint8Array> {
    for (;;) {
      const { done, value: chunk } = await pacer.next(source);
      if (done) return await pacer.checkAtEnd();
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

  async function push(bytes: Uint8Array): Promise<void> {
    for (let at = 0; at < bytes.length; ) {
      const piece = bytes.subarray(at, at + player.pieceBytes);
      at += piece.length;
      player.push(piece);
      await pacer.breathe();
    }
  }

  try {
    const file = await peek(checked());
    const isGzip = file.startsWith(GZIP_MARK);
    const content = isGzip
      ? await peek(gunzip(name, counted(file.chunks), inflater(), player.notices))
      : { ...file, chunks: counted(file.chunks) };
    if (content.startsWith(ZIP_MARK)) {
      const zip = whole && !isGzip ? whole : await holdSession(name, content.chunks);
      const session = await openSession(name, zip);
      player.beginSession(session.metadata);
      await session.readSamples(push, (bytes) => zip === whole && onProgress?.(bytes, zip.size));
    } else for await (const bytes of content.chunks) await push(bytes);
    pacer.check();
  } catch (error) {
    if (error instanceof Stopped) return player.stop(pacer.quietMs);
    throw error;
  } finally {
    // A generator that is waiting does not return until its wait is over.
    const closing = source.return(undefined);
    if (!pacer.isWaiting) await closing;
    else {
      closing.catch(() => undefined);
      stream.cancel?.();
    }
  }
  return player.finish();
}
