import { expect, test } from "vitest";
import { printing, vcdOf } from "../support/captures.js";
import { scratch } from "../support/scratch.js";

// Held all at once, these frames would take over twice the heap that the command is given.
const MODULES = 256;
const FRAMES = 4000;
const SMALL_HEAP = { env: { NODE_OPTIONS: "--max-old-space-size=48" } };

const flip = (at) => [
  [at * 5e7, { D0: at % 2 }],
  [at * 5e7 + 200, { WR: 0 }],
  [at * 5e7 + 400, { WR: 1 }],
];
const FILES = {
  "wide.vcd": vcdOf([
    ...printing("TEST"),
    ...Array.from({ length: FRAMES }, (_, at) => flip(at + 1)).flat(),
  ]),
  "wide.json": JSON.stringify({ modules: Array(MODULES).fill({}) }),
};
const replay = (...flags) =>
  scratch(FILES).hdlx(["replay", "wide.vcd", "--board", "wide.json", ...flags], SMALL_HEAP);

test.each([
  [["--json"], /"endNs": 200000000400/],
  [["--all"], /No violations in 200/],
  [["--expect", "NONE", "-o", "last.svg", "--style", "pixels"], /"NONE" never showed/],
])("many frames of many modules fit a small heap with %j", (flags, ending) => {
  const { status, stdout } = replay(...flags);
  expect([status, stdout.slice(-2000)]).toEqual([0, expect.stringMatching(ending)]);
});

test("an animation that is too big is refused before its frames fill the heap", () => {
  const { status, stderr } = replay("-o", "all.gif");
  expect([status, stderr]).toEqual([2, expect.stringMatching("limit of 500 megapixels")]);
});
