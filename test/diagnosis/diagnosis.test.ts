import { describe, expect, test } from "vitest";
import { printing, replayed, vcdOf } from "../support/captures.js";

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
  ])("right firmware that shows %s gets none", async (_, words) => {
    expect((await replayed(vcdOf(story({}, words)))).hints).toEqual([]);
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

test("compare says where another part would differ", async () => {
  const vcd = vcdOf(printing("Hey!"));
  expect((await replayed(vcd, { compare: "HPDL-2416" })).differences).toMatchObject([
    { cause: "character-set", columns: [1, 2] },
  ]);
  expect((await replayed(vcd, { compare: "HDLG-3416" })).differences).toEqual([]);
});
