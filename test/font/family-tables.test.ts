import { decode, exportFont, HdlxError, parseFont, ROM } from "hdlx";
import { describe, expect, test } from "vitest";
import { RESAVED } from "../support/resaved.js";
import { scratch } from "../support/scratch.js";

const fontOf = (files) =>
  parseFont(Object.entries(files).map(([name, content]) => ({ name, content })));

const HP_J = "a1 a2 d2 e i l";
const WIDE_J = "b c d1 d2 e";
/** From the charts in the datasheets. */
const J = {
  "HPDL-2416": HP_J,
  "HPDL-1414": HP_J,
  "DL-1414": "d2 e i l",
  DL2416T: WIDE_J,
  DL3416: WIDE_J,
};
const onAll = (segments) => Object.fromEntries(Object.keys(J).map((part) => [part, segments]));

/** The segments of one character, on each segment part. */
async function segmentsOf(chars, font = ROM) {
  const entries = Object.keys(J).map(async (part) => {
    const { segments, glyphs } = JSON.parse(await exportFont("json", { part, font, chars }));
    return [part, segments.filter((_, bit) => (glyphs[0].mask >> bit) & 1).join(" ")];
  });
  return Object.fromEntries(await Promise.all(entries));
}

describe("segment sets", () => {
  test("each family has its own J, and differs in nothing else", async () => {
    expect(await segmentsOf("J")).toEqual(J);
    expect(Object.values(ROM.familySegments).flatMap(Object.keys)).toEqual(["74", "74", "74"]);
  });

  test.each([
    ["dl2416t.segments", "DL2416T"],
    ["my/HPDL-1414.SEGMENTS", "HPDL-1414"],
    ["hpdl1414.segments", "HPDL-1414"],
    ["new-DL1414.segments", "DL-1414"],
  ])("%s with a like line changes only the %s, which keeps its J", async (name, part) => {
    const font = fontOf({ [name]: "like hpdl-2416\n0x2d dp" });
    expect(await segmentsOf("-", font)).toEqual({ ...onAll("g1 g2"), [part]: "dp" });
    expect(await segmentsOf("J", font)).toEqual(J);
  });

  test.each(["hpdl-2416", "mine", "dl2416t", "hpdl-1414", "hdlx-2416"])(
    "%s.segments with no like line reaches the HPDL-2416, as in release 1, and those like it",
    async (stem) => {
      const font = fontOf({ [`${stem}.segments`]: "0x2d dp" });
      expect(await segmentsOf("-", font)).toEqual(onAll("dp"));
    },
  );

  test("a family's own J outranks a change to the HPDL-2416's", async () => {
    const font = fontOf({ "hpdl-2416.segments": "like hpdl-2416\n0x4a dp" });
    expect(await segmentsOf("J", font)).toEqual({ ...J, "HPDL-2416": "dp", "HPDL-1414": "dp" });
  });
});

describe("code maps", () => {
  const shown = (font, part) => decode([0x41, 0x42, 0x43], { font, part });

  test("with a like line a map holds what differs, and without one all there is", () => {
    const font = fontOf({ "dl3416.map": "like hpdl-2416\n0x41 0x5a", "dl2416t.map": "0x41 0x5a" });
    const parts = ["DL3416", "DL2416T", "HPDL-2416"];
    expect(parts.map((part) => shown(font, part))).toEqual(["ZBC", "Z  ", "ABC"]);
  });

  test("a map alone changes only its family, and may be like itself", () => {
    const font = fontOf({ "hdlx-2416.map": "like hdlx-2416\n0x41 0x5a" });
    expect([shown(font, "HDLO-2416"), shown(font, "HDLO-3416")]).toEqual(["ZBC", "ABC"]);
  });

  test("like follows a chain, in any order of the files", () => {
    const files = [
      ["dl3416.map", "like dl2416t\n0x43 0x33"],
      ["dl2416t.map", "like hpdl-2416\n0x42 0x32"],
      ["hpdl-2416.map", "0x41 0x31"],
    ];
    for (const order of [files, files.toReversed()]) {
      expect(shown(fontOf(Object.fromEntries(order)), "DL3416")).toBe("123");
    }
  });

  test("of two maps for one family, the later counts", () => {
    const font = fontOf({ "a-dl3416.map": "like hpdl-2416", "b-dl3416.map": "0x41 0x5a" });
    expect(shown(font, "DL3416")).toBe("Z  ");
  });

  test("a name without its hyphen is not taken for the family that it ends with", () => {
    const font = fontOf({ "hdlx2416.map": "Like HPDL2416\n0x41 0x5a" });
    expect([shown(font, "HDLO-2416"), shown(font, "DLO2416")]).toEqual(["ZBC", "ABC"]);
  });

  test.each(RESAVED)("a map saved with %s is the same", (_, resave) => {
    const font = fontOf({ "dl3416.map": resave("like hpdl-2416\n0x41 0x5a # für\n") });
    expect(shown(font, "DL3416")).toBe("ZBC");
  });
});

