import fc from "fast-check";
import { Board, diagnose, getPart, PARTS } from "hdlx";
import { expect, test } from "vitest";
import { printing } from "../support/captures.js";
import { LINE_PINS } from "../support/firmware-model.js";
import { play } from "../support/pins.js";
import { scratch } from "../support/scratch.js";

/** What the emulator shows on a board with these wires. */
function shownOn(part, wires, sent) {
  const board = new Board({ part, wires });
  const isOnBoard = ([signal]) => board.inputs.includes(signal);
  const events = printing(sent).map(([ns, changes]) => [
    ns,
    Object.fromEntries(Object.entries(changes).filter(isOnBoard)),
  ]);
  return play(board, events).frame().text;
}

const planted = fc.oneof(
  fc
    .subarray(LINE_PINS, { minLength: 2, maxLength: 2 })
    .map(([a, b]) => ({ kind: "swapped", pins: [a, b], wires: { [a]: b, [b]: a } })),
  fc.tuple(fc.constantFrom(...LINE_PINS), fc.constantFrom(0, 1)).map(([pin, level]) => ({
    kind: level ? "stuck-high" : "stuck-low",
    pins: [pin],
    wires: { [pin]: level },
  })),
);
const words = fc.string({
  unit: fc.constantFrom(..."ABCDEHLMOPQRSTXZ0123456789 "),
  minLength: 4,
  maxLength: 4,
});
const ONE_OF_EACH_FAMILY = [...new Map(PARTS.map(({ family, name }) => [family, name])).values()];

test.each(ONE_OF_EACH_FAMILY)(
  "a fault on the %s is always listed, and three more texts settle it",
  (part) => {
    fc.assert(
      fc.property(planted, words, ({ kind, pins, wires }, first) => {
        fc.pre(shownOn(part, wires, first) !== first);
        const trials = [];
        for (let sent = first; sent !== null; ) {
          expect(trials.length).toBeLessThan(4);
          trials.push({ sent, shows: shownOn(part, wires, sent) });
          const { causes, tryNext } = diagnose(trials, { part });
          expect(causes).toContainEqual(expect.objectContaining({ kind, pins }));
          // In the 64 codes of a segment part D5 is the opposite of D6, so one stuck is as the other.
          const hasTwin = getPart(part).emitters === "segments" && /^D[56]$/.test(pins);
          if (tryNext === null) expect(causes).toHaveLength(hasTwin ? 2 : 1);
          sent = tryNext;
        }
      }),
      { numRuns: fc.readConfigureGlobal().numRuns / 5 },
    );
  },
);

const causesOf = (sent, shows, part) => diagnose([{ sent, shows }], { part }).causes;

test.each([
  ["T=21", "Tmba", "HDLO-2416", "swapped", "Check D4 (pin 17) and D6 (pin 15)"],
  ["T=21", "T?b?", "HDLO-2416", "swapped", "D4 and D6 are swapped"],
  ["HELL", "XU\\\\", "HDLO-2416", "stuck-high", "D4 is stuck high"],
  ["BRDY5RW,", "R Y 5RW,", "HPDL-1414", "stuck-high", "At module 0, A0 is stuck high"],
  ["HELP", "PLEH", "HPDL-1414", "digits-reversed", "A0 (pin 5) and A1 (pin 4)"],
  ["LEFTSIDE", "SIDELEFT", "DL2416T", "modules-reversed", "reverse order"],
  ["LEFTSIDE", "LEFT", "DL2416T", "module-dead", "Module 1 is never selected"],
  ["LEFTSIDE", "SIDESIDE", "DL2416T", "modules-together", "selected together"],
  ["Temp", "T", "HPDL-2416", "lower-case", "Send upper case"],
  ["T=21", "abmT", "HDLO-2416", "two-faults", "digits are reversed"],
  [
    "TEST",
    "",
    "DL3416",
    "no-writes",
    "CE2 (pin 2) is high; CLR (pin 5) is high; BL (pin 14) is high; CE3 (pin 3) is low",
  ],
])("%s as %j on a %s is first of all %s", (sent, shows, part, kind, words) => {
  expect(causesOf(sent, shows, part)[0]).toMatchObject({
    kind,
    message: expect.stringContaining(words),
  });
});

test("a frozen 1414 gets a checklist of only its own pins", () => {
  const trials = ["TEST", "1234"].map((sent) => ({ sent, shows: "#K$7" }));
  expect(diagnose(trials, { part: "DL-1414" }).causes).toMatchObject([
    { kind: "no-writes", pins: ["WR"] },
  ]);
});

test("the command prints JSON, and refuses a text with no partner", () => {
  const dir = scratch();
  const { stdout } = dir.hdlx(["diagnose", "--sent", "OK", "--shows", "OK", "--json"]);
  expect(JSON.parse(stdout)).toEqual({ causes: [], tryNext: null });
  expect(dir.hdlx(["diagnose", "--sent", "A", "--sent", "B", "--shows", "A"]).status).toBe(2);
  expect(() => causesOf("TEST", "T中ST")).toThrow("Write ? for a digit");
});
