// gzip through a web stream: the browser's own, or Node's zlib.
import { fileError, type HdlxError } from "../common/errors.js";
import { CUT_SHORT } from "./capture.js";

export type Inflater = ReadableWritablePair<Uint8Array, Uint8Array<ArrayBuffer>>;

/** A piece can unpack to a thousand times its size, and all of that is held at once. */
const PIECE_BYTES = 16 * 1024;

/** Node meets damage only as the stream closes, which in a browser means a cut file. */
function isDamage(error: unknown): boolean {
  const { code, cause } = error as { code?: string; cause?: { code?: string } };
  return [code, cause?.code].includes("Z_DATA_ERROR");
}

function damagedGzip(file: string): HdlxError {
  return fileError(file, undefined, "a damaged gzip file. Copy or compress it again");
}

/** Gives all that a file holds, and a notice if it is cut short. */
export async function* gunzip(
  name: string,
  chunks: AsyncIterable<Uint8Array>,
  { readable, writable }: Inflater,
  notices: string[],
): AsyncGenerator<Uint8Array> {
  const writer = writable.getWriter();
  const write = (piece: Uint8Array): Promise<void> =>
    writer.write(new Uint8Array(piece)).catch(() => Promise.reject(damagedGzip(name)));
  // A stream that fails drops what it has queued, so its output is taken as soon as it is there.
  const unpacked: Uint8Array[] = [];
  const failure = readable
    .pipeTo(new WritableStream({ write: (bytes) => void unpacked.push(bytes) }))
    .catch((error: unknown) => error);

  for await (const chunk of chunks) {
    for (let at = 0; at < chunk.length; at += PIECE_BYTES) {
      await write(chunk.subarray(at, at + PIECE_BYTES));
      yield* unpacked.splice(0);
    }
  }
  // An empty write waits until the last piece's output has been taken.
  await write(new Uint8Array(0));
  const [error] = await Promise.all([failure, writer.close().catch(() => undefined)]);
  if (error && isDamage(error)) throw damagedGzip(name);
  if (error) notices.push(CUT_SHORT);
  yield* unpacked;
}
