import sharp from "sharp";
import { describe, expect, test } from "vitest";
import { printing, vcdOf } from "../support/captures.js";
import { BOX, yaffGlyph } from "../support/glyphs.js";
import { readProjectFile, scratch } from "../support/scratch.js";

const COMMANDS = "render chart encode export font replay run parts power playground".split(" ");
const FONT_COMMANDS = ["init", "check", "diff", "import"].map((name) => `font ${name}`);
const containing = (text) => expect.stringContaining(text);

test.each([...COMMANDS, ...FONT_COMMANDS])("%s --help has an example", (command) => {
  expect(scratch().hdlx([...command.split(" "), "--help"])).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(new RegExp(`Examples?:\n  hdlx ${command}`)),
  });
});

test.each([
  ["paint", "unknown command"],
  ["render A --colour red", "unknown option"],
  ["render A -o a.jpg", "End its name in .png, .svg"],
  ["render Hello --modules 1", "Use 2 modules"],
  ["render A --scroll -o a.png", "needs a .gif"],
  ["render A --brightness bright", "Give a number"],
  ["render A --font none.yaff", "none.yaff: no such file"],
  ["export c --seed 1", "--seed does not apply to c"],
  ["export tests --layout rows", "--layout does not apply to tests"],
  ["replay none.vcd -o a.vcd", "none.vcd: no such file"],
])("hdlx %s is bad usage, and writes nothing", (line, message) => {
  const dir = scratch();
  expect(dir.hdlx(line.split(" "))).toEqual({ status: 2, stdout: "", stderr: containing(message) });
  expect(dir.list()).toEqual([]);
});

test("help gives every command's arguments, or one command's options", () => {
  expect(scratch().hdlx(["--help"]).stdout).toContain("export [options] <format>");
  expect(scratch().hdlx(["help", "render"]).stdout).toContain("--scroll");
});

test.each([
  ["--help", ["jsonc-parser"]],
  ["export c", []],
  ["export tests", []],
  ["export otf -o a.otf", ["opentype.js"]],
  ["render A -o a.png", []],
  ["render A -o a.gif", ["gifenc"]],
  ["render A -o a.webp", ["sharp"]],
])("of the heavy packages, hdlx %s loads %j", (line, expected) => {
  const { status, stderr } = scratch().hdlx(line.split(" "), { env: { NODE_DEBUG: "module,esm" } });
  const heavy = [
    "sharp",
    "gifenc",
    "opentype.js",
    "avr8js",
    "fast-check",
    "jsonc-parser",
    "@micropython",
    "@zip.js",
  ];
  const loaded = heavy.filter((name) => stderr.includes(`node_modules/${name}/`));
  expect([status, loaded]).toEqual([0, expected]);
});

describe("render", () => {
  test.each(["png", "svg", "gif", "WEBP"])(
    "-o makes folders, and picks %s by extension",
    async (ending) => {
      const dir = scratch();
      expect(dir.hdlx(["render", "Grüße 21°C", "-o", `a/b.${ending}`])).toEqual({
        status: 0,
        stdout: "",
        stderr: "",
      });
      expect((await sharp(dir.bytes(`a/b.${ending}`)).metadata()).format).toBe(
        ending.toLowerCase(),
      );
    },
  );

  test("text can come from stdin, and notices go to stderr", () => {
    const dir = scratch();
    expect(dir.hdlx(["render", "-"], { input: "Olá\r\nB\r\n" })).toEqual({
      status: 0,
      stdout: dir.hdlx(["render", "Ola\nB"]).stdout,
      stderr: containing('"á" (U+00E1): shown as "a"'),
    });
  });
});

test("encode gives codes, JSON and text, and --strict refuses", () => {
  const { hdlx } = scratch();
  expect(hdlx(["encode", "21°C"]).stdout).toBe("0x32 0x31 0x1b\n");
  expect(hdlx(["encode", "--decode", "32 0x31,1b"]).stdout).toBe("21℃\n");
  expect(JSON.parse(hdlx(["encode", "á", "--json"]).stdout)).toEqual({
    codes: [0x61],
    replaced: [{ character: "á", replacement: "a", index: 0 }],
  });
  expect(hdlx(["encode", "á", "--strict"])).toEqual({
    status: 1,
    stdout: "",
    stderr: containing("U+00E1"),
  });
});

test("parts lists eleven, and gives one's pinout and the pin map", () => {
  const { hdlx } = scratch();
  expect(hdlx(["parts"]).stdout.match(/^H...-.416/gm)).toHaveLength(11);
  expect(hdlx(["parts", "hdlg3416"]).stdout).toMatch(/WR ┤9 +14├ BL.*tW +75 ns/s);
  const { pins, pinMap } = JSON.parse(hdlx(["parts", "hdlo-2416", "--json"]).stdout);
  expect(pins.join(" ")).toBe("CE1 CE2 CLR CUE CU WR A1 A0 VDD GND D0 D1 D2 D3 D6 D5 D4 BL");
  expect(pinMap[14]).toEqual({ signal: "D6", pin2416: 15, pin3416: 22 });
});

