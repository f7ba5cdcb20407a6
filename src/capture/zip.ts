// The files in a zip file, through zip.js, with its failures in our words.
import type { FileEntry, Reader } from "@zip.js/zip.js";
import { fileError, HdlxError, messageOf } from "../common/errors.js";
import { LIMITS } from "../common/limits.js";
import { grouped } from "../common/text.js";
import type { RandomAccess } from "./source.js";

export interface ZipEntry {
  /** As the zip file states it. An entry that unpacks to more is refused as damaged. */
  readonly bytes: number;
  read(take: (bytes: Uint8Array) => Promise<void> | void): Promise<void>;
}

/** A piece can unpack to a thousand times its size, and a browser holds all of that at once. */
const PIECE_BYTES = 16 * 1024;
/** The directory is the one part that is read whole. */
const MOST_DIRECTORY_BYTES = 512 * LIMITS.sessionEntries;

function unreadable(file: string, error: unknown): HdlxError {
  if (error instanceof HdlxError) return error;
  const cause = `a zip file that is damaged or cut short (${messageOf(error)})`;
  return fileError(file, undefined, `${cause}. Copy or save it again`);
}

function tooManyEntries(file: string): HdlxError {
  const cause = `over the limit of ${grouped(LIMITS.sessionEntries)} files in a session`;
  return fileError(file, undefined, `${cause}. Export it as VCD`);
}

/** Shaped like zip.js's `Reader`, which is exported only along with its writer and HTTP client. */
function readerOf(file: string, { size, read }: RandomAccess): Reader<unknown> {
  async function readUint8Array(offset: number, wanted: number): Promise<Uint8Array> {
    const length = Math.max(0, Math.min(wanted, size - offset));
    if (length > MOST_DIRECTORY_BYTES) throw tooManyEntries(file);
    return read(offset, length);
  }
  function createReadable({ offset = 0, size: length = size } = {}): ReadableStream<Uint8Array> {
    const end = offset + length;
    return new ReadableStream({
      async pull(stream) {
        const piece = await readUint8Array(offset, Math.min(PIECE_BYTES, end - offset));
        offset += piece.length;
        if (piece.length > 0) stream.enqueue(piece);
        else stream.close();
      },
    });
  }
  return { size, readUint8Array, createReadable } as Reader<unknown>;
}

function entryOf(file: string, entry: FileEntry): ZipEntry {
  return {
    bytes: entry.uncompressedSize,
    async read(take) {
      // What the taker throws is no fault of the zip file's.
      const thrown: unknown[] = [];
      const write = async (bytes: Uint8Array): Promise<void> => {
        try {
          await take(bytes);
        } catch (error) {
          thrown.push(error);
          throw new Error("stopped");
        }
      };
      await entry.getData(new WritableStream({ write })).catch((error: unknown) => {
        throw thrown.length > 0 ? thrown[0] : unreadable(file, error);
      });
    },
  };
}

/** The entries whose names are wanted, by name. */
export async function listZip(
  file: string,
  access: RandomAccess,
  isWanted: (name: string) => boolean,
): Promise<Map<string, ZipEntry>> {
  const { ZipReader } = await import("@zip.js/zip.js/lib/zip-core-reader.js");
  const zip = new ZipReader(readerOf(file, access), { useWebWorkers: false, checkCrc32: true });
  const entries = new Map<string, ZipEntry>();
  let count = 0;
  try {
    for await (const entry of zip.getEntriesGenerator()) {
      if (++count > LIMITS.sessionEntries) throw tooManyEntries(file);
      if (!entry.directory && isWanted(entry.filename))
        entries.set(entry.filename, entryOf(file, entry));
    }
  } catch (error) {
    throw unreadable(file, error);
  }
  return entries;
}
