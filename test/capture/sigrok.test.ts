// Files that sigrok-cli itself writes.
import { expect } from "vitest";
import { printing, replayed, samplesOf } from "../support/captures.js";
import { scratch } from "../support/scratch.js";
import { testWith } from "../support/tools.js";

const test = testWith("sigrok-cli");
const EVENTS = printing("Hey!");
const PINS = samplesOf(EVENTS).names;
const NUMBERED = Object.fromEntries(PINS.map((pin, bit) => [pin, `${bit}`]));

/** Makes in.sr, with only the display's channels on. */
function session({ events = EVENTS, rate = 1e6, isNamed = true, ...layout } = {}) {
  const { sampleBytes = 2, firstBit = 0 } = layout;
  const dir = scratch({ "in.bin": samplesOf(events, layout).samples });
  const input = ["-I", `binary:numchannels=${8 * sampleBytes}:samplerate=${rate}`, "-i", "in.bin"];
  const channels = PINS.map((pin, bit) => `${firstBit + bit}${isNamed ? `=${pin}` : ""}`).join();
  const sigrok = (...args) => dir.run("sigrok-cli", [...input, "-C", channels, ...args]);
  sigrok("-o", "in.sr");
  return {
    dir,
    sigrok,
    exported: (format) => dir.run("sigrok-cli", ["-i", "in.sr", "-O", format]),
  };
}

/** The last write is at sample 10, which sigrok's time column counts as the 11th. */
function expectHey({ frames }, periodNs = 1000) {
  expect(frames.map(({ text }) => text)).toEqual(["Hey!"]);
  expect([10, 11].map((sample) => Math.round(sample * periodNs))).toContain(frames[0].timeNs);
}

for (const layout of [{}, { sampleBytes: 3, firstBit: 11 }, { sampleBytes: 8, firstBit: 50 }]) {
  test(`a session of ${JSON.stringify(layout)} is read from a file and from stdin`, () => {
    const { dir } = session(layout);
    for (const source of ["in.sr", "-"]) {
      const { stdout } = dir.hdlx(["replay", source, "--json"], { input: dir.bytes("in.sr") });
      expect(JSON.parse(stdout)).toMatchObject({
        frames: [{ timeNs: 10_000, text: "Hey!" }],
        violations: [],
        endNs: 5e6,
      });
    }
  });
}

test("a session of many chunks is read in order", async () => {
  const words = ["One!", "Two?", "Six.", "Ten,"];
  const events = words.flatMap((word, at) => printing(word, { startNs: at * 1.8e9 }));
  const { dir } = session({ events, sampleBytes: 8 });
  expect(dir.bytes("in.sr").includes("logic-1-11")).toBe(true);
  expect((await replayed(dir.bytes("in.sr"))).frames).toMatchObject(
    words.map((text, at) => ({ text, timeNs: at * 1.8e9 + 10_000 })),
  );
});

test("a session with no rate asks for one", async () => {
  const bytes = session({ rate: 0 }).dir.bytes("in.sr");
  await expect(replayed(bytes)).rejects.toThrow("no sample rate. Give it with --sample-rate");
  expectHey(await replayed(bytes, { sampleRateHz: 2e6 }), 500);
});

test("analogue channels are left out of a session, with a notice", async () => {
  const dir = scratch();
  const demo = ["-d", "demo:logic_channels=10", "--samples", "100"];
  dir.run("sigrok-cli", [...demo, "-o", "mixed.sr"]);
  const { notices, endNs } = await replayed(dir.bytes("mixed.sr"), {
    pins: { A0: "D7", A1: "D8", WR: "D9" },
  });
  expect([notices[0], endNs]).toEqual([expect.stringMatching('are not read: "A0", "A1"'), 500_000]);
  dir.run("sigrok-cli", [...demo, "-C", "A1", "-o", "analogue.sr"]);
  await expect(replayed(dir.bytes("analogue.sr"))).rejects.toThrow("has no logic channels");
});

const LAYOUTS = ["units", "channel", "off"].flatMap((label) =>
  ["", ":time=true", ":trigger=true", ":time=true:trigger=true:dedup=true"].map(
    (options) => `csv:label=${label}${options}`,
  ),
);
const MARKS = [
  "value=;",
  "value=\t",
  "value= ",
  "value=||",
  "value=/:time=true",
  "comment=#",
  "comment=REM",
  "comment=",
  "record=\r\n",
];

for (const isNamed of [true, false]) {
  test(`each CSV option is read, with channels ${isNamed ? "named" : "numbered"}`, async () => {
    const { exported } = session({ isNamed, rate: 3e6 });
    for (const format of [...LAYOUTS, ...MARKS.map((mark) => `csv:${mark}`)]) {
      const report = await replayed(exported(format), { pins: isNamed ? {} : NUMBERED }).catch(
        (error) => expect.fail(`${format}: ${error.message}`),
      );
      expectHey(report, 1000 / 3);
    }
  });
}

test("CSV with no header comment is read, given the rate", async () => {
  const { exported } = session({ isNamed: false });
  const options = { pins: NUMBERED, sampleRateHz: 1e6 };
  expectHey(await replayed(exported("csv:header=false:label=channel"), options));
  expectHey(await replayed(exported("csv:header=false:label=off"), options));
  const timed = exported("csv:header=false:label=off:time=true:dedup=true");
  expectHey(await replayed(timed, { ...options, timeUnit: "us" }));
  const unnamed = await replayed(exported("csv:header=false:time=true"), {
    pins: { A0: "D7", A1: "D8", WR: "D9" },
  });
  expectHey(unnamed);
  expect(unnamed.notices[0]).toMatch("calling them D0, D1");
});

test("CSV straight from an import is read, though its times are all 0", async () => {
  const { sigrok } = session();
  for (const format of ["csv", "csv:time=true", "csv:time=true:label=off"])
    expectHey(await replayed(sigrok("-O", format)));
  await expect(replayed(sigrok("-O", "csv:time=true:dedup=true"))).rejects.toThrow("same time");
});

test("CSV with all its rows on one line is refused", async () => {
  await expect(replayed(session().exported("csv:record=;"))).rejects.toThrow(
    "one row on each line",
  );
});

test("VCD is read", async () => {
  expectHey(await replayed(session().exported("vcd")));
});
