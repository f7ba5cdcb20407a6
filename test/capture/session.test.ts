// Sessions in forms that today's sigrok-cli does not write, and damaged ones.
import { gzipSync } from "node:zlib";
import { replay } from "hdlx";
import { expect, test } from "vitest";
import { printing, replayed, sessionOf, zipOf } from "../support/captures.js";
import { RESAVED } from "../support/resaved.js";
import { scratch } from "../support/scratch.js";
import { testWith } from "../support/tools.js";

const SESSION = sessionOf(printing("Hey!"));
const { metadata, "logic-1-1": samples } = SESSION;
const RIGHT = { frames: [{ timeNs: 10_000, text: "Hey!" }], violations: [], endNs: 5e6 };
const VERSION_1 = { version: "1", "logic-1": samples, metadata: metadata.replaceAll("=", " = ") };

/** Cut inside samples, and in the order of a sorted listing. */
const CHUNKS = Object.fromEntries(
  Array.from({ length: 12 }, (_, at) => [
    `logic-1-${at + 1}`,
    samples.subarray(3 * at, at < 11 ? 3 * at + 3 : undefined),
  ]).sort(([a], [b]) => (a < b ? -1 : 1)),
);

test.each([
  ["version 1", VERSION_1],
  ["chunks out of order", { ...CHUNKS, metadata, version: "2" }],
  ["no compression", SESSION, { level: 0 }],
  ["zip64", SESSION, { zip64: true }],
  ["an escaped name", { ...SESSION, metadata: metadata.replace("=WR", "=\\sWR") }],
  ...RESAVED.map(([name, resave]) => [name, { ...SESSION, metadata: resave(metadata) }]),
])("a session with %s is read", async (_, files, options) => {
  expect(await replayed(await zipOf(files, options))).toMatchObject(RIGHT);
});

testWith("sigrok-cli")("sigrok reads the version 1 session as we do", async () => {
  const files = {
    ...VERSION_1,
    metadata: VERSION_1.metadata.replace("probe1", "total probes = 10\nprobe1"),
  };
  const dir = scratch({ "old.sr": await zipOf(files) });
  const vcd = dir.run("sigrok-cli", ["-i", "old.sr", "-O", "vcd"]);
  expect(await replayed(vcd)).toMatchObject(RIGHT);
});

test("a session may be bytes, a Blob, a stream or gzipped", async () => {
  const zip = await zipOf(SESSION);
  const bytewise = [...zip].map((byte) => Uint8Array.of(byte));
  for (const source of [zip, new Blob([zip]), bytewise, gzipSync(zip)]) {
    const told = [];
    expect(await replay(source, { onProgress: (bytes) => told.push(bytes) })).toMatchObject(RIGHT);
    expect(told).toEqual(told.toSorted((a, b) => a - b));
  }
});

test("a signal stops a session with its own reason", async () => {
  const stop = new AbortController();
  const options = { signal: stop.signal, onProgress: () => stop.abort(new RangeError("enough")) };
  const zip = await zipOf({ ...SESSION, ...CHUNKS });
  await expect(replay(zip, options)).rejects.toThrow(RangeError);
});

test.each([
  [{ "capture.vcd": "$end" }, "a zip file, but no sigrok session"],
  [{ ...SESSION, version: "3" }, 'a session of version "3"'],
  [{ ...SESSION, "logic-1-3": samples }, '"logic-1-2" are missing'],
  [{ ...SESSION, metadata: metadata.replace("unitsize=2", "unitsize=0") }, "unitsize must be"],
  [{ ...SESSION, metadata: metadata.padEnd(2e6) }, "metadata is over the limit of 1 MB"],
])("fault %# is refused", async (files, message) => {
  await expect(replayed(await zipOf(files))).rejects.toThrow(message);
});

/** Changes the unpacked size that the zip file's directory gives for each chunk. */
function claiming(zip, bytes) {
  const changed = Buffer.from(zip);
  for (const { index } of zip.toString("latin1").matchAll(/PK.{44}logic-1-/gs))
    changed.writeUInt32LE(bytes, index + 24);
  return changed;
}

test("damage is refused, as are sizes that are false or over the limit", async () => {
  const stored = await zipOf(SESSION, { level: 0 });
  const packed = await zipOf({ ...SESSION, ...CHUNKS });
  for (const zip of [stored.subarray(0, -30), stored.with(5000, 0xff), claiming(packed, 3)])
    await expect(replayed(zip)).rejects.toThrow("stdin: a zip file that is damaged or cut short");
  await expect(replayed(claiming(packed, 4e9))).rejects.toThrow("over the limit of 16 GB");
});

test("a piped session over the limit is refused", async () => {
  const piece = Buffer.alloc(2 ** 24).fill("PK\x03\x04", 0, 4);
  await expect(replay(Array(17).fill(piece))).rejects.toThrow("over the limit of 256 MB");
});
