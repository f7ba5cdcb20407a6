// A failed build's output, as faults in the user's own files.
import fs from "node:fs";
import path from "node:path";
import { type Fault, HdlxError } from "../../../common/errors.js";
import { printable, shorten, splitRows } from "../../../common/text.js";
import type { BuildRequest } from "./arduino-tools.js";
import { isFile } from "./folders.js";
import type { Library } from "./libraries.js";
import type { Sketch, SketchFile } from "./sketch-files.js";

export interface FailedBuild {
  readonly toolName: string;
  readonly output: string;
  readonly request: BuildRequest;
  readonly sketch: Sketch;
  readonly libraries: readonly Library[];
}

const DIAGNOSTIC = /^(.+?):(\d+):(?:\d+:)? (?:(?:fatal )?error: (.*)|(note: .*))$/i;
const MISSING_HEADER = /^(.+): No such file or directory$/;
const LINK_ERROR = /(?:undefined reference to|multiple definition of) .*/g;
const NO_CORE =
  /platform not installed|Platform avr \(package arduino\) is unknown|package arduino is unknown/i;
const FULL_RAM = /region `data'|Not enough memory/;
const FULL_FLASH = /region `text'|Sketch too big/;
const CORE_HEADERS = ["Arduino.h", "EEPROM.h", "SPI.h", "SoftwareSerial.h", "Wire.h"];
const MOST_LINES = 30;

/** The tools copy our copy once more, into the build folder. */
function sketchFileAt(file: string, { request, sketch }: FailedBuild): SketchFile | undefined {
  const copies = [path.dirname(request.mainTab), path.join(request.buildFolder, "sketch")];
  return sketch.files.find(({ name }) =>
    copies.some((copy) => path.join(copy, name) === path.normalize(file)),
  );
}

function missingHeader(header: string, { toolName, sketch, libraries }: FailedBuild): string {
  const known = [
    ...CORE_HEADERS,
    ...sketch.files.map(({ name }) => name),
    ...libraries.flatMap(({ headers }) => headers),
  ];
  const twin = known.find((name) => name !== header && name.toLowerCase() === header.toLowerCase());
  if (twin) return `cannot find ${header}, but there is ${twin}. Write it in that case`;
  if (!/\.(?:h|hh|hpp)$/i.test(header) || header.startsWith("..")) {
    return `cannot find ${header}. Arduino builds a copy of the sketch, which has only its own .h, .hpp and source files`;
  }
  const install =
    toolName === "arduino-cli" ? "with arduino-cli lib install" : "in your sketchbook's libraries";
  return `cannot find ${header}. If it is a library's, give that folder with --library, or install it ${install}`;
}

function compilerFault(row: string, build: FailedBuild): Fault | undefined {
  const [, file, number, error, note] = DIAGNOSTIC.exec(row) ?? [];
  if (!file) return undefined;
  const own = sketchFileAt(file, build);
  if (note && !own) return undefined;
  const header = MISSING_HEADER.exec(error ?? "")?.[1];
  const cause = header ? missingHeader(header, build) : (error ?? note);
  const line = Number(number);
  if (!own && !isFile(file)) return { file, line, cause };
  const source = splitRows(String(own?.content ?? fs.readFileSync(file)))[line - 1];
  return { file: own?.original ?? fs.realpathSync(file), line, cause, source };
}

export function buildError(build: FailedBuild): HdlxError {
  const { toolName, output, request, sketch } = build;
  const file = sketch.files[0].original;
  if (NO_CORE.test(output)) {
    const command =
      toolName === "arduino-cli"
        ? "arduino-cli core install arduino:avr"
        : "apt install arduino-core-avr";
    return new HdlxError([{ file, cause: `${toolName} has no AVR core. Run: ${command}` }]);
  }
  const full = FULL_FLASH.test(output) ? "flash" : FULL_RAM.test(output) && "RAM";
  if (full) {
    const cause = `too big for the ${full} of ${request.fqbn}. Make it smaller, or choose a larger processor`;
    return new HdlxError([{ file, cause }]);
  }
  const rows = splitRows(output).filter((row) => row.trim() !== "");
  const faults = [
    ...rows.flatMap((row) => compilerFault(row, build) ?? []),
    // After link-time optimisation, the linker's own file and line are often wrong.
    ...[...new Set(output.match(LINK_ERROR))].map((cause) => ({ file, cause })),
  ];
  if (faults.length > 0) return new HdlxError(faults);
  const said = rows.slice(-MOST_LINES).map((row) => `  | ${printable(shorten(row, 300))}`);
  const heading = `${printable(file)}: ${toolName} could not build it for ${request.fqbn}:`;
  return new HdlxError([heading, ...said].join("\n"));
}
