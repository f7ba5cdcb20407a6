import { spawn } from "node:child_process";
import { once } from "node:events";
import { mockup, renderTerminal } from "hdlx";
import { expect, test } from "vitest";
import { ALL_ROWS, range, rowsWhere } from "../support/glyphs.js";
import { BIN, scratch } from "../support/scratch.js";
import { testWith } from "../support/tools.js";

const drawn = (text, options = {}) => renderTerminal(mockup(text, options).driver.frame(), options);

function glyphAt(text, left, top) {
  const lines = text.split("\n");
  return rowsWhere((x, y) =>
    (y % 2 ? "▄█" : "▀█").includes(lines[top + (y >> 1)][left + x] ?? " "),
  );
}

test("two rows of dots share a line", () => {
  const text = drawn("Hey!");
  expect(range(4).map((digit) => glyphAt(text, 6 * digit, 0))).toEqual(
    [..."Hey!"].map((letter) => ALL_ROWS[letter.charCodeAt(0)]),
  );
});

test("it wraps between modules", () => {
  expect(drawn("ABCDEFGHIJKL", { width: 70 })).toBe(drawn("ABCDEFGH") + drawn("IJKL"));
});

test("segments are drawn as lines", () => {
  expect(drawn("T", { part: "HPDL-2416" })).toBe("╶─┬─╴\n  │\n  │\n  │\n  ╵\n");
});

test("diagonal segments lean as they do on the part", () => {
  expect(drawn("X", { part: "HPDL-2416" }).split("\n")).toEqual(["", " ╲ ╱", "", " ╱ ╲", "", ""]);
});

test("a dark digit is drawn as a space", () => {
  expect(drawn("ABCD", { blank: [1] })).toBe(drawn("A CD"));
  expect(drawn("ABCD", { part: "HPDL-2416", brightness: 0 }).trim()).toBe("");
});

test("in colour, a lower level has darker ink", () => {
  const reds = [100, 40, 3].map((brightness) =>
    Number(drawn("A", { brightness, colourDepth: 24 }).match(/38;2;(\d+)/)[1]),
  );
  expect(reds[0]).toBeGreaterThan(reds[1]);
  expect(reds[1]).toBeGreaterThan(reds[2]);
});

test("the chart has its labels, and marks the HPDL's four rows", () => {
  const { stdout } = scratch().hdlx(["chart"]);
  expect(glyphAt(stdout, 7 + 6, 1 + 4 * 4)).toEqual(ALL_ROWS[0x41]);
  expect(stdout.match(/^0x.0(?= ┃)/gm)).toEqual(["0x20", "0x30", "0x40", "0x50"]);
});

test.each([
  [{}, false],
  [{ FORCE_COLOR: "3" }, true],
  [{ FORCE_COLOR: "3", NO_COLOR: "1" }, false],
])("into a pipe with %o, colour is %s", (env, isColoured) => {
  expect(scratch().hdlx(["render", "A"], { env }).stdout.includes("\x1b[")).toBe(isColoured);
});

testWith("python3")(
  "on a terminal an animation plays in colour, and Ctrl-C restores it",
  async () => {
    const inTerminal =
      "import os, pty, sys; sys.exit(os.waitstatus_to_exitcode(pty.spawn(sys.argv[1:])))";
    const command = [process.execPath, BIN, "render", "Hello", "--scroll", "--step", "20ms"];
    const child = spawn("python3", ["-c", inTerminal, ...command], {
      env: { PATH: process.env.PATH, TERM: "xterm-256color" },
    });
    let output = "";
    child.stdout.on("data", (data) => {
      const hadRewound = output.includes("\x1b[4A");
      output += data;
      if (!hadRewound && output.includes("\x1b[4A")) child.stdin.write("\x03");
    });
    expect((await once(child, "close"))[0]).toBe(130);
    expect(output).toContain("38;5;");
    expect([output.slice(0, 6), output.slice(-6)]).toEqual(["\x1b[?25l", "\x1b[?25h"]);
  },
);
