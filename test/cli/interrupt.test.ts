// Ctrl-C, sent to real processes.
import { once } from "node:events";
import fs from "node:fs";
import { gzipSync } from "node:zlib";
import { replay, runFirmware } from "hdlx/node";
import { expect, test } from "vitest";
import { TINY_HEX } from "../support/avr.js";
import { printing, sessionOf, vcdOf, zipOf } from "../support/captures.js";
import { startHdlx, startInTerminal, until } from "../support/child.js";
import { range } from "../support/glyphs.js";
import { BIN, scratch } from "../support/scratch.js";
import { testWith } from "../support/tools.js";

const UNO = "--pin D=D2..D8 --pin A=D9,D10 --pin WR=D11".split(" ");
const PICO = "--pin D=GP0..GP6 --pin A=GP7,GP8 --pin WR=GP9".split(" ");

const counting = (count, everyNs = 5e7) =>
  range(count).flatMap((at) => printing(`${1000 + (at % 9000)}`, { startNs: everyNs * at }));
const hasDraft = (dir) => dir.list().some((name) => name.endsWith(".tmp"));

test("before any samples there is only a message, and the old file stays", async () => {
  const dir = scratch({ "old.vcd": "old" });
  const hdlx = startHdlx(dir, ["replay", "-", "-o", "old.vcd", "--json"]);
  await until(() => hasDraft(dir));
  expect(await hdlx.interrupt()).toMatchObject({
    status: 130,
    stdout: "",
    stderr: "stdin: stopped before any samples came, so there is no report\n",
  });
  expect([dir.list(), dir.text("old.vcd")]).toEqual([["old.vcd"], "old"]);
});

test("a run gives its JSON and VCD so far", async () => {
  const script = `import time\nprint("up")\nwhile True: time.sleep_ms(1)\n`;
  const dir = scratch({ "a.py": script });
  const hdlx = startHdlx(dir, ["run", "a.py", ...PICO, "--for", "9999s", "--json", "-o", "a.vcd"]);
  await hdlx.shows("serial: up", "stderr");
  const { status, stdout } = await hdlx.interrupt();
  const { stopped, endNs } = JSON.parse(stdout);
  expect([status, stopped]).toEqual([130, true]);
  expect((await replay(dir.path("a.vcd"))).endNs).toBe(endNs);
});

test("a script that is stuck in a loop shows what it wrote before", async () => {
  const script = `
from machine import Pin
import time
pins = [Pin(n, Pin.OUT, value=1) for n in range(10)]
time.sleep_ms(30)
for column, letter in enumerate("Hi"):
    for n in range(9): pins[n].value((ord(letter) | (3 - column) << 7) >> n & 1)
    pins[9].value(0); pins[9].value(1)
print("up")
sum(range(1 << 29))
`;
  const stopper = new AbortController();
  const [shares, printed] = [[], []];
  const { frames } = await runFirmware(scratch({ "a.py": script }).path("a.py"), {
    board: { wires: { D: "GP0..GP6", A: "GP7,GP8", WR: "GP9" } },
    durationNs: 1e9,
    stop: stopper.signal,
    onSerial: (byte) => printed.push(byte),
    onProgress(share) {
      // The script's clock stands still in its loop.
      if (share > 0 && shares.push(share) > 5 && shares.at(-6) === share) stopper.abort();
    },
  });
  expect(frames.at(-1).text).toBe("Hi  ");
  expect(String.fromCharCode(...printed)).toContain("up");
});

test("a second Ctrl-C abandons a GIF, but not the report", async () => {
  const dir = scratch({ "old.gif": "old" });
  const hdlx = startHdlx(dir, ["replay", "-", "-o", "old.gif"]);
  hdlx.child.stdin.write(vcdOf(counting(1000)));
  await hdlx.shows("[1999]");
  hdlx.child.kill("SIGINT");
  await hdlx.shows("A second Ctrl-C abandons it", "stderr");
  const { signal, stdout } = await hdlx.interrupt();
  expect([signal, stdout]).toEqual(["SIGINT", expect.stringContaining("No violations")]);
  expect([dir.list(), dir.text("old.gif")]).toEqual([["old.gif"], "old"]);
});

