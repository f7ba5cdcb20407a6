import fs from "node:fs";
import { Readable } from "node:stream";
import { constants, createGunzip } from "node:zlib";
import { CUT_SHORT, joinBytes } from "../capture/capture.js";
import { Replay, type ReplayOptions } from "../capture/replay.js";
import { fileError } from "../common/errors.js";
import type { Report } from "../diagnosis/report-builder.js";
import { asFileError, onFile } from "./files.js";

export interface ReplayFileOptions extends ReplayOptions {
  /** Told the bytes read so far, and the file's size if it has one. */
  readonly onProgress?: (bytes: number, totalBytes: number | undefined) => void;
}

const CHUNK_BYTES = 256 * 1024;

/** Two buffers take turns, one filling while the other is read, which keeps memory flat. */
async function* chunksOfFile(file: string): AsyncGenerator<Uint8Array> {
  const handle = await fs.promises.open(file);
  const buffers = [new Uint8Array(CHUNK_BYTES), new Uint8Array(CHUNK_BYTES)];
  const fill = (turn: number): Promise<{ bytesRead: number; buffer: Uint8Array }> =>
    handle.read(buffers[turn % 2], 0, CHUNK_BYTES, null);
  try {
    for (let turn = 1, filling = fill(0); ; turn++) {
      const { bytesRead, buffer } = await filling;
      if (bytesRead === 0) return;
      filling = fill(turn);
      // A failure is met at the next turn, unless the reader has stopped by then.
      filling.catch(() => undefined);
      yield buffer.subarray(0, bytesRead);
    }
  } finally {
    await handle.close();
  }
}

async function* gunzipped(
  name: string,
  chunks: AsyncIterable<Uint8Array>,
  notices: string[],
): AsyncGenerator<Uint8Array> {
  // Flushing at the end hands over all that a cut file holds, where finishing would throw it away.
  const gunzip = createGunzip({ chunkSize: CHUNK_BYTES, finishFlush: constants.Z_SYNC_FLUSH });
  let tail: Uint8Array = new Uint8Array(0);
  async function* copies(): AsyncGenerator<Uint8Array> {
    for await (const chunk of chunks) {
      tail = joinBytes(tail, chunk.subarray(-4)).slice(-4);
      yield Uint8Array.from(chunk);
    }
  }
  const source = Readable.from(copies()).on("error", (error) => gunzip.destroy(error));
  let size = 0;
  try {
    for await (const chunk of source.pipe(gunzip)) {
      size += chunk.length;
      yield chunk;
    }
  } catch (error) {
    if (!String((error as NodeJS.ErrnoException).code).startsWith("Z_")) throw error;
    throw fileError(name, undefined, "a damaged gzip file. Copy or compress it again");
  } finally {
    source.destroy();
  }
  // A whole gzip file ends with the size of its content.
  if (tail.length < 4 || Buffer.from(tail).readUInt32LE() !== size % 2 ** 32)
    notices.push(CUT_SHORT);
}

/** The content, unpacked if it turns out to be gzip. */
async function* contentOf(
  name: string,
  chunks: AsyncGenerator<Uint8Array>,
  notices: string[],
): AsyncGenerator<Uint8Array> {
  const first = await chunks.next();
  if (first.done) return;
  async function* whole(): AsyncGenerator<Uint8Array> {
    yield first.value;
    yield* chunks;
  }
  try {
    yield* first.value[0] === 0x1f ? gunzipped(name, whole(), notices) : whole();
  } finally {
    await chunks.return(undefined);
  }
}

/** Replays a VCD or CSV capture, plain or gzipped, from a file or a stream of bytes. */
export async function replay(
  source: string | AsyncIterable<Uint8Array>,
  options: ReplayFileOptions = {},
): Promise<Report> {
  const isFile = typeof source === "string";
  const name = isFile ? source : "stdin";
  const player = new Replay(name, options);
  const totalBytes = isFile ? onFile(name, () => fs.statSync(name).size) || undefined : undefined;
  async function* counted(): AsyncGenerator<Uint8Array> {
    let bytes = 0;
    try {
      for await (const chunk of isFile ? chunksOfFile(name) : source) {
        bytes += chunk.length;
        options.onProgress?.(bytes, totalBytes);
        yield chunk;
      }
    } catch (error) {
      throw asFileError(name, error);
    }
  }
  for await (const chunk of contentOf(name, counted(), player.notices)) player.push(chunk);
  return player.finish();
}
