import { describe, expect, test } from "vitest";
import { printing, replayed, vcdOf } from "../support/captures.js";
import { scratch } from "../support/scratch.js";

const WORDS = ["THE ", "QUIZ", "WAS ", "PAST", "1234", "VERY"];
const story = (options = {}, words = WORDS) =>
  words.flatMap((word, at) => printing(word, { ...options, startNs: at * 6e6 }));
const holding = (pins) => story().map(([timeNs, changes]) => [timeNs, { ...changes, ...pins }]);

describe("hints", () => {
  test.each([
    ["stuck-line", "every second digit is missing", holding({ A0: 0 })],
    ["stuck-line", "D4 never moves: it is low in every write, so P to Z", holding({ D4: 0 })],
    ["wr-never-rises", "Raise WR", holding({ WR: 0 })],
    ["wr-never-falls", "Check the wire to WR", holding({ WR: 1 })],
    ["not-enabled", "CE1 and CE2 must both be low", holding({ CE2: 1 })],
    ["left-blanked", "BL is low", holding({ BL: 0 })],
    ["held-pin", "CU is low during every write", holding({ CU: 0 })],
    ["undriven-pin", "BL is wired to a pin that is never driven", holding({ BL: "z" })],
    [
      "stuck-line",
      "the left two digits are missing",
      printing("TEMP", { address: (column) => ~column & 1 }),
    ],
    [
      "address-never-written",
      "Addresses 1 and 2",
      story({ address: (column) => [3, 0, 3, 0][column] }),
    ],
    ["lower-case", "Send upper case", story({}, ["Hey!"]), "HPDL-2416"],
  ])("%s: %s", async (kind, words, events, part) => {
    const { hints } = await replayed(vcdOf(events), { part });
    expect(hints).toEqual([{ kind, modules: [0], message: expect.stringContaining(words) }]);
  });

  test.each([
    ["words", WORDS],
    ["one word with no late letter", ["HELL", "O"]],
    ["a counter", ["0123", "4567", "8900"]],
    ["one digit at a time", ["1", "2", "3", "4"]],
    ["a two-digit count", ["10", "11", "12", "13", "14", "15"]],
    ["a three-digit count", ["123", "124", "125", "126"]],
    [
      "the first 32 codes",
      Array.from({ length: 8 }, (_, at) =>
        String.fromCharCode(...[0, 1, 2, 3].map((n) => 4 * at + n)),
      ),
    ],
    ["one short word", ["OFF"]],
    ["only codes with D4 low", ["@ABC", "DEFG", "HIJK", "LMNO"]],
    ["only even codes", ["0246", "8BDF", "HJLN", "PRTV"]],
  ])("right firmware that shows %s gets none", async (_, words) => {
    expect((await replayed(vcdOf(story({}, words)))).hints).toEqual([]);
  });

  test.each([
    [{ D6: 0 }, "stuck-line", "D6 is tied low"],
    [{ A1: 1 }, "stuck-line", "A1 is tied high"],
    [{ A1: "A0" }, "shared-wire", "addresses 1 and 2 are never written"],
    [{ CE1: 1 }, "not-enabled", "CE1 stays high"],
  ])("wires %j: %s", async (pins, kind, words) => {
    const { hints } = await replayed(vcdOf(printing("TEMP")), { pins });
    expect(hints).toEqual([{ kind, modules: [0], message: expect.stringContaining(words) }]);
  });

  test("a decoder that is never enabled is named, and not the modules behind it", async () => {
    const board = {
      chips: { U1: { type: "74HC138", A: "A1", G1: "EN" } },
      modules: [{ CE1: "U1.Y0" }, { CE1: "U1.Y1" }],
    };
    expect((await replayed(vcdOf(holding({ EN: 0 })), { board })).hints).toEqual([
      {
        kind: "held-pin",
        modules: [0, 1],
        message: expect.stringContaining("U1's G1 is held low"),
      },
    ]);
  });

  test("a decoder with an input on a rail cannot select half of its modules", async () => {
    const modules = [0, 1, 2, 3].map((output) => ({ CE1: `U1.Y${output}` }));
    const board = { chips: { U1: { type: "74HC139", A: "S", B: 0 } }, modules };
    expect((await replayed(vcdOf(holding({ S: 0 })), { board })).hints).toEqual([
      {
        kind: "held-pin",
        modules: [2, 3],
        message: expect.stringContaining("With B tied low, U1"),
      },
    ]);
  });

  test("text that flashes is not left blanked, though the capture ends in the dark", async () => {
    const events = [[0, { BL: 1 }], ...printing("TEMP"), [2e8, { BL: 0 }], [1e9, {}]];
    expect((await replayed(vcdOf(events))).hints).toEqual([]);
  });
});

const swap46 = (code) => (((code >> 4) ^ (code >> 6)) & 1 ? code ^ 0x50 : code);

