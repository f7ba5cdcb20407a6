import { Display } from "hdlx";
import { expect, test } from "vitest";
import { projectFile, readProjectFile, STRICT_C, scratch } from "../support/scratch.js";
import { testWith } from "../support/tools.js";

test("the exported suite passes in a scratch project, and fails with a wrong adapter", () => {
  const dir = scratch({ "package.json": '{ "type": "module" }' });
  dir.link("vitest", "fast-check");
  dir.hdlx(["export", "tests", "-o", "hdlx.test.ts"]);
  dir.hdlx(["export", "tests", "--part", "hpdl2416", "-o", "hpdl.test.ts"]);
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
  ]);
  const failures = files[2].assertionResults.filter(({ status }) => status === "failed");
  expect(failures.map(({ title }) => title)).toEqual([expect.stringMatching(/^clear takes time/)]);
});

test.each(["HDLO-2416", "HPDL-2416"])("the exported suite of the %s is strictly typed", (part) => {
  const dir = scratch({ "package.json": '{ "type": "module" }' });
  dir.link("vitest", "fast-check");
  dir.hdlx(["export", "tests", "--part", part, "-o", "a.test.ts"]);
  const tsc = projectFile("node_modules/typescript/bin/tsc");
  const flags = "--strict --noUnusedLocals --noEmit --skipLibCheck --module nodenext".split(" ");
  expect(dir.run(process.execPath, [tsc, ...flags, "a.test.ts"])).toBe("");
});

test.each(["HDLU-2416", "HPDL-2416"])("the emulator passes the JSON vectors of the %s", (part) => {
  const { vectors } = JSON.parse(scratch().hdlx(["export", "vectors", "--part", part]).stdout);
  const display = new Display(part);
  for (const { steps, codes, levels, cursors } of vectors) {
    for (const [waitNs, pins] of steps) display.step(display.timeNs + waitNs, pins);
    expect(display.frame()).toMatchObject({ codes, levels, cursors });
  }
  // Only the pulses that are meant to be too short break a rule.
  const broken = display.violations().map(({ rule }) => rule);
  expect(broken.filter((rule) => /^t(?!CLR$)|address/.test(rule))).toEqual([]);
  const settings = vectors.map(({ name }) => name).filter((name) => name.startsWith("EFD="));
  expect(new Set(settings).size).toBe(2 ** 6 * 8);
});

testWith("gcc")("the C harness passes a right model and fails a wrong one", () => {
  const right = readProjectFile("examples/vectors/my_display.c");
  const dir = scratch({ "right.c": right, "wrong.c": right.replace("DBD && !efd", "DBD") });
  dir.hdlx(["export", "vectors", "-o", "hdlx_vectors.h"]);
  const [passed, failed] = ["right", "wrong"].map((name) => {
    dir.run("gcc", ["-std=c99", ...STRICT_C, `${name}.c`, "-o", name]);
    return dir.attempt(`./${name}`);
  });
  expect(passed).toMatchObject({ status: 0, stdout: expect.stringMatching(/^0 of \d+ vectors/) });
  expect(failed).toMatchObject({ status: 1, stdout: expect.stringMatching(/EFD=1 .*BL=0/) });
});
