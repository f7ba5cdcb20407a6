// Sketches, built by the real arduino-builder.
import fs from "node:fs";
import { HdlxError, parseBoard } from "hdlx";
import { runFirmware } from "hdlx/node";
import { afterEach, expect, vi } from "vitest";
import { PROCESSORS } from "../../src/firmware/processors.js";
import { buildSketch } from "../../src/node/programs/sketch/build.js";
import { readProjectFile, scratch } from "../support/scratch.js";
import { testWith, tool } from "../support/tools.js";

const test = testWith("arduino-builder", "arduino-core", "avr-gcc");
const BOARD = readProjectFile("examples/avr/board.json");

afterEach(() => vi.unstubAllEnvs());

/** With a home of its own, and with arduino-builder even where arduino-cli is installed. */
function project(files) {
  const dir = scratch(files);
  fs.mkdirSync(dir.path("bin"));
  for (const name of ["arduino-builder", "avr-gcc"]) {
    fs.symlinkSync(tool(name), dir.path(`bin/${name}`));
  }
  vi.stubEnv("PATH", dir.path("bin"));
  vi.stubEnv("HOME", dir.folder);
  vi.stubEnv("ARDUINO_DIRECTORIES_USER", dir.path("Arduino"));
  vi.stubEnv("XDG_CACHE_HOME", dir.path("cache #1"));
  return dir;
}

async function shown(dir, sketch, ...libraries) {
  const options = { board: parseBoard(BOARD), durationNs: 5e6, libraries: libraries.map(dir.path) };
  const { frames, violations } = await runFirmware(dir.path(sketch), options);
  expect(violations).toEqual([]);
  return frames.at(-1).text.trim();
}

const libraryIn = (folder, last = "text[3]") => ({
  [`${folder}/Quad.h`]: "void show(const char *text);\n",
  [`${folder}/Quad.cpp`]: `#include <Arduino.h>
static void put(int digit, char code) {
  PORTC = 12 | digit; PORTD = code; digitalWrite(8, LOW); digitalWrite(8, HIGH);
}
void show(const char *text) {
  PORTB = 3; PORTC = 12; DDRB = 3; DDRC = DDRD = 0xff;
  put(3, text[0]); put(2, text[1]); put(1, text[2]); put(0, ${last});
}\n`,
});
const HELLO = '#include <Quad.h>\nvoid setup() { show("Helo"); }\nvoid loop() {}\n';

test("several tabs and a library run from any tab or the folder, and are built once", async () => {
  const dir = project({
    "my clock-main/My Clock.ino": `#include <Quad.h>\r\n#include <Wire.h>\r
#include "fonts/first.h"\r\n#include "src/deep/third.h"\r
void setup() { char text[] = {FIRST, second(), third(), fourth()}; show(text); }\r\nvoid loop() {}`,
    "my clock-main/a.ino": "\ufeffchar second() { return 'a'; }",
    "my clock-main/b.INO": Buffer.from("\ufeffchar fourth() { return 's'; }", "utf16le"),
    "my clock-main/fonts/first.h": "#define FIRST 'T'",
    "my clock-main/src/deep/third.h": "char third();",
    "my clock-main/src/deep/third.cpp": "char third() { return 'b'; }",
    ...libraryIn("my libraries/Quad-master/src"),
  });
  const listing = () => fs.readdirSync(dir.path("my clock-main"), { recursive: true });
  const before = listing();
  expect(await shown(dir, "my clock-main/a.ino", "my libraries")).toBe("Tabs");
  const onStatus = vi.fn();
  const libraries = [dir.path("my libraries/Quad-master")];
  for (const name of ["my clock-main", "my clock-main/My Clock.ino"]) {
    await buildSketch(dir.path(name), { processor: PROCESSORS[0], libraries, onStatus });
  }
  expect(onStatus).not.toHaveBeenCalled();
  expect(listing()).toEqual(before);
  expect(dir.list("cache #1/hdlx/sketches")).toHaveLength(1);
});

