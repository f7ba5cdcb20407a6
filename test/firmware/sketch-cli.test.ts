// The cache, and the use of arduino-cli, against a stand-in written from its command reference.
import fs from "node:fs";
import { afterEach, expect, test, vi } from "vitest";
import { PROCESSORS } from "../../src/firmware/processors.js";
import { buildSketch } from "../../src/node/programs/sketch/build.js";
import { scratch } from "../support/scratch.js";

// What it "compiles" is its own options. It says that it read each library's L.h.
const STAND_IN = `#!${process.execPath}
const fs = require("node:fs"), path = require("node:path");
const { values, positionals: [command, sketch] } = require("node:util").parseArgs({
  allowPositionals: true,
  options: {
    fqbn: { type: "string" }, "build-path": { type: "string" }, "no-color": { type: "boolean" },
    "build-property": { type: "string", multiple: true },
    library: { type: "string", multiple: true, default: [] },
  },
});
if (command === "version") console.log("arduino-cli Version: " + process.env.VERSION);
if (command !== "compile") process.exit();
if (process.env.FAILURE) console.error(process.env.FAILURE), process.exit(1);
const main = path.basename(sketch) + ".ino";
fs.accessSync(path.join(sketch, main));
const write = (name, text) => fs.writeFileSync(path.join(values["build-path"], name), text);
write("a.d", "a.o: " + values.library.map((folder) => folder + "/L.h").join(" "));
write(main + ".elf", JSON.stringify({ ...values, library: values.library.map((link) => fs.realpathSync(link)) }));
`;

afterEach(() => vi.unstubAllEnvs());

function project() {
  const dir = scratch({ "any name/A.ino": "", "L/L.h": "", "bin/arduino-builder": "" });
  fs.chmodSync(dir.write("bin/arduino-cli", STAND_IN), 0o755);
  vi.stubEnv("PATH", dir.path("bin"));
  vi.stubEnv("ARDUINO_DIRECTORIES_USER", dir.path("Arduino"));
  vi.stubEnv("XDG_CACHE_HOME", dir.path("cache"));
  const onStatus = vi.fn();
  const usual = { processor: PROCESSORS[0], libraries: [dir.path("L")], onStatus };
  const build = async (settings = {}, sketch = "any name") =>
    JSON.parse(String(await buildSketch(dir.path(sketch), { ...usual, ...settings })));
  return { dir, build, onStatus, entries: () => dir.list("cache/hdlx/sketches") };
}

test("arduino-cli is preferred, and given the board, clock and libraries", async () => {
  const { dir, build, onStatus } = project();
  expect(await build({ clockHz: 8e6 })).toMatchObject({
    fqbn: "arduino:avr:uno",
    "build-property": ["build.f_cpu=8000000L"],
    library: [dir.path("L")],
  });
  expect(onStatus.mock.calls).toEqual([["building A.ino for arduino:avr:uno with arduino-cli"]]);
});

test.each([
  ["a tab", ({ dir }) => dir.write("any name/A.ino", "//")],
  ["a new tab", ({ dir }) => dir.write("any name/b.ino", "")],
  ["src", ({ dir }) => dir.write("any name/src/a/b.c", "")],
  ["a library's header", ({ dir }) => dir.write("L/L.h", "//")],
  ["a library's new source", ({ dir }) => dir.write("L/L.cpp", "")],
  ["the installed libraries", ({ dir }) => dir.write("Arduino/libraries/M/M.h", "")],
  ["the tool", () => vi.stubEnv("VERSION", "2")],
  ["the clock", () => ({ clockHz: 8e6 })],
  ["the processor", () => ({ processor: { name: "ATmega2560" } })],
  ["the entry", ({ dir, entries }) => dir.write(`cache/hdlx/sketches/${entries()[0]}`, "{")],
])("a sketch is built again after a change to %s, and not before", async (_, change) => {
  const setup = project();
  await setup.build();
  await setup.build();
  expect(setup.onStatus).toHaveBeenCalledTimes(1);
  await setup.build({ ...Object(change(setup)) });
  expect(setup.onStatus).toHaveBeenCalledTimes(2);
});

test("runs at once leave one whole entry", async () => {
  const { build, entries, onStatus } = project();
  const [first] = await Promise.all([build(), build(), build()]);
  onStatus.mockClear();
  expect((await build()).fqbn).toBe(first.fqbn);
  expect(onStatus).not.toHaveBeenCalled();
  expect(entries()).toHaveLength(1);
});

test("the cache drops its oldest entries, and what a killed run left", async () => {
  const { dir, build, entries } = project();
  for (let age = 1; age <= 70; age++) {
    fs.utimesSync(dir.write(`cache/hdlx/sketches/old${age}.json`, ""), 100 - age, 100 - age);
  }
  for (const name of ["killed", "running"]) dir.write(`cache/hdlx/sketches/${name}/a.o`, "");
  fs.utimesSync(dir.path("cache/hdlx/sketches/killed"), 1, 1);
  await build();
  expect(entries()).toHaveLength(65);
  expect(entries()).toEqual(expect.arrayContaining(["old63.json", "running"]));
});

test("a cache that cannot be written stops nothing", async () => {
  const { dir, build } = project();
  dir.write("cache", "");
  expect((await build()).fqbn).toBe("arduino:avr:uno");
});

test("what is missing is named", async () => {
  const { dir, build } = project();
  const using = (name) => build({ libraries: [dir.path(name)] });
  await expect(build({}, "any name/B.ino")).rejects.toThrow("B.ino: no such file");
  await expect(using("M")).rejects.toThrow("M: no such file");
  await expect(using("L/L.h")).rejects.toThrow("a library is a folder");
  await expect(using("bin")).rejects.toThrow("bin: no Arduino library here");
  vi.stubEnv(
    "FAILURE",
    "Error during build: Platform 'arduino:avr' not found: platform not installed",
  );
  await expect(build()).rejects.toThrow("Run: arduino-cli core install arduino:avr");
  vi.stubEnv("FAILURE", "something \x1b else");
  await expect(build()).rejects.toThrow("for arduino:avr:uno:\n  | something \\x1b else");
  vi.stubEnv("PATH", dir.folder);
  await expect(build()).rejects.toThrow("neither is on the PATH. Install arduino-cli");
});
