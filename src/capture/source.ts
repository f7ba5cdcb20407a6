// The forms that a capture's bytes come in, as one kind of stream.
import { bytesOf } from "../common/content.js";

export type CaptureBytes =
  | Uint8Array
  | ArrayBuffer
  | Blob
  | ReadableStream<Uint8Array>
  | AsyncIterable<Uint8Array>
  | Iterable<Uint8Array>;

export interface ByteStream {
  readonly name: string;
  /** A caller's stream may hold anything, so each chunk is checked as it comes. */
  readonly chunks: AsyncIterable<unknown> | Iterable<unknown>;
  readonly totalBytes?: number;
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

/** Undefined if the source is no `CaptureBytes`. `streamName` is for a bare stream. */
export function streamOf(source: unknown, streamName = UNNAMED): ByteStream | undefined {
  const bytes = bytesOf(source);
  if (bytes) return { name: UNNAMED, chunks: [bytes], totalBytes: bytes.length };
  if (source instanceof Blob) {
    const name = source instanceof File ? source.name : UNNAMED;
    return { name, chunks: chunksOf(source.stream()), totalBytes: source.size };
  }
  if (source instanceof ReadableStream) return { name: streamName, chunks: chunksOf(source) };
  if (typeof source !== "object" || source === null) return undefined;
  const isIterable = Symbol.asyncIterator in source || Symbol.iterator in source;
  return isIterable ? { name: streamName, chunks: source as ByteStream["chunks"] } : undefined;
}
