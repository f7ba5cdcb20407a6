// What slow work shows on a terminal.
import { expect } from "vitest";
import { TINY_HEX } from "../support/avr.js";
import { startInTerminal } from "../support/child.js";
import { BIN, scratch } from "../support/scratch.js";
import { testWith } from "../support/tools.js";

const test = testWith("python3");
const ERASE = "\r\x1b[K";

const inTerminal = (dir, args) => startInTerminal(dir, [process.execPath, BIN, ...args]);

test.each([
  ["drawing…", ["render", "Hello", "--scale", "100", "-o", "a.png"]],
  ["reading…", ["font", "import", "big.yaff", "-o", "a.yaff"]],
])("%s shows before a long step, and is wiped", async (line, args) => {
  const dir = scratch();
  dir.write("big.yaff", `${"# padding\n".repeat(110_000)}${dir.hdlx(["export", "yaff"]).stdout}`);
  expect((await inTerminal(dir, args).ended).stdout).toContain(`\r${line}\x1b[K${ERASE}`);
  expect(dir.hdlx(args).stderr).not.toContain(line);
});

test("quick work shows nothing", async () => {
  expect((await inTerminal(scratch(), ["render", "Hi", "-o", "a.png"]).ended).stdout).toBe("");
});

test.each([
  ["watching the pins", []],
  ["running", ["--board", "board.json"]],
])("a long run shows the share that is done: %s", async (task, args) => {
  const board = '{ "wires": { "D": "PD0..PD6", "A": "PC0,PC1", "WR": "PB0" } }';
  const dir = scratch({ "a.hex": TINY_HEX, "board.json": board });
  const terminal = inTerminal(dir, ["run", "a.hex", "--for", "999999s", ...args]);
  await terminal.shows("%");
  terminal.child.stdin.write("\x03");
  expect((await terminal.ended).stdout).toMatch(new RegExp(`^\\r${task} \\d+%`));
});