test.each([
  [{ "dl3416.map": "\nlike hpdl" }, 'dl3416.map:2: cannot be like "hpdl". Write like and then one'],
  [{ "dl3416.map": "like" }, "dl3416.map:1: like names no family"],
  [{ "dl3416.map": "like dl2416t dl-1414" }, "dl3416.map:1: cannot be like"],
  [{ "dl3416.map": "like dl2416t\nlike dl-1414" }, "dl3416.map:2: a second like line"],
  [
    { "dl3416.map": "like dl2416t", "dl2416t.map": "like dl3416", "dl-1414.map": "like dl3416" },
    "dl3416.map:1: dl3416 is like dl2416t is like dl3416",
  ],
  [{ "mine.map": "like dl2416t" }, "mine.map: name a code map for one of hdlx-2416,"],
  [{ "dl3416.segments": "like dl2416t" }, 'cannot be like "dl2416t". Write like hpdl-2416'],
  [{ "mine.segments": "like hpdl-2416" }, "of hpdl-2416, hpdl-1414, dl-1414, dl2416t, dl3416"],
  [{ "dlx3416.segments": "like hpdl-2416" }, "dlx3416.segments: name a segment set"],
])("%j is refused", (files, message) => {
  expect(() => fontOf(files)).toThrow(HdlxError);
  expect(() => fontOf(files)).toThrow(message);
});

test.each([{}, { familySegments: {} }])(
  "a font built by hand with %j takes the families that it lacks from the ROM",
  async (more) => {
    const codeMaps = Object.fromEntries(Object.entries(ROM.codeMaps).slice(0, 3));
    const font = { glyphs: ROM.glyphs, segments: ROM.segments.with(0x2d, 1), codeMaps, ...more };
    expect(await segmentsOf("J", font)).toEqual(J);
    expect(await segmentsOf("-", font)).toEqual(onAll("a1"));
    expect(["DLG1414", "DL3416"].map((part) => decode([0x41, 0x61], { font, part }))).toEqual([
      "Aa",
      "A ",
    ]);
  },
);

test("font init, check and diff follow the like lines", () => {
  const dir = scratch();
  const edit = (name, from, to) => dir.write(name, dir.text(name).replace(from, to));
  dir.hdlx(["font", "init", "mine"]);
  expect(dir.hdlx(["font", "check", "mine"]).stdout).toContain("0 warnings, 0 changes");

  edit("mine/dl2416t.segments", WIDE_J, "b c");
  edit("mine/hpdl-2416.segments", /^0x2d .*/m, "0x2d g1");
  edit("mine/hdlx-2416.map", "0x00  0x00", "0x00  0x41");
  const { status, stdout } = dir.hdlx(["font", "diff", "mine"]);
  expect(status).toBe(1);
  expect(stdout.split(/\n+/).slice(0, -2)).toEqual([
    ...["hdlx-2416", "hdlx-3416", "dlx1414", "dlx2416", "dlx3416"].map(
      (family) => `0x00 on the ${family}: 0x00 is now 0x41`,
    ),
    "0x2d segments: g1 g2 are now g1",
    `0x4a segments on the dl2416t: ${WIDE_J} are now b c`,
  ]);

  edit("mine/dl3416.map", "like hpdl-2416", "like hpdl-2146");
  expect(dir.hdlx(["font", "check", "mine"])).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('dl3416.map:4: cannot be like "hpdl-2146"'),
  });
});