test("an installed library is found, and an edit to it is noticed", async () => {
  const dir = project({ "A/A.ino": HELLO, ...libraryIn("Arduino/libraries/Quad") });
  dir.write("board.json", BOARD);
  const { status, stdout } = dir.hdlx(
    ["run", "A", "--board", "board.json", "--for", "5ms", "--strict"],
    {
      env: process.env,
    },
  );
  expect({ status, stdout }).toEqual({ status: 0, stdout: expect.stringContaining("Helo") });
  for (const file of Object.entries(libraryIn("Arduino/libraries/Quad", "'p'"))) dir.write(...file);
  expect(await shown(dir, "A")).toBe("Help");
});

test("an example takes the library around it before an installed one", async () => {
  const dir = project({
    "Quad-1.2/examples/basics/A/A.ino": HELLO,
    ...libraryIn("Quad-1.2", "'d'"),
    ...libraryIn("Arduino/libraries/Quad"),
  });
  expect(await shown(dir, "Quad-1.2/examples/basics/A")).toBe("Held");
  for (const file of Object.entries(libraryIn("Quad-1.2", "'m'"))) dir.write(...file);
  expect(await shown(dir, "Quad-1.2/examples/basics/A")).toBe("Helm");
});

test("sketches that share a folder are told apart", async () => {
  const dir = project({
    "all/one.ino": HELLO,
    "all/two.ino": HELLO.replace("Helo", "Two!"),
    ...libraryIn("Quad"),
  });
  expect(await shown(dir, "all/two.ino", "Quad")).toBe("Two!");
  await expect(shown(dir, "all", "Quad")).rejects.toThrow("one.ino, two.ino. Name one of them");
});

test("each processor and clock gets its own build", async () => {
  for (const name of ["ATmega168", "ATmega2560"]) {
    const dir = project({
      "A/A.ino": `#if F_CPU != 8000000 || !defined(__AVR_${name}__)\n#error\n#endif
void setup() {}\nvoid loop() {}`,
    });
    const settings = { processor: { name }, libraries: [], clockHz: 8e6 };
    expect(String(await buildSketch(dir.path("A"), settings))).toContain(name.toLowerCase());
    vi.unstubAllEnvs();
  }
});

const EMPTY = "void setup() {}\nvoid loop() {}\n";

for (const [message, files] of [
  ["/A/b.ino:2: 'x' was not declared in this scope\n  | int y = x;", { "A/b.ino": "\nint y = x;" }],
  ["/A/b.h:1: #error no", { "A/b.ino": '#include "b.h"', "A/b.h": "#error no" }],
  ["/Quad/Quad.h:1: #error no", { "A/b.ino": "#include <Quad.h>", "Quad/Quad.h": "#error no" }],
  [
    "/A/b.ino:1: cannot find RTClib.h. If it is a library's, give that folder with --library",
    { "A/b.ino": "#include <RTClib.h>" },
  ],
  ["cannot find arduino.h, but there is Arduino.h", { "A/b.ino": "#include <arduino.h>" }],
  ["/A/A.ino: undefined reference to `loop'", { "A/A.ino": "void setup() {}" }],
  [
    "/A/A.ino: too big for the RAM of arduino:avr:uno",
    { "A/A.ino": "volatile char a[2100];\nvoid setup() { a[0] = 1; }\nvoid loop() {}" },
  ],
]) {
  test(message, async () => {
    const dir = project({ "A/A.ino": EMPTY, ...libraryIn("Quad"), ...files });
    const error = await shown(dir, "A", "Quad").catch((error) => error);
    expect(error).toBeInstanceOf(HdlxError);
    expect(error.message).toMatch(message);
    expect(error.message).not.toContain("hdlx-build");
    expect(dir.list("cache #1/hdlx/sketches")).toEqual([]);
  });
}

test("a folder that only holds sketches is no sketch", async () => {
  const dir = project({ "examples/A/A.ino": EMPTY });
  await expect(shown(dir, "examples")).rejects.toThrow("a folder with no .ino file in it");
});
