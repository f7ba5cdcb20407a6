import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { describe, expect, test, vi } from "vitest";
import { csvOf, printing, vcdOf } from "../support/captures.js";
import { range, yaffGlyph } from "../support/glyphs.js";
import { BIN, scratch } from "../support/scratch.js";
import { testWith } from "../support/tools.js";

const MB = 2 ** 20;
const VCD = vcdOf(printing("Hey!"));

function pngHeader(side) {
  const header = Buffer.from("\x89PNG\r\n\x1a\n\0\0\0\rIHDR00000000", "latin1");
  for (const offset of [16, 20]) header.writeUInt32BE(side, offset);
  return header;
}

describe("under a 256 MB heap", () => {
  test.each([
    ["limit of 1,024", "render A --modules 1025", () => ""],
    ["limit of 1,024", "render -", () => "A".repeat(MB)],
    ["limit of 1,024", "render - --scroll", () => "\n".repeat(MB)],
    [
      "1 to 1,024 modules",
      "replay in --board in",
      () => JSON.stringify({ modules: Array(1025).fill({}) }),
    ],
    ["limit of 64 megapixels", "render A --scale 1000 -o a.png", () => ""],
    ["limit of 64 megapixels", "font import in", () => pngHeader(100_000)],
    ["limit of 10,000 frames", "render - --scroll -o a.gif", () => "A".repeat(10_000)],
    ["limit of 500 megapixels", "render - --scroll -o a.gif", () => "AB".repeat(2000)],
    ["limit of 32 MB", "font check in", () => Buffer.alloc(32 * MB + 1, "#")],
    ["limit of 32 MB", "font import in", () => Buffer.alloc(32 * MB + 1, "#")],
    ["limit of 1 MB", "replay in --board in", () => " ".repeat(MB + 1)],
    ["limit of 1 MB", "encode -", () => "A".repeat(MB + 1)],
    ["limit of 1 MB", "replay in", () => `${VCD}b${"0".repeat(MB + 1)} A\n`],
    ["limit of 1 MB", "replay in", () => "Time".repeat(MB)],
    ["limit of 250,000 signals", "replay in", () => "$var wire 1 a b $end\n".repeat(250_001)],
    ["nested too deep", "replay in --board in", () => "[".repeat(MB)],
    ["in one glyph", "font import in -o a.yaff", () => `A:\n${" @\n".repeat(10 * MB)}`],
    ["limit of 65,536 bytes", "font import in", () => `char f[] = {${"1,".repeat(70_000)}};`],
    ["limit of 2,000,000 words", "font import in", () => `char f[] = {${"1,".repeat(15 * MB)}};`],
  ])("%s refuses hdlx %s", (message, line, content) => {
    const input = content();
    const dir = scratch({ in: input });
    const options = {
      input: line.includes(" - ") || line.endsWith(" -") ? input : "",
      env: { NODE_OPTIONS: "--max-old-space-size=256" },
    };
    const { status, stderr } = dir.hdlx(line.split(" "), options);
    expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
    expect(dir.list()).toEqual(["in"]);
  });
});

describe("the old file stays whole", () => {
  const expectWhole = (dir, ...others) => {
    expect(dir.text("old.vcd")).toBe("old");
    expect(dir.list()).toEqual([...others, "old.vcd"]);
  };

  test("when the input has a fault part of the way through", () => {
    const dir = scratch({ "in.vcd": `${VCD}#1\n#2\n`, "old.vcd": "old" });
    expect(dir.hdlx(["replay", "in.vcd", "-o", "old.vcd"]).status).toBe(2);
    expectWhole(dir, "in.vcd");
  });

  testWith("bash")("when the write fails", () => {
    const dir = scratch({ "old.vcd": "old" });
    const script = 'trap "" XFSZ; ulimit -f 1; "$@" export c -o old.vcd';
    expect(dir.attempt("bash", ["-c", script, "bash", process.execPath, BIN])).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^old.vcd: .*too large/),
    });
    expectWhole(dir);
  });

  test("when the command is ended by a signal", async () => {
    const dir = scratch({ "old.vcd": "old" });
    const child = spawn(process.execPath, [BIN, "replay", "-", "-o", "old.vcd"], {
      cwd: dir.folder,
    });
    child.stdin.write(VCD);
    await vi.waitUntil(() => dir.list().length === 2, { timeout: 60_000 });
    child.kill("SIGTERM");
    expect(await once(child, "close")).toEqual([null, "SIGTERM"]);
    expectWhole(dir);
  });
});

test("writing through a link replaces the linked file", () => {
  const dir = scratch({ real: "old" });
  fs.symlinkSync("real", dir.path("link"));
  dir.hdlx(["export", "bin", "-o", "link"]);
  expect(dir.bytes("real")).toHaveLength(640);
});

test("a closed pipe is no error", async () => {
  const child = spawn(process.execPath, [BIN, "export", "vectors"]);
  child.stdout.destroy();
  const [stderr, [status]] = await Promise.all([child.stderr.toArray(), once(child, "close")]);
  expect([status, stderr]).toEqual([0, []]);
});

const ESCAPE = "\x1b]0;x\x07\x9b";

test.each([
  [["encode", ESCAPE]],
  [["encode", ESCAPE, "--json"]],
  [["parts", ESCAPE]],
  [[`--${ESCAPE}`]],
  [["font", "check", ESCAPE]],
  [["font", "check", "bad.yaff"]],
  [["font", "diff", "named.yaff"]],
  [["export", "c", "--font", "named.yaff"]],
  [["replay", "in.csv"]],
  [["replay", "in.vcd", "--board", "board.json"]],
  [["replay", "in.vcd", "--expect", "\x9b"]],
])("control characters in %j are spelled out", (args) => {
  const { stdout, stderr } = scratch({
    "bad.yaff": yaffGlyph("A", range(7).fill(ESCAPE)),
    "named.yaff": yaffGlyph(["A", `"${ESCAPE}"`]),
    "in.csv": csvOf([["Time", ESCAPE.replace(";", "")]]),
    "in.vcd": VCD,
    "board.json": JSON.stringify({ wires: { [ESCAPE]: 1 } }),
  }).hdlx(args);
  expect(stdout + stderr).toMatch(/\\(?:x|u00)9b/);
  expect((stdout + stderr).replaceAll("\n", "")).not.toMatch(/\p{Cc}/u);
});
