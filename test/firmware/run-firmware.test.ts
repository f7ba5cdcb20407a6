import { pathToFileURL } from "node:url";
import { HdlxError, parseBoard } from "hdlx";
import { runFirmware } from "hdlx/node";
import { expect, test, vi } from "vitest";
import { TINY_HEX } from "../support/avr.js";
import { readProjectFile, scratch } from "../support/scratch.js";

const board = parseBoard(readProjectFile("examples/avr/board.json"));
const OPTIONS = { board, durationNs: 2e6 };
const BYTES = new TextEncoder().encode(TINY_HEX);

test("bytes give the same report as their file", async () => {
  const report = await runFirmware(BYTES, OPTIONS);
  expect(report.frames.at(-1).text).toBe("   A    ");
  const file = scratch().write("a.hex", TINY_HEX);
  for (const source of [file, pathToFileURL(file), BYTES.buffer]) {
    expect(await runFirmware(source, OPTIONS)).toEqual(report);
  }
});

test.each([
  [undefined, 16e6],
  [1e6, 1e6],
])("with clockHz %s, the processor runs at %i Hz", async (clockHz, hertz) => {
  const { frames } = await runFirmware(BYTES, { ...OPTIONS, board: { ...board, clockHz } });
  // WR falls in the second cycle of CBI, after nine instructions of one cycle each.
  expect(frames.at(-1).timeNs).toBe((10 * 1e9) / hertz);
});

test.each([
  ["the firmware must be a file's path", undefined, OPTIONS],
  ["the firmware must be a file's path", [58], OPTIONS],
  ["firmware:1: not an Intel HEX record", Uint8Array.of(65), OPTIONS],
  ["firmware: over the limit of 1 MB", new Uint8Array(2 ** 20 + 1), OPTIONS],
  ["the options must be an object, not undefined", BYTES, undefined],
  ["the options must be an object, not null", BYTES, null],
])("%s", async (message, source, options) => {
  await expect(runFirmware(source, options)).rejects.toThrow(message);
});

test.each([
  ["board must be an object, not undefined", { board: undefined }],
  ['board must be an object, not "board.json"', { board: "board.json" }],
  ["board must be an object, not a promise", { board: Promise.resolve(board) }],
  ["durationNs must be a number, not undefined", { durationNs: undefined }],
  ['durationNs must be a number, not "5s"', { durationNs: "5s" }],
  ["durationNs must be a number, not NaN", { durationNs: Number.NaN }],
  ["durationNs must be a number, not Infinity", { durationNs: Number.POSITIVE_INFINITY }],
  ["cannot run for 0 ns. Give a durationNs", { durationNs: 0 }],
  ["cannot run for 10000000000000000 ns. Give a durationNs", { durationNs: 1e16 }],
  ["clockHz: must be a clock rate", { board: { ...board, clockHz: -1 } }],
  ["clockHz: must be a clock rate", { board: { ...board, clockHz: Number.NaN } }],
  ["onFrame must be a function", { onFrame: [] }],
  ["onProgress must be a function", { onProgress: true }],
  ["onSerial must be a function", { onSerial: "log" }],
  ["onVcd must be a function", { onVcd: "run.vcd" }],
])("%s, and nothing runs", async (message, wrong) => {
  const called = vi.fn();
  const callbacks = { onFrame: called, onProgress: called, onVcd: called };
  const run = runFirmware(BYTES, { ...OPTIONS, ...callbacks, ...wrong });
  await expect(run).rejects.toThrow(HdlxError);
  await expect(run).rejects.toThrow(message);
  expect(called).not.toHaveBeenCalled();
});
