import fs from "node:fs";
import { Duplex } from "node:stream";
import { setImmediate as pause } from "node:timers/promises";
import { createGunzip } from "node:zlib";
import type { Inflater } from "../capture/gunzip.js";
import { checkReplayOptions, type ReplayOptions } from "../capture/replay.js";
import { replayStream } from "../capture/replay-stream.js";
import { type ByteStream, type CaptureBytes, streamOf } from "../capture/source.js";
import type { Report } from "../diagnosis/report-builder.js";
import { asFileError, onFile, pathOf } from "./files.js";

export type ReplayFileOptions = ReplayOptions;

const CHUNK_BYTES = 256 * 1024;

/** Two buffers take turns, one filling while the other is read, which keeps memory flat. */
async function* chunksOfFile(file: string, isPipe: boolean): AsyncGenerator<Uint8Array> {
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
    // It waits for the read that is under way, which a pipe may never answer.
    const closing = handle.close().catch(() => undefined);
    if (!isPipe) await closing;
  }
}

async function readPart(file: string, offset: number, length: number): Promise<Uint8Array> {
  const handle = await fs.promises.open(file);
  try {
    const { bytesRead, buffer } = await handle.read(new Uint8Array(length), 0, length, offset);
    return buffer.subarray(0, bytesRead);
  } finally {
    await handle.close();
  }
}

function streamOfFile(file: string): ByteStream {
  const stats = onFile(file, () => fs.statSync(file));
  const whole = { size: stats.size, read: readPart.bind(undefined, file) };
  return {
    name: file,
    chunks: chunksOfFile(file, !stats.isFile()),
    whole: stats.isFile() ? whole : undefined,
  };
}

/** Unlike a `DecompressionStream`, zlib always reads gzip files that are joined or padded. */
function inflater(): Inflater {
  return Duplex.toWeb(createGunzip({ chunkSize: CHUNK_BYTES })) as Inflater;
}

/** Replays a VCD, CSV or sigrok session, plain or gzipped, from a file's path or from its bytes. */
export async function replay(
  source: string | URL | CaptureBytes,
  options: ReplayOptions = {},
): Promise<Report> {
  checkReplayOptions(options);
  const stream =
    streamOf(source, "stdin") ??
    streamOfFile(pathOf("the capture", source, "a path, bytes, a Blob or a stream of bytes"));
  return replayStream(stream, options, { inflater, readError: asFileError, pause });
}
