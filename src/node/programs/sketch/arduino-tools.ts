// Arduino's two build tools, and what to say to each.
import { spawn } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { fileError } from "../../../common/errors.js";
import { MEGABYTE } from "../../../common/limits.js";
import { addCleanup, areCleanupsGuarded } from "../../cleanups.js";
import { isFile, isFolder } from "./folders.js";
import { installedLibraryFolders } from "./libraries.js";

export interface BuildRequest {
  readonly mainTab: string;
  readonly buildFolder: string;
  readonly fqbn: string;
  /** Each as `key=value`. */
  readonly properties: readonly string[];
  /** The most wanted first. Each is alone in its parent folder. */
  readonly libraries: readonly string[];
}

export interface ArduinoTool {
  readonly name: string;
  readonly program: string;
  /** Text that changes if the tool or its settings do. */
  identity(): Promise<string>;
  argumentsFor(request: BuildRequest): string[];
}

export interface Outcome {
  readonly succeeded: boolean;
  readonly output: string;
}

const MOST_OUTPUT = 64 * MEGABYTE;

/** `temporaryFolder` takes the files that a compiler leaves if it is killed. */
export function execute(
  program: string,
  args: readonly string[],
  temporaryFolder?: string,
): Promise<Outcome> {
  // The compiler's messages are read, so they must be in English.
  const env = { ...process.env, LC_ALL: "C", ...(temporaryFolder && { TMPDIR: temporaryFolder }) };
  // As a group of its own it can be ended with all its children, but a terminal's Ctrl-C misses it.
  const detached = areCleanupsGuarded() && process.platform !== "win32";
  let pid: number | undefined;
  const forget = addCleanup(() => pid && process.kill(detached ? -pid : pid, "SIGKILL"));
  return new Promise<Outcome>((resolve) => {
    const child = spawn(program, args, { env, detached, stdio: ["ignore", "pipe", "pipe"] });
    pid = child.pid;
    const texts = ["", ""];
    for (const [at, stream] of [child.stdout, child.stderr].entries()) {
      stream?.setEncoding("utf8").on("data", (text: string) => {
        if (texts[at].length < MOST_OUTPUT) texts[at] += text;
      });
    }
    const end = (failure: string | number | null | undefined): void => {
      const silence = failure ? `it ended with ${failure} and said nothing` : "";
      resolve({ succeeded: !failure, output: texts.join("\n").trim() || silence });
    };
    child.on("error", ({ code, message }: NodeJS.ErrnoException) => end(code ?? message));
    child.on("close", (status, signal) => end(signal ?? status));
  }).finally(forget);
}

function onPath(name: string): string | undefined {
  const file = process.platform === "win32" ? `${name}.exe` : name;
  const folders = (process.env.PATH ?? "").split(path.delimiter).filter(Boolean);
  return folders.map((folder) => path.resolve(folder, file)).find(isFile);
}

async function answerOf(program: string | undefined, ...args: string[]): Promise<string> {
  return program ? (await execute(program, args)).output : "";
}

const each = (flag: string, values: readonly string[]): string[] =>
  values.flatMap((value) => [flag, value]);

function arduinoCli(program: string): ArduinoTool {
  return {
    name: "arduino-cli",
    program,
    async identity() {
      const answers = [answerOf(program, "version"), answerOf(program, "config", "dump")];
      return (await Promise.all(answers)).join("\n");
    },
    argumentsFor: ({ mainTab, buildFolder, fqbn, properties, libraries }) => [
      ...["compile", "--no-color", "--fqbn", fqbn, "--build-path", buildFolder],
      ...each("--build-property", properties),
      ...each("--library", libraries),
      path.dirname(mainTab),
    ],
  };
}

/** Debian's core uses this constant, which Debian's compiler leaves out of C++. */
const DEBIAN_FIX = "compiler.cpp.extra_flags=-DDECIMAL_DIG=__DECIMAL_DIG__";

/** It is told where everything is: beside it in the Arduino IDE 1.x, or in Debian's `share`. */
function arduinoBuilder(program: string): ArduinoTool {
  const home = path.dirname(fs.realpathSync(program));
  const isInIde = isFolder(path.join(home, "tools-builder"));
  const existing = (...names: string[]): string[] =>
    names.map((name) => path.join(home, name)).filter(isFolder);
  const [hardware, tools, builtIn] = isInIde
    ? [existing("hardware"), existing("tools-builder", "hardware/tools/avr"), existing("libraries")]
    : [
        existing("../share/arduino/hardware", "../share/arduino-builder"),
        existing("../share/arduino-builder"),
        existing("../share/arduino/libraries"),
      ];
  return {
    name: "arduino-builder",
    program,
    identity: async () =>
      (await answerOf(program, "-version")) + (await answerOf(onPath("avr-gcc"), "--version")),
    argumentsFor: ({ mainTab, buildFolder, fqbn, properties, libraries }) => [
      ...["-compile", "-fqbn", fqbn, "-build-path", buildFolder, "-core-api-version", "10819"],
      ...each("-hardware", hardware),
      ...each("-tools", tools),
      ...each("-built-in-libraries", builtIn),
      // Of two equal libraries it takes the later.
      ...each("-libraries", installedLibraryFolders()),
      ...each("-libraries", libraries.map((library) => path.dirname(library)).reverse()),
      ...each("-prefs", isInIde ? properties : [DEBIAN_FIX, ...properties]),
      mainTab,
    ],
  };
}

/** `sketch` is the name for messages. */
export function findArduinoTool(sketch: string): ArduinoTool {
  const cli = onPath("arduino-cli");
  if (cli) return arduinoCli(cli);
  const builder = onPath("arduino-builder");
  if (builder) return arduinoBuilder(builder);
  const cause =
    "a sketch needs arduino-cli or arduino-builder, and neither is on the PATH. " +
    "Install arduino-cli and run: arduino-cli core install arduino:avr. " +
    "On Debian, this will do: apt install arduino-builder arduino-core-avr. " +
    "Or give the .hex or .elf file that the Arduino IDE exports";
  throw fileError(sketch, undefined, cause);
}
