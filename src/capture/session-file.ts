// A sigrok session (.sr), as PulseView saves it: a zip file of `version`, `metadata`, and the
// samples in `logic-1` or in `logic-1-1`, `logic-1-2` and so on. They may come in any order.
import { decodeFile } from "../common/decode.js";
import { fileError, type HdlxError } from "../common/errors.js";
import { LIMITS, MEGABYTE } from "../common/limits.js";
import { integers } from "../common/lists.js";
import { quote } from "../common/text.js";
import { joinBytes } from "./capture.js";
import { parseMetadata, type SessionMetadata } from "./session-metadata.js";
import { accessTo, type RandomAccess } from "./source.js";
import { listZip, type ZipEntry } from "./zip.js";

export interface Session {
  readonly metadata: SessionMetadata;
  /** `onProgress` is told how far it has come, in bytes of the file. */
  readSamples(
    take: (bytes: Uint8Array) => Promise<void>,
    onProgress: (bytes: number) => void,
  ): Promise<void>;
}

type Entries = ReadonlyMap<string, ZipEntry>;

const refusal = (file: string, cause: string): HdlxError => fileError(file, undefined, cause);

export async function holdSession(
  file: string,
  chunks: AsyncIterable<Uint8Array>,
): Promise<RandomAccess> {
  const parts: Blob[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    size += chunk.length;
    if (size > LIMITS.pipedSessionBytes) {
      const limit = `${LIMITS.pipedSessionBytes / MEGABYTE} MB for a session that is piped or gzipped`;
      throw refusal(file, `over the limit of ${limit}. Give the .sr file itself`);
    }
    parts.push(new Blob([new Uint8Array(chunk)]));
  }
  return accessTo(new Blob(parts));
}

async function textOf(file: string, entries: Entries, name: string): Promise<string> {
  const entry = entries.get(name);
  if (!entry) {
    const advice = "Unpack the capture in it, or export one from its program as VCD or CSV";
    throw refusal(file, `a zip file, but no sigrok session: it has no ${quote(name)}. ${advice}`);
  }
  const limit = LIMITS.sessionMetadataBytes;
  if (entry.bytes > limit) {
    const cause = `its ${name} is over the limit of ${limit / MEGABYTE} MB`;
    throw refusal(file, `${cause}. Check that this is a capture`);
  }
  let content: Uint8Array = new Uint8Array(0);
  await entry.read((bytes) => {
    content = joinBytes(content, bytes);
  });
  return decodeFile(`the ${name} in ${file}`, content, limit);
}

function sampleEntries(file: string, entries: Entries, stem: string): ZipEntry[] {
  const { length } = [...entries.keys()].filter(
    (name) => name.startsWith(stem) && /^-\d+$/.test(name.slice(stem.length)),
  );
  const names = entries.has(stem) ? [stem] : integers(length, 1).map((at) => `${stem}-${at}`);
  return names.map((name) => {
    const entry = entries.get(name);
    if (entry) return entry;
    throw refusal(file, `the samples in ${quote(name)} are missing. Save the session again`);
  });
}

export async function openSession(file: string, zip: RandomAccess): Promise<Session> {
  const entries = await listZip(file, zip, (name) => !name.startsWith("analog-"));
  const version = (await textOf(file, entries, "version")).trim();
  if (version !== "1" && version !== "2") {
    const cause = `a session of version ${quote(version)}, and only 1 and 2 are known`;
    throw refusal(file, `${cause}. Export it as VCD`);
  }
  const metadata = parseMetadata(file, await textOf(file, entries, "metadata"));
  const parts = sampleEntries(file, entries, metadata.sampleFile);
  const totalBytes = parts.reduce((sum, { bytes }) => sum + bytes, 0);
  if (totalBytes > LIMITS.sessionSampleBytes) {
    const limit = `${LIMITS.sessionSampleBytes / MEGABYTE / 1024} GB`;
    throw refusal(file, `its samples unpack to over the limit of ${limit}. Export it as VCD`);
  }
  return {
    metadata,
    async readSamples(take, onProgress) {
      let doneBytes = 0;
      for (const part of parts) {
        await part.read(async (bytes) => {
          await take(bytes);
          doneBytes += bytes.length;
          onProgress(Math.round((doneBytes / totalBytes) * zip.size));
        });
      }
    },
  };
}
