import { Display } from "hdlx";
import { expect, test } from "vitest";
import { projectFile, readProjectFile, STRICT_C, scratch } from "../support/scratch.js";
import { testWith } from "../support/tools.js";
import { ONE_OF_EACH } from "./families.js";

test("the exported suite passes in a scratch project, and fails with a wrong adapter", () => {
  const dir = scratch({ "package.json": '{ "type": "module" }' });
  dir.link("vitest", "fast-check");
  dir.hdlx(["export", "tests", "-o", "hdlx.test.ts"]);
  dir.hdlx(["export", "tests", "--part", "hpdl2416", "-o", "hpdl.test.ts"]);
  for (const part of ["dl2416t", "dlg3416", "dlr1414"]) {
    dir.hdlx(["export", "tests", "--part", part, "-o", `x-${part}.test.ts`]);
  }
  const wrong = dir
    .text("hdlx.test.ts")
    .replace("emulatorAdapter(part)", 'emulatorAdapter("HDLU-2416")');
  dir.write("wrong.test.ts", wrong);
  // With time sped up, any pulse on CLR is long enough.
  const hasty = `((real) => ({ ...real, step: (ns, pins) => real.step(ns * 1e4, pins) }))($&)`;
  dir.write("quick.test.ts", dir.text("hpdl.test.ts").replace("emulatorAdapter(part)", hasty));

  const vitest = projectFile("node_modules/vitest/vitest.mjs");
  const { stdout } = dir.attempt(process.execPath, [vitest, "run", "--reporter=json"]);
  const files = JSON.parse(stdout).testResults.sort((a, b) => a.name.localeCompare(b.name));
  expect(files.map(({ status, assertionResults }) => [status, assertionResults.length])).toEqual([
    ["passed", 18],
    ["passed", 15],
    ["failed", 15],
    ["failed", 18],
    ["passed", 15],
    ["passed", 15],
    ["passed", 9],
  ]);
  const failures = files[2].assertionResults.filter(({ status }) => status === "failed");
  expect(failures.map(({ title }) => title)).toEqual([expect.stringMatching(/^clear takes time/)]);
});

const USERS_TYPES = `import fc from "fast-check";
import * as kit from "hdlx/testing";
declare const read: () => kit.Shown;
const idle: Record<keyof kit.Pins, 0> = { D: 0, A: 0, CU: 0, WR: 0, CE1: 0, CE2: 0, CLR: 0, CUE: 0, BL: 0 };
const history: kit.Operation[] = fc.sample(kit.operations())[0];
const write: kit.Write = fc.sample(kit.writes())[0];
const pins: kit.Pins = kit.stepsOf(history[0], "HPDL-2416")[0].pins;
export const levels: (0 | 1)[] = [pins[write.against ?? "WR"], idle.BL];
kit.checkDisplay(() => ({ read, step: (_, { CE1, BL }) => levels.push(CE1, BL) }));
const four: kit.DisplayAdapter<kit.AllPins> = { read, step: (_, { CE4 }) => levels.push(CE4) };
// @ts-expect-error
const none: kit.DisplayAdapter<kit.BusPins> = { read, step: (_, { CLR }) => levels.push(CLR) };
for (const adapter of [four, none]) kit.checkDisplay(() => adapter);
`;

test("the exported suites, and a program that uses the kit's types, are strictly typed", () => {
  const dir = scratch({ "package.json": '{ "type": "module" }', "user.ts": USERS_TYPES });
  dir.link("vitest", "fast-check");
  const parts = ["HDLO-2416", "HPDL-2416", "DL3416", "DL-1414"];
  for (const part of parts) dir.hdlx(["export", "tests", "--part", part, "-o", `${part}.ts`]);
  const tsc = projectFile("node_modules/typescript/bin/tsc");
  const flags = "--strict --noUnusedLocals --noEmit --skipLibCheck --module nodenext".split(" ");
  const files = ["user", ...parts].map((name) => `${name}.ts`);
  expect(dir.run(process.execPath, [tsc, ...flags, ...files])).toBe("");
});

test.each([...ONE_OF_EACH, "HDLU-2416"])(
  "the emulator passes the JSON vectors of the %s",
  (part) => {
    const { vectors, pinBits } = JSON.parse(
      scratch().hdlx(["export", "vectors", "--part", part]).stdout,
    );
    const display = new Display(part);
    for (const { steps, codes, levels, cursors } of vectors) {
      for (const [waitNs, pins] of steps) display.step(display.timeNs + waitNs, pins);
      expect(display.frame()).toMatchObject({ codes, levels, cursors });
    }
    // Only the pulses that are meant to be too short break a rule.
    const broken = display.violations().map(({ rule }) => rule);
    expect(broken.filter((rule) => /^t(?!CLR$)|address/.test(rule))).toEqual([]);
    const inputs = display.part.pins.filter((pin) => !["VDD", "GND", "NC"].includes(pin));
    expect(Object.keys(pinBits).sort()).toEqual(inputs.sort());
    const settings = vectors
      .map(({ name }) => name)
      .filter((name) => /^(EFD=|\w+ 0x.. BL=)/.test(name));
    expect(new Set(settings).size).toBe(inputs.includes("CU") ? 2 ** 6 * 8 : 0);
  },
);

for (const [part, file, [sound, faulty], failure] of [
  ["HDLO-2416", "my_display.c", ["DBD && !efd", "DBD"], /EFD=1 .*BL=0/],
  ["DLG3416", "my_dlx3416.c", [" | HDLX_BIT_CE4", ""], /with CE4 high/],
  ["HPDL-1414", "my_1414.c", ["3 - column", "column"], /write ABCD/],
]) {
  testWith("gcc")(`the C harness of the ${part} passes a right model and fails a wrong one`, () => {
    const right = readProjectFile(`examples/vectors/${file}`);
    const dir = scratch({ "right.c": right, "wrong.c": right.replace(sound, faulty) });
    dir.hdlx(["export", "vectors", "--part", part, "-o", "hdlx_vectors.h"]);
    const [passed, failed] = ["right", "wrong"].map((name) => {
      dir.run("gcc", ["-std=c99", ...STRICT_C, `${name}.c`, "-o", name]);
      return dir.attempt(`./${name}`);
    });
    expect(passed).toMatchObject({ status: 0, stdout: expect.stringMatching(/^0 of \d+ vectors/) });
    expect(failed).toMatchObject({ status: 1, stdout: expect.stringMatching(failure) });
  });
}
