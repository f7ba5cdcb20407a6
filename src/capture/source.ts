// The forms that a capture's bytes come in, as one kind of stream.
import { bytesOf } from "../common/content.js";

export type CaptureBytes =
  | Uint8Array
  | ArrayBuffer
  | Blob
  | ReadableStream<Uint8Array>
  | AsyncIterable<Uint8Array>
  | Iterable<Uint8Array>;

export interface RandomAccess {
  readonly size: number;
  read(offset: number, length: number): Promise<Uint8Array>;
}

export interface ByteStream {
  readonly name: string;
  /** A caller's stream may hold anything, so each chunk is checked as it comes. */
  readonly chunks: AsyncIterable<unknown> | Iterable<unknown>;
  /** Absent for a pipe or a stream, which can only be read from start to end. */
  readonly whole?: RandomAccess;
}

const UNNAMED = "capture";

/** Not every browser can iterate a stream. */
async function* chunksOf(stream: ReadableStream<unknown>): AsyncGenerator<unknown> {
  const reader = stream.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    await reader.cancel();
  }
}

export function accessTo(blob: Blob): RandomAccess {
  const read = async (offset: number, length: number): Promise<Uint8Array> =>
    new Uint8Array(await blob.slice(offset, offset + length).arrayBuffer());
  return { size: blob.size, read };
}

/** Undefined if the source is no `CaptureBytes`. `streamName` is for a bare stream. */
export function streamOf(source: unknown, streamName = UNNAMED): ByteStream | undefined {
  const bytes = bytesOf(source);
  if (bytes) {
    // A Buffer's own slice is no copy.
    const read = async (offset: number, length: number): Promise<Uint8Array> =>
      new Uint8Array(bytes.subarray(offset, offset + length));
    return { name: UNNAMED, chunks: [bytes], whole: { size: bytes.length, read } };
  }
  if (source instanceof Blob) {
    const name = source instanceof File ? source.name : UNNAMED;
    return { name, chunks: chunksOf(source.stream()), whole: accessTo(source) };
  }
  if (source instanceof ReadableStream) return { name: streamName, chunks: chunksOf(source) };
  if (typeof source !== "object" || source === null) return undefined;
  const isIterable = Symbol.asyncIterator in source || Symbol.iterator in source;
  return isIterable ? { name: streamName, chunks: source as ByteStream["chunks"] } : undefined;
}
