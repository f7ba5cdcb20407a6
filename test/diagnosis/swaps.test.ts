// One part in another's socket.
import { Board, Driver, FrameRecorder, mockup } from "hdlx";
import { describe, expect, test } from "vitest";
import { printing, replayed, vcdOf } from "../support/captures.js";
import { MS, play } from "../support/pins.js";
import { readProjectFile, scratch } from "../support/scratch.js";

const IDLE = [0, { CU: 1, CLR: 1, CUE: 1, BL: 1 }];
const later = (ms, text) => printing(text, { startNs: ms * MS });
const cursorWrite = (data) => [
  [6 * MS - 1000, { CU: 0 }],
  ...later(6, String.fromCharCode(data)),
  [11 * MS + 1, { CU: 1 }],
];
const clearing = (ns) => [
  [12 * MS, { CLR: 0 }],
  [12 * MS + ns, { CLR: 1 }],
  [30 * MS, {}],
];
const dimming = Array.from({ length: 12 }, (_, edge) => [
  6 * MS + edge * 200_000,
  { BL: edge % 2 },
]);
const shortWrite = (ns) => [
  [6 * MS, { WR: 0 }],
  [6 * MS + ns, { WR: 1 }],
  [9 * MS, {}],
];

test.each([
  ["HPDL-2416", "DL2416T", "TEXT", [...cursorWrite(1), ...clearing(5 * MS)], ["cursor"], []],
  ["HPDL-2416", "DL2416T", "JAM", [], ["shape"], []],
  ["DL2416T", "HPDL-2416", "TEXT", clearing(1000), ["clear"], ["tCLR"]],
  ["DL2416T", "HPDL-2416", "TEXT", shortWrite(90), [], ["tW"]],
  ["DL2416T", "HDLO-2416", "TEXT", cursorWrite(0x04), ["master-blank"], []],
  ["DL2416T", "HDLO-2416", "OK\0", clearing(1000), ["character-set"], ["tCLR"]],
  ["DL2416T", "HDLO-2416", "TEXT", dimming, [], ["flicker"]],
  ["HDLO-2416", "DL2416T", "Text", cursorWrite(0x10), ["character-set", "brightness"], []],
  ["HDLO-2416", "DL2416T", "TEXT", shortWrite(75), [], ["tW"]],
  ["HDLO-3416", "DLO3416", "TEXT", [], ["enable"], []],
  ["DLO3416", "HDLO-3416", "Text", [], [], []],
  ["HPDL-1414", "DL-1414", "JAM", shortWrite(130), ["shape"], ["tW"]],
  ["HPDL-1414", "DLG1414", "OK\0", [], ["character-set"], []],
])("for a %s, a %s with %j (%#)", async (part, compare, text, events, causes, rules) => {
  const report = await replayed(vcdOf([IDLE, ...printing(text), ...events]), { part, compare });
  expect(report.violations).toEqual([]);
  expect(report.differences.map(({ cause }) => cause)).toEqual(causes);
  expect(report.substituteViolations.map(({ rule }) => rule)).toEqual(rules);
});

test.each([
  ["HPDL-1414", "DL-1414", "needs up to 3.3 V for a high"],
  ["HDLO-3416", "DL3416", "needs up to 2.7 V for a high"],
  ["HDLO-2416", "HDLO-3416", "as through an adapter"],
])("for a %s, a %s gets a notice", async (part, compare, words) => {
  expect((await replayed(vcdOf(printing("A")), { part, compare })).notices.at(-1)).toContain(words);
});

test.each([
  ["HPDL-2416", "HPDL-1414"],
  ["DL2416T", "DL3416"],
  ["DLO3416", "HDLO-2416"],
])("a %s and a %s share no socket", async (part, compare) => {
  await expect(replayed(vcdOf(printing("A")), { part, compare })).rejects.toThrow(
    "share no socket",
  );
});

describe("Siemens's circuit of 16 characters, which has no decoder", () => {
  const board = JSON.parse(readProjectFile("examples/boards/siemens-16.json"));
  const events = ["ONE ", "TWO ", "SIX ", "TEN "].flatMap((word, module) => [
    [module * 6 * MS, { A2: ~module & 1, A3: (~module >> 1) & 1 }],
    ...later(module * 6, word),
  ]);

  test("works as a board", () => {
    const played = play(new Board(board), events);
    expect([played.frame().text, played.violations()]).toEqual(["ONE TWO SIX TEN ", []]);
  });

  test("selects several HDLx-3416s at once", async () => {
    const { differences, hints } = await replayed(vcdOf(events), { board, compare: "HDLO-3416" });
    expect(hints).toEqual([]);
    expect(new Set(differences.map(({ module }) => module))).toEqual(new Set([0, 1, 2]));
    for (const { cause, message } of differences) {
      expect([cause, message]).toEqual(["enable", expect.stringContaining("Pins 1 and 2")]);
    }
  });
});

test("a Siemens part is dimmed by real pulses on BL", () => {
  const driver = new Driver({ part: "DL2416T", modules: 2 });
  const recorder = new FrameRecorder(driver);
  driver.setBrightness(35);
  driver.print("DIM");
  driver.wait(100 * MS);
  expect(driver.frame().levels[0]).toBe(0.35);
  expect(recorder.finish().at(-1).levels[0]).toBeCloseTo(0.35, 2);
  expect(driver.violations()).toEqual([]);
});

test("a plain CS selects a Siemens 3416 when it is low", async () => {
  const { frames } = await replayed(vcdOf([[0, { CS: 0 }], ...printing("TEXT")]), {
    part: "DL3416",
  });
  expect(frames.at(-1).text).toBe("TEXT");
});

test("a board file's pins are checked against --part, with their line", () => {
  const dir = scratch({ "a.vcd": vcdOf(printing("TEXT")), "b.json": '{ "wires": {\n"CE3": 0 } }' });
  const replayOn = (part) => dir.hdlx(["replay", "a.vcd", "--board", "b.json", "--part", part]);
  expect(replayOn("DL3416").stdout).toContain("[TEXT]");
  expect(replayOn("HPDL-1414").stderr).toContain(
    "b.json:2: wires.CE3: the HPDL-1414 has no CE3 pin",
  );
});

test("an enable of the wrong polarity is named", async () => {
  const events = printing("TEXT").map(([ns, changes]) => [
    ns,
    { ...changes, CE1: changes.WR ?? 1 },
  ]);
  const { hints } = await replayed(vcdOf(events), { part: "DL3416" });
  expect(hints[0].message).toMatch(/CE1 is low at every attempt.*CE1 and CE2 must both be high/);
});

test("a 1414 ignores a capture's CLR, and shows 0x00 if it has dots", async () => {
  const report = await replayed(vcdOf([[0, { CLR: 0 }], ...printing("AB\0\0")]), {
    part: "DLR1414",
    expect: "AB",
  });
  expect(report.notices).toEqual(["ignoring CLR: the DLR1414 has no such pin"]);
  expect(report.expectation.message).toContain("write 0x20 for a blank");
});

test("a 1414 is not dimmed", () => {
  const { driver, notices } = mockup("A", { part: "DLR1414", brightness: 40 });
  expect([driver.frame().levels[0], notices]).toEqual([
    1,
    [expect.stringContaining("cannot be dimmed")],
  ]);
});