test("a replay whose output nobody reads still stops, and writes its file", async () => {
  const dir = scratch({ "in.vcd": vcdOf(counting(30_000)) });
  const { child } = startHdlx(dir, ["replay", "in.vcd", "--all", "-o", "out.svg"]);
  await once(child.stdout, "data");
  child.stdout.pause();
  child.kill("SIGINT");
  expect(await once(child, "exit")).toEqual([130, null]);
  expect(dir.list()).toEqual(["in.vcd", "out.svg"]);
});

testWith(
  "sh",
  "mkfifo",
  "sleep",
)("a build is ended with its children, and leaves nothing", async () => {
  const dir = scratch({ "a/a.ino": "void setup() {}\nvoid loop() {}\n" });
  // The child holds the pipe open for as long as it lives.
  dir.run("mkfifo", ["alive"]);
  const tool = `#!/bin/sh\n[ "$1" = compile ] || exit 0\n(echo; exec sleep 999) > alive &\nwait\n`;
  fs.chmodSync(dir.write("bin/arduino-cli", tool), 0o755);
  const env = { PATH: `${dir.path("bin")}:${process.env.PATH}`, XDG_CACHE_HOME: dir.path("cache") };
  const hdlx = startHdlx(dir, ["run", "a", ...UNO], { env });
  const alive = fs.createReadStream(dir.path("alive"));
  const isOver = once(alive, "end");
  await once(alive, "data");
  const { status, signal, stderr } = await hdlx.interrupt();
  await isOver;
  expect(status === 130 || signal === "SIGINT").toBe(true);
  expect(stderr).toBe("hdlx: stopped before the program began, so there is no report\n");
  expect(dir.list("cache/hdlx/sketches")).toEqual([]);
});

testWith("python3")("run --live gives the terminal back its mode and cursor", async () => {
  const script = 'stty -g; "$@"; echo status $?; stty -g';
  const command = [process.execPath, BIN, "run", "a.hex", ...UNO, "--live"];
  const dir = scratch({ "a.hex": TINY_HEX });
  const shell = startInTerminal(dir, ["sh", "-c", script, "sh", ...command]);
  await shell.shows("\x1b[?25l");
  shell.child.stdin.write("\x03");
  const { stdout } = await shell.ended;
  const lines = stdout.trim().split("\r\n");
  expect(lines.slice(-2)).toEqual(["status 0", lines[0]]);
  expect(stdout.lastIndexOf("\x1b[?25h")).toBeGreaterThan(stdout.lastIndexOf("\x1b[?25l"));
});

test.each([
  ["VCD", (events) => Buffer.from(vcdOf(events))],
  ["gzipped VCD", (events) => gzipSync(vcdOf(events))],
  ["session", (events) => zipOf(sessionOf(events))],
])("the library's stop ends a %s early, with no notice that it is cut short", async (_, write) => {
  const stopper = new AbortController();
  const texts = [];
  function onFrame({ text }) {
    texts.push(text);
    stopper.abort();
  }
  const report = await replay(await write(counting(2500, 6e6)), { stop: stopper.signal, onFrame });
  expect(report).toMatchObject({ stopped: true, violations: [] });
  expect(report.notices.join()).not.toContain("cut short");
  expect(texts).toEqual(range(texts.length).map((at) => `${1000 + at}`));
  expect(texts.length).toBeLessThan(2500);
});

test("the library's stop and signal both end the wait for a silent stream", async () => {
  const silentAfter = (stopper) =>
    new ReadableStream(
      {
        start: (stream) => stream.enqueue(Buffer.from(vcdOf(printing("Hey!")))),
        pull: () => stopper.abort(new Error("enough")),
      },
      { highWaterMark: 0 },
    );
  const [first, second] = [new AbortController(), new AbortController()];
  const { frames } = await replay(silentAfter(first), { stop: first.signal });
  expect(frames.at(-1).text).toBe("Hey!");
  await expect(replay(silentAfter(second), { signal: second.signal })).rejects.toThrow("enough");
});

test("Ctrl-C in the GIF of a finished replay does not cost the report", async () => {
  const dir = scratch({ "in.vcd": vcdOf(counting(1000)) });
  const hdlx = startHdlx(dir, ["replay", "in.vcd", "-o", "out.gif"]);
  await until(() => hasDraft(dir));
  expect((await hdlx.interrupt()).stdout).toContain("No violations");
  expect(dir.list()).toEqual(["in.vcd"]);
});
