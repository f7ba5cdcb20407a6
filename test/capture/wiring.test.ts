import { parseBoard } from "hdlx";
import { describe, expect, test } from "vitest";
import { printing, replayed, vcdOf } from "../support/captures.js";
import { scratch } from "../support/scratch.js";

const renamed = (from, to) => vcdOf(printing("Hey!"), (name) => name.replace(from, to));
const lastText = async (...replay) => (await replayed(...replay)).frames.at(-1).text;

test.each(["wr", "/WR", "nWR", "~WR", "~{WR}", "WR_N", "WR#", "LED_WR_N"])(
  "%s is WR",
  async (name) => {
    expect(await lastText(renamed("WR", name))).toBe("Hey!");
  },
);

test.each([
  [/^D(\d)/, "DATA[$1]"],
  [/^D(\d)/, "data_$1"],
  [/^A(\d)/, "ADDR$1"],
])("%s may be spelled %s", async (from, to) => {
  expect(await lastText(renamed(from, to))).toBe("Hey!");
});

test("one CE enables the chip", async () => {
  const withEnable = (CE) => vcdOf([[0, { CE }], ...printing("Hey!")]);
  expect([await lastText(withEnable(0)), await lastText(withEnable(1))]).toEqual(["Hey!", "    "]);
});

test("a missing pin lists the signals, and --pin names it", () => {
  const dir = scratch({ "in.vcd": renamed("WR", "Channel 3") });
  const { status, stderr } = dir.hdlx(["replay", "in.vcd"]);
  expect(status).toBe(2);
  expect(stderr).toMatch(/not found: WR\nSignals in the capture: D0, .*Channel 3.*"WR": "\?"/s);
  expect(dir.hdlx(["replay", "in.vcd", "--pin", "WR=Channel3"]).stdout).toMatch("[Hey!]");
});

test("two candidates for WR give a board file that works", async () => {
  const strobe =
    (name) =>
    ([timeNs, { WR, ...rest }]) => [timeNs, { ...rest, WR1: 1, WR2: 1, [name]: WR ?? 1 }];
  const vcd = vcdOf([
    ...printing("Left").map(strobe("WR1")),
    ...printing("Side", { startNs: 6e6 }).map(strobe("WR2")),
  ]);
  const { message } = await replayed(vcd).catch((error) => error);
  expect(message).toMatch("WR is ambiguous: it could be WR1, WR2");
  const board = parseBoard(message.slice(message.indexOf("{")));
  expect(await lastText(vcd, { board })).toBe("LeftSide");
});

describe("channels named by number", () => {
  const PINS = ["D0", "D1", "D2", "D3", "D4", "D5", "D6", "A0", "A1", "WR"];
  const NUMBERED = vcdOf(printing("TEST"), (name) => PINS.indexOf(name));
  const wires = (wire) => Object.fromEntries(PINS.map((pin, at) => [pin, wire(at)]));
  const run = (pins, vcd = NUMBERED) => {
    const flags = Object.entries(pins).flatMap(([pin, wire]) => ["--pin", `${pin}=${wire}`]);
    return scratch({ "in.vcd": vcd }).hdlx(["replay", "in.vcd", ...flags]);
  };

  test("--pin takes 0 and 1 as channels, and says so; an enable is still on a rail", () => {
    const { stdout, stderr } = run({ ...wires(String), CE1: 0, BL: 1 });
    expect(stdout).toMatch("[TEST]");
    expect(stderr).toMatch("taking D1=1 as the channel named 1");
  });

  test("ch0, GND and VCC leave no doubt", () => {
    const { stdout, stderr } = run({ ...wires((at) => `ch${at}`), CE1: "gnd", D5: "VCC" });
    expect(stdout).toMatch("[test]");
    expect(stderr).not.toMatch("channel");
  });

  test("one number for two lines is refused", () => {
    expect(run({ ...wires(String), D5: 0 }).stderr).toMatch(
      "D0 and D5 may each be on it or on a rail. Write ch0 for the channel, or GND",
    );
  });

  test("with no such channel, a number is a rail", () => {
    expect(run({ D5: 1 }, vcdOf(printing("TEST"))).stdout).toMatch("[test]");
  });

  test("in a board, a string is a channel and a number is a rail", async () => {
    expect(await lastText(NUMBERED, { board: { wires: wires(String) } })).toBe("TEST");
    const board = { wires: wires((at) => (at < 2 ? at : `${at}`)) };
    const { frames, notices } = await replayed(NUMBERED, { board });
    expect(frames.at(-1).text).toBe("VFRV");
    expect(notices).toContain(
      'D0 tied low, and the channel named 0 is unused. To use it, write "ch0"',
    );
  });
});