test("power gives the datasheet's figures", () => {
  const { hdlx } = scratch();
  const args = ["power", "####", "--brightness", "40"];
  expect(JSON.parse(hdlx([...args, "--json"]).stdout)).toMatchObject({
    typicalMa: 45,
    maxMa: 66,
    peakMa: 205.33,
  });
  expect(hdlx(args).stdout).toMatch(/typical +45.0 mA/);
});

describe("font", () => {
  test("init copies the glyph files, which are the ROM, and never overwrites", () => {
    const dir = scratch();
    dir.hdlx(["font", "init", "mine"]);
    expect(dir.text("mine/symbols.yaff")).toBe(readProjectFile("glyphs/symbols.yaff"));
    expect(dir.hdlx(["font", "diff", "mine"])).toMatchObject({
      status: 0,
      stdout: containing("0 changes"),
    });
    dir.write("mine/symbols.yaff", "edited");
    expect(dir.hdlx(["font", "init", "mine"]).status).toBe(2);
    expect(dir.text("mine/symbols.yaff")).toBe("edited");
  });

  test("check reports all faults, and warns of identical glyphs", () => {
    const { hdlx } = scratch({
      "bad.yaff": yaffGlyph("0x80") + yaffGlyph("A", BOX.slice(1)),
      "twins.yaff": yaffGlyph("A") + yaffGlyph("B"),
    });
    expect(hdlx(["font", "check", "bad.yaff"])).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/bad.yaff:1: .*bad.yaff:11: .*2 faults/s),
    });
    expect(hdlx(["font", "check", "twins.yaff"])).toMatchObject({
      status: 0,
      stdout: containing("identical glyphs: 0x41 A (capital-a), 0x42 B"),
    });
  });

  test("diff draws the glyphs side by side", () => {
    const { hdlx } = scratch({
      "a.yaff": yaffGlyph("A"),
      "b.yaff": yaffGlyph("A", BOX.with(0, ".@@@@")),
    });
    expect(hdlx(["font", "diff", "a.yaff", "b.yaff"])).toMatchObject({
      status: 1,
      stdout: containing("0x41 A (capital-a)\n    @@@@@   .@@@@   -\n    @...@   @...@\n"),
    });
  });

  test("import writes a glyph file, but not over the font that it reads", () => {
    const dir = scratch({ "theirs.yaff": yaffGlyph("A") });
    expect(dir.hdlx(["font", "import", "theirs.yaff", "-o", "ours.yaff"]).stderr).toMatch(
      "filled 1 of 128",
    );
    expect(dir.text("ours.yaff")).toMatch(yaffGlyph(["0x41", "u+0041", '"capital-a"']).trimEnd());
    expect(dir.hdlx(["font", "import", "theirs.yaff", "-o", "theirs.yaff"]).status).toBe(2);
  });
});

describe("replay", () => {
  const GOOD = vcdOf([...printing("Hey!"), ...printing("Bye!", { startNs: 500e6 }), [800e6, {}]]);

  test("the report has a timeline, violations and the cause of a mismatch", () => {
    const { hdlx } = scratch({ "in.vcd": readProjectFile("examples/capture/faulty.vcd") });
    expect(hdlx(["replay", "in.vcd", "--expect", "T=21"])).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(
        /\[Tmba\] +100%.*tW on module 0, 4 times.*D4 and D6 are swapped/s,
      ),
    });
    expect(hdlx(["replay", "in.vcd", "--strict"]).status).toBe(1);
  });

  test("--json has the fixed fields, also from stdin", () => {
    const { status, stdout } = scratch().hdlx(["replay", "-", "--json", "--strict"], {
      input: GOOD,
    });
    expect(status).toBe(0);
    expect(JSON.parse(stdout)).toMatchObject({
      part: "HDLO-2416",
      frames: [
        {
          timeNs: 10_000,
          text: "Hey!",
          codes: [72, 101, 121, 33],
          levels: [1, 1, 1, 1],
          cursors: Array(4).fill(false),
        },
        { text: "Bye!" },
      ],
      violations: [],
    });
  });

  test("-o gives the last frame, or an animation in true time", async () => {
    const dir = scratch({ "in.vcd": GOOD });
    for (const file of ["last.png", "all.gif"]) dir.hdlx(["replay", "in.vcd", "-o", file]);
    dir.hdlx(["render", "Bye!", "-o", "bye.png"]);
    expect(dir.bytes("last.png").equals(dir.bytes("bye.png"))).toBe(true);
    expect((await sharp(dir.bytes("all.gif")).metadata()).delay).toEqual([500, 300]);
  });
});
