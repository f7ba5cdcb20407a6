import { expect, test } from "vitest";
import { printing, vcdOf } from "../support/captures.js";
import { scratch } from "../support/scratch.js";

test("a list in --pin or a board file gives one signal to each module, from the left", () => {
  const events = [
    [0, { L: 1, R: 1 }],
    ...printing("LEFT"),
    ...printing("SIDE", { startNs: 6e6 }),
  ].map(([ns, { WR, ...rest }]) => [
    ns,
    WR === undefined ? rest : { ...rest, [ns < 6e6 ? "L" : "R"]: WR },
  ]);
  const dir = scratch({
    "a.vcd": vcdOf(events),
    "b.json": '{ "wires": { "WR": "L,R" }, "rows": 2 }',
  });
  expect(dir.hdlx(["replay", "a.vcd", "--pin", "WR=R,L", "--pin", "A=A0..A1"]).stdout).toContain(
    "[SIDELEFT]",
  );
  expect(dir.hdlx(["replay", "a.vcd", "--board", "b.json"]).stdout).toContain("[LEFT] [SIDE]");
});
