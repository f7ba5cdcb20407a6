import fs from "node:fs";
import { expect } from "vitest";
import { projectFile, STRICT_C, scratch } from "../support/scratch.js";
import { testWith } from "../support/tools.js";

/** Builds the example with a piece of its driver replaced, and replays what it writes. */
function replayed(from = "", to = "") {
  const dir = scratch();
  fs.cpSync(projectFile("examples/host-c"), dir.folder, { recursive: true });
  dir.write("display.c", dir.text("display.c").replace(from, to));
  dir.run("gcc", ["-std=c99", ...STRICT_C, "display.c", "host.c", "-o", "host"]);
  return dir.hdlx(["replay", "-", "--strict", "--expect", "21.5"], { input: dir.run("./host") });
}

testWith("gcc")("a driver compiled on the host passes a strict replay", () => {
  const { status, stdout } = replayed();
  expect(stdout).toContain("No violations");
  expect(stdout).not.toContain("Hint");
  expect(status).toBe(0);
});

// The datasheet's tW is 75 ns, and the stand-in's call adds 1 ns.
for (const [fault, from, to, lasted] of [
  ["too short a pulse", "PULSE_NS 75", "PULSE_NS 73", 74],
  ["no delay in its pulse", "delay_ns(PULSE_NS);", "", 1],
]) {
  testWith("gcc")(`a driver on the host with ${fault} fails`, () => {
    const { status, stdout } = replayed(from, to);
    expect(stdout).toContain(`The write lasted ${lasted} ns; the part needs 75 ns`);
    expect(status).toBe(1);
  });
}
