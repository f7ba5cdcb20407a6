import { Readable } from "node:stream";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { replay } from "hdlx";
import { replay as replayInNode } from "hdlx/node";
import { describe, expect, test } from "vitest";
import { printing, vcdOf } from "../support/captures.js";
import { range } from "../support/glyphs.js";
import { scratch } from "../support/scratch.js";

const WORDS = range(900, 100).map((number) => `n${number}`);
const VCD = vcdOf(WORDS.flatMap((word, at) => printing(word, { startNs: at * 6e6 })));
const GZIP = gzipSync(VCD);
const CUT_SHORT = "the capture is cut short: this is what it holds";
const texts = ({ frames }) => frames.map(({ text }) => text);

describe.each([
  ["hdlx", replay],
  ["hdlx/node", replayInNode],
])("replay of %s", (_, replay) => {
  test.each([
    ["bytes", (bytes) => bytes],
    ["an ArrayBuffer", (bytes) => new Uint8Array(bytes).buffer],
    ["a Blob", (bytes) => new Blob([bytes])],
    ["a ReadableStream", (bytes) => new Blob([bytes]).stream()],
    ["a Node stream", (bytes) => Readable.from([bytes.subarray(0, 1), bytes.subarray(1)])],
    ["chunks, the first empty", (bytes) => [new Uint8Array(0), bytes]],
  ])("reads %s, plain or gzipped", async (_, wrap) => {
    for (const bytes of [Buffer.from(VCD), GZIP]) {
      const report = await replay(wrap(bytes));
      expect(texts(report)).toEqual(WORDS);
      expect(report.notices).not.toContain(CUT_SHORT);
    }
  });

  test("gives all that a cut gzip file holds, and refuses a damaged one", async () => {
    const report = await replay(GZIP.subarray(0, -8));
    expect(texts(report)).toEqual(WORDS);
    expect(report.notices).toContain(CUT_SHORT);
    const wrongSum = GZIP.with(-8, GZIP.at(-8) ^ 1);
    await expect(replay(wrongSum)).rejects.toThrow("capture: a damaged gzip file");
    await expect(replay(GZIP.with(2, 0))).rejects.toThrow("capture: a damaged gzip file");
  });

  test("names the capture in a fault", async () => {
    await expect(replay(new File([], "a.vcd"))).rejects.toThrow("a.vcd: empty");
    await expect(replay(new Uint8Array(0), { name: "b.vcd" })).rejects.toThrow("b.vcd: empty");
    const broken = new ReadableStream({ pull: (stream) => stream.error(new Error("unplugged")) });
    await expect(replay(broken, { name: "c.vcd" })).rejects.toThrow(/^c\.vcd: .*unplugged/);
  });

  test("tells its progress", async () => {
    const told = [];
    await replay(new Blob([GZIP]), { onProgress: (...progress) => told.push(progress) });
    expect(told.at(-1)).toEqual([GZIP.length, GZIP.length]);
  });

  test("stops at a signal, and lets go of the stream", async () => {
    const stop = new AbortController();
    let isCancelled = false;
    const endless = new ReadableStream({
      pull: (stream) => stream.enqueue(Buffer.from(VCD)),
      cancel() {
        isCancelled = true;
      },
    });
    const options = { signal: stop.signal, onFrame: () => stop.abort(new Error("enough")) };
    await expect(replay(endless, options)).rejects.toThrow("enough");
    expect(isCancelled).toBe(true);
  });
});

test.each([
  ["two members", [gzipSync(VCD.slice(0, 999)), gzipSync(VCD.slice(999))]],
  ["a little padding", [GZIP, Buffer.alloc(3)]],
  ["much padding", [GZIP, Buffer.alloc(100_000)]],
])("hdlx/node reads a gzip file with %s as whole", async (_, parts) => {
  for (const source of [parts, Buffer.concat(parts)]) {
    const report = await replayInNode(source);
    expect(texts(report)).toEqual(WORDS);
    expect(report.notices).not.toContain(CUT_SHORT);
  }
});

test("a gzip file whose second member is cut is cut short", async () => {
  const parts = [gzipSync(VCD.slice(0, 999)), gzipSync(VCD.slice(999)).subarray(0, -8)];
  expect((await replayInNode(parts)).notices).toContain(CUT_SHORT);
});

test("a string is content to hdlx, and a path to hdlx/node", async () => {
  const file = scratch().write("a.vcd", VCD);
  expect(texts(await replay(VCD))).toEqual(WORDS);
  expect(texts(await replayInNode(file))).toEqual(WORDS);
  expect(texts(await replayInNode(pathToFileURL(file)))).toEqual(WORDS);
  await expect(replay(file)).rejects.toThrow("To read a file, import from hdlx/node");
});
