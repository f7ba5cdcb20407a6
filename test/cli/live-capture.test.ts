// A capture that comes down a pipe as it happens.
import { replay } from "hdlx/node";
import { describe, expect, test } from "vitest";
import { IDLE_MS, QUIET_MS } from "../../src/capture/preview.js";
import { Replay } from "../../src/capture/replay.js";
import { csvOf, printing, rowsOf, vcdOf } from "../support/captures.js";
import { start, startHdlx } from "../support/child.js";
import { range } from "../support/glyphs.js";
import { BIN, scratch } from "../support/scratch.js";
import { testWith } from "../support/tools.js";

const WORDS = ["Hey!", "1234", "abcd"];
/** Each ends with its last write, as on a bus that then goes idle. */
const writing = (text, at) => printing(text, { startNs: 5e8 * at }).slice(0, -1);
const eventsOf = (words) => words.flatMap(writing);

const FORMS = {
  VCD: vcdOf,
  "sigrok's VCD": (events) => vcdOf(events).replace(/\n(?=[01])/g, " "),
  "VCD with no last line ending": (events) => vcdOf(events).trimEnd(),
  CSV: (events) => csvOf(rowsOf(events, "Time [ns]", String)),
};
const textsOf = (frames) => frames.map(({ text }) => text).filter((text) => text.trim());

describe.each(Object.entries(FORMS))("%s", (_, write) => {
  const whole = write(eventsOf(WORDS));

  test("shows each text before the next comes, and ends as the file does", async () => {
    const dir = scratch({ capture: whole });
    const hdlx = startHdlx(dir, ["replay", "-"]);
    let sent = 0;
    for (const [at, word] of WORDS.entries()) {
      const { length } = write(eventsOf(WORDS.slice(0, at + 1)));
      hdlx.child.stdin.write(whole.slice(sent, length));
      sent = length;
      await hdlx.shows(`[${word}]`);
    }
    hdlx.child.stdin.end();
    expect(await hdlx.ended).toMatchObject(dir.hdlx(["replay", "capture"]));
  });

  test("a pause at any byte shows no half text, and leaves the report as it was", async () => {
    const player = new Replay("capture", { onPreview() {} });
    const previewed = new Set();
    for (const byte of Buffer.from(whole)) {
      player.push(Uint8Array.of(byte));
      for (const text of textsOf(player.preview(QUIET_MS)?.frames ?? [])) previewed.add(text);
    }
    expect([...previewed]).toEqual(WORDS);
    expect(player.finish()).toEqual(await replay([Buffer.from(whole)]));
  });

  test("stopped at any byte, it gives no violation and no half text", async () => {
    const outcomes = new Set();
    for (const length of range(whole.length + 1)) {
      const stopper = new AbortController();
      function* pieces() {
        yield Buffer.from(whole.slice(0, length));
        stopper.abort();
      }
      const outcome = await replay(pieces(), { stop: stopper.signal }).then(
        ({ frames, violations, hints, stopped }) => {
          expect([violations, hints, stopped, frames.length > 0]).toEqual([[], [], true, true]);
          return textsOf(frames).at(-1) ?? "";
        },
        ({ message }) => message,
      );
      outcomes.add(outcome);
    }
    const early = "stdin: stopped before any samples came, so there is no report";
    expect([...outcomes].slice(0, 4)).toEqual([early, "", "Hey!", "1234"]);
    expect([...outcomes].slice(4).filter((text) => text !== "abcd")).toEqual([]);
  });
});

test("previews of a dimmed display change nothing in its report", async () => {
  const pulses = range(400).map((at) => [6e6 + 1e6 * at + (at % 2) * 5e5, { BL: at % 2 }]);
  const vcd = vcdOf([[0, { BL: 1 }], ...writing("Hey!", 0), ...pulses, ...writing("1234", 1)]);
  const player = new Replay("capture", { onPreview() {} });
  for (const line of vcd.split(/(?<=\n)/)) {
    player.push(Buffer.from(line));
    player.preview(IDLE_MS);
  }
  expect(player.finish()).toEqual(await replay([Buffer.from(vcd)]));
});

test("a short text shows too, and is withdrawn if it was only the start of one", async () => {
  const events = writing("Hey!", 0);
  const [half, whole] = [vcdOf(events.slice(0, 6)), vcdOf(events)];
  const hdlx = startHdlx(scratch(), ["replay", "-"]);
  hdlx.child.stdin.write(half);
  await hdlx.shows("[He  ]");
  hdlx.child.stdin.end(whole.slice(half.length));
  expect((await hdlx.ended).stdout).toMatch(/\[He {2}\].*\n.*ignore the line above\n.*\[Hey!\]/);
});

test("Ctrl-C keeps the violation of a write that the bus went idle after", async () => {
  const events = writing("Hey!", 0);
  events[11][0] = events[10][0] + 20;
  const dir = scratch({ "in.vcd": vcdOf(events) });
  const hdlx = startHdlx(dir, ["replay", "-", "-o", "out.vcd", "--all"]);
  hdlx.child.stdin.write(vcdOf(events));
  await hdlx.shows("[Hey!]");
  const { status, stdout, stderr } = await hdlx.interrupt();
  expect([status, stderr]).toEqual([130, expect.stringContaining("stopped at 10.02 µs")]);
  expect(stdout).toContain("The write lasted 20 ns");
  for (const file of ["in.vcd", "out.vcd"])
    expect(dir.hdlx(["replay", file, "--all"]).stdout).toBe(stdout);
});

test("a pipe that keeps up gives a file's shortened list", () => {
  const input = vcdOf(eventsOf(range(60).map((at) => `${1000 + at}`)));
  const dir = scratch({ "in.vcd": input });
  const piped = dir.hdlx(["replay", "-"], { input });
  expect(piped.stdout).toContain("20 more frames");
  expect(piped).toEqual(dir.hdlx(["replay", "in.vcd"]));
});

test("a fault in the wiring shows without waiting for more", async () => {
  const hdlx = startHdlx(scratch(), ["replay", "-", "--pin", "WR=nothing"]);
  hdlx.child.stdin.write(vcdOf(writing("Hey!", 0)));
  expect(await hdlx.ended).toMatchObject({ status: 2, stderr: expect.stringMatching(/"nothing"/) });
});

testWith("sigrok-cli", "bash")("Ctrl-C ends sigrok-cli's pipeline with a report", async () => {
  const demo = "-d demo:logic_channels=12:analog_channels=0 --config samplerate=1k";
  const pins = "--pin D=D0..D6 --pin A=D7,D8 --pin WR=D9";
  const script = `trap : INT; sigrok-cli ${demo} --continuous -O vcd | "$@" replay - ${pins} --all`;
  const args = ["-c", script, "bash", process.execPath, BIN];
  const shell = start(scratch(), "bash", args, { detached: true });
  await shell.shows(" ms  [");
  process.kill(-shell.child.pid, "SIGINT");
  const { status, stdout, stderr } = await shell.ended;
  expect([status, stderr]).toEqual([130, expect.stringContaining("the report so far")]);
  expect(stdout).toMatch(/violations? in .*\n$/);
});