test.each([
  [{}, true, '"T=21" showed'],
  [{ address: (column) => column }, false, '"12=T" did: the digits are reversed'],
  [{ address: (column) => [3, 1, 2, 0][column] }, false, "did: A0 and A1 are swapped."],
  [{ code: swap46 }, false, "did: D4 and D6 are swapped (pins 15"],
  [{ code: (code) => code & ~1 }, false, "did: D0 is stuck low."],
  [{ code: (code) => code + 7 }, false, "no single wiring fault explains"],
])("expectation %#", async (fault, met, words) => {
  const { expectation } = await replayed(vcdOf(printing("T=21", fault)), { expect: "T=21" });
  expect(expectation).toEqual({ text: "T=21", met, message: expect.stringContaining(words) });
});

describe("the expected text", () => {
  const messageFor = async (events, text, options = {}) =>
    (await replayed(vcdOf(events), { expect: text, ...options })).expectation.message;

  test("is not sought with --for in a capture, as only a run has that flag", async () => {
    expect(await messageFor(printing("T=21", { code: swap46 }), "T=21")).toMatch(
      /If the text comes later, try a longer capture\.$/,
    );
  });

  test("gets every fault that fits, and none that another write rules out", async () => {
    const fault = { code: (code) => code & ~1 };
    expect(await messageFor(printing("1111", fault), "1111")).toContain("D0 is stuck low");
    const later = [...printing("1111", fault), ...printing("7", { startNs: 6e6 }), [1e9, {}]];
    expect(await messageFor(later, "1111")).not.toContain("stuck");
    expect(await messageFor(printing("2222"), "1111")).toContain("D0 and D1 are swapped");
    expect(await messageFor(printing("BABA"), "ABAB")).toMatch(
      /digits are reversed.*, or D0 and D1 are swapped/,
    );
  });

  test("is not met under a cursor", async () => {
    const cursor = [[0, { CU: 0, CUE: 1 }], ...printing("\x01"), [5e6 + 1, { CU: 1 }]];
    const events = [...cursor, ...printing("TEMP", { startNs: 6e6 })];
    expect(await messageFor(events, "TEMP")).toContain("a cursor covered part of it");
  });

  test("is not met by a ? that stands in for a character", async () => {
    expect(await messageFor(printing("A?"), "A中")).toContain('the HDLO-2416 has no "中"');
    expect(await messageFor(printing("A?"), "A?")).toBe('"A?" showed.');
  });

  test("names lower case, and keeps that hint", async () => {
    const options = { part: "HPDL-2416", expect: "HEY!" };
    const { hints, expectation } = await replayed(vcdOf(printing("Hey!")), options);
    expect(expectation.message).toContain("it was written in lower case");
    expect(hints).toMatchObject([{ kind: "lower-case" }]);
  });

  test("names a digit that it needs and that is never written", async () => {
    expect(await messageFor(printing("TEM"), "TEMP")).toContain(
      "Address 0, the rightmost digit, is never written",
    );
  });

  test("puts leftovers down to the padding, and not the wiring", async () => {
    expect(await messageFor([...story({}, ["BOOT", "OK"]), [1e9, {}]], "OK")).toMatch(
      /"OKOT" did: its other digits hold leftovers[^.]*\.$/,
    );
  });

  test("says when it was erased before it could be seen", async () => {
    const events = [...printing("TEMP").slice(0, -1), ...printing("    ", { startNs: 20_000 })];
    expect(await messageFor(events, "TEMP")).toContain("then cleared or overwritten");
  });

  test("allows that one plain text may only have come first", async () => {
    expect(await messageFor(printing("1111"), "3333")).toMatch(
      /D1 is stuck low\. If the text comes later/,
    );
  });

  test("gives a doubtful fault once many texts have gone by", async () => {
    const count = Array.from({ length: 10 }, (_, minute) => `102${minute}`);
    expect(await messageFor(story({}, count), "1205")).toMatch(
      /still changing.*"1025" did: A0 and A1 are swapped/,
    );
  });

  test("does not take a count that has yet to arrive for a fault", async () => {
    expect(await messageFor(story({}, ["0002", "0003", "0004"]), "0008")).toContain(
      "still changing",
    );
  });
});

test("compare gives the substitute's violations, which fail --strict", () => {
  const events = [
    [0, printing("A")[0][1]],
    [8000, { WR: 0 }],
    [8080, { WR: 1 }],
    [9e6, {}],
  ];
  const dir = scratch({ "fast.vcd": vcdOf(events) });
  const { status, stdout } = dir.hdlx([
    "replay",
    "fast.vcd",
    "--compare",
    "HPDL-2416",
    "--strict",
    "--json",
  ]);
  expect(JSON.parse(stdout)).toMatchObject({
    violations: [],
    substituteViolations: [{ rule: "tW", measuredNs: 80, requiredNs: 130 }],
  });
  expect(status).toBe(1);
});

test("compare powers both parts on with the same memories", async () => {
  const options = { seed: 7, compare: "HDLG-3416", board: { modules: [{}, { CE1: 1 }] } };
  expect((await replayed(vcdOf(printing("A")), options)).differences).toEqual([]);
});

test("compare says where another part would differ", async () => {
  const vcd = vcdOf(printing("Hey!"));
  expect((await replayed(vcd, { compare: "HPDL-2416" })).differences).toMatchObject([
    { cause: "character-set", columns: [1, 2] },
  ]);
  expect((await replayed(vcd, { compare: "HDLG-3416" })).differences).toEqual([]);
});
