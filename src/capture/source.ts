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
  /** Lets go of a source that is being waited for. */
  cancel?(): void;
}

const UNNAMED = "capture";

/** Not every browser can iterate a stream. */
function webStream(stream: ReadableStream<unknown>): Pick<ByteStream, "chunks" | "cancel"> {
  let reader: ReadableStreamDefaultReader<unknown> | undefined;
  async function* chunks(): AsyncGenerator<unknown> {
    reader = stream.getReader();
    try {
      for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
    } finally {
      await reader.cancel();
    }
  }
  return { chunks: chunks(), cancel: () => void reader?.cancel().catch(() => undefined) };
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
    return { name, ...webStream(source.stream()), whole: accessTo(source) };
  }
  if (source instanceof ReadableStream) return { name: streamName, ...webStream(source) };
  if (typeof source !== "object" || source === null) return undefined;
  const isIterable = Symbol.asyncIterator in source || Symbol.iterator in source;
  if (!isIterable) return undefined;
  // One of Node's streams.
  const cancel = (): void => (source as { destroy?(): void }).destroy?.();
  return { name: streamName, chunks: source as ByteStream["chunks"], cancel };
}
