import { expect, test } from "vitest";
import { Traffic } from "../../src/board/chips/traffic.js";

test.each([
  ["no calls", [], [], []],
  ["calls far apart, which come in order", [104, 9, 32, 9], [], [9, 32, 104]],
  ["two neighbours", [32, 33], [], [32, 33]],
  ["every other address", [32, 34, 36], [], [32, 34, 36]],
  ["to and fro between two", [32, 33, 32, 33], [], [32, 33]],
  ["three chips in a row, of which one is missing", [32, 33, 34], [32, 33], [32, 33, 34]],
  ["a scan upwards", [32, 33, 34], [33], []],
  ["a scan downwards", [35, 34, 33, 32], [], []],
  ["a scan that tries an address three times", [32, 33, 33, 33, 34], [], []],
  ["a scan that tries an address four times", [32, 33, 33, 33, 33, 34], [], [33]],
  ["a scan between two calls", [60, 1, 2, 3, 39], [], [39, 60]],
])("the addresses meant by %s", (_, calls, answering, meant) => {
  const traffic = new Traffic();
  for (const address of calls) traffic.noteCall(address, answering.includes(address));
  expect(traffic.meantAddresses()).toEqual(meant);
});

test.each([
  [[0b01, 0b01], 0],
  [[0b01, 0b10, 0b100, 0b111], 0],
  [[0b01, 0b01, 0b01], 1],
  [[0b11, 0b01, 0b10, 0b00, 0b11, 0b10], 2],
])("of writes that move the pins %j, %i move one for a third time or more", (writes, busy) => {
  const traffic = new Traffic();
  for (const pins of writes) traffic.notePortWrite(pins);
  expect(traffic.busyWrites).toBe(busy);
});
