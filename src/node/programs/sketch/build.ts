// From a sketch to an ELF file, by way of the cache.
import fs from "node:fs";
import path from "node:path";
import { fileError } from "../../../common/errors.js";
import { MOST_ELF_BYTES } from "../../../firmware/elf-file.js";
import { onFile, readLimited } from "../../files.js";
import type { ProgramSettings } from "../program-kind.js";
import { type ArduinoTool, type BuildRequest, execute, findArduinoTool } from "./arduino-tools.js";
import { type Build, cachedElf, digestOf, inWorkFolder, keepBuild } from "./build-cache.js";
import { buildError } from "./build-errors.js";
import { inputsOf } from "./build-inputs.js";
import { isFile, namesIn } from "./folders.js";
import {
  extraLibraries,
  installedLibraryFolders,
  type Library,
  linkLibraries,
} from "./libraries.js";
import { copySketch, readSketch, type Sketch } from "./sketch-files.js";

/** Each processor's usual board, by its fully qualified board name. */
const FQBNS: Record<string, string | undefined> = {
  ATmega328P: "arduino:avr:uno",
  ATmega168: "arduino:avr:diecimila:cpu=atmega168",
  ATmega2560: "arduino:avr:mega:cpu=atmega2560",
};

interface Plan extends Pick<BuildRequest, "fqbn" | "properties"> {
  readonly tool: ArduinoTool;
  readonly sketch: Sketch;
  readonly libraries: readonly Library[];
}

/** All that is known before a build. What it turns out to read is checked by the cache. */
async function keyOf({ tool, sketch, ...settings }: Plan): Promise<string> {
  const files = sketch.files.map(({ name, content }) => [name, digestOf(content)]);
  const installed = installedLibraryFolders().map((folder) => [folder, namesIn(folder)]);
  const identity = await tool.identity();
  return digestOf(JSON.stringify([tool.program, identity, files, installed, settings]));
}

async function compile(plan: Plan, work: string): Promise<Build> {
  const { tool, sketch, libraries, fqbn, properties } = plan;
  const buildFolder = path.join(work, "build");
  const request = onFile(work, (): BuildRequest => {
    fs.mkdirSync(buildFolder);
    const mainTab = copySketch(sketch, path.join(work, "source"));
    const links = linkLibraries(libraries, path.join(work, "libraries"));
    return { mainTab, buildFolder, fqbn, properties, libraries: links };
  });
  const { succeeded, output } = await execute(tool.program, tool.argumentsFor(request), work);
  const elf = path.join(buildFolder, `${path.basename(request.mainTab)}.elf`);
  if (!succeeded || !isFile(elf)) {
    throw buildError({ toolName: tool.name, output, request, sketch, libraries });
  }
  return { elf: readLimited(elf, MOST_ELF_BYTES), inputs: inputsOf(buildFolder, work) };
}

export async function buildSketch(given: string, settings: ProgramSettings): Promise<Uint8Array> {
  const { processor, clockHz, onStatus } = settings;
  const sketch = readSketch(given);
  const fqbn = FQBNS[processor.name];
  if (!fqbn) throw fileError(given, undefined, `a sketch cannot be built for ${processor.name}`);
  const plan: Plan = {
    sketch,
    fqbn,
    properties: clockHz ? [`build.f_cpu=${Math.round(clockHz)}L`] : [],
    libraries: extraLibraries(sketch.folder, settings.libraries),
    tool: findArduinoTool(given),
  };
  const key = await keyOf(plan);
  const cached = cachedElf(key);
  if (cached) return cached;
  onStatus?.(`building ${sketch.files[0].name} for ${fqbn} with ${plan.tool.name}`);
  const startMs = Date.now();
  const build = await inWorkFolder((work) => compile(plan, work));
  keepBuild(key, build, startMs);
  return build.elf;
}
