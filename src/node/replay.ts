import fs from "node:fs";
import { Readable } from "node:stream";
import { constants, createGunzip } from "node:zlib";
import { CUT_SHORT, damagedGzip, joinBytes } from "../capture/capture.js";
import { checkReplayOptions, type ReplayOptions } from "../capture/replay.js";
import { replayStream } from "../capture/replay-stream.js";
import { type ByteStream, type CaptureBytes, streamOf } from "../capture/source.js";
import type { Report } from "../diagnosis/report-builder.js";
import { asFileError, onFile, pathOf } from "./files.js";

export type ReplayFileOptions = ReplayOptions;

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

function streamOfFile(file: string): ByteStream {
  const totalBytes = onFile(file, () => fs.statSync(file).size) || undefined;
  return { name: file, chunks: chunksOfFile(file), totalBytes };
}

/** Unlike a `DecompressionStream`, zlib also reads gzip files that are joined or padded. */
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
    throw damagedGzip(name);
  } finally {
    source.destroy();
  }
  // A whole gzip file ends with the size of its content.
  if (tail.length < 4 || Buffer.from(tail).readUInt32LE() !== size % 2 ** 32)
    notices.push(CUT_SHORT);
}

/** Replays a VCD or CSV capture, plain or gzipped, from a file's path or from its bytes. */
export async function replay(
  source: string | URL | CaptureBytes,
  options: ReplayOptions = {},
): Promise<Report> {
  checkReplayOptions(options);
  const stream =
    streamOf(source, "stdin") ??
    streamOfFile(pathOf("the capture", source, "a path, bytes, a Blob or a stream of bytes"));
  return replayStream(stream, options, { gunzip: gunzipped, readError: asFileError });
}
