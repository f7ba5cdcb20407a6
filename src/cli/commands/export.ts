import fs from "node:fs";
import type { Command } from "commander";
import { checkChoice } from "../../common/arguments.js";
import { HdlxError } from "../../common/errors.js";
import { checkSeed, DEFAULT_SEED } from "../../common/random.js";
import { type ExportOptions, exportFont } from "../../export/export-font.js";
import { FORMATS, type FormatName } from "../../export/formats.js";
import { BIT_ORDERS, LAYOUTS } from "../../font/packing.js";
import { getPart } from "../../parts/catalogue.js";
import { writeSuite } from "../../testing/suite-file.js";
import { writeVectorsJson } from "../../testing/vectors.js";
import { writeVectorsC } from "../../testing/vectors-c.js";
import {
  addPartOptions,
  choice,
  type Flags,
  parseNumber,
  withExamples,
  withFont,
} from "../options.js";
import { deliver, extensionOf, table } from "../output.js";
import { packageFile } from "../package-files.js";
import { addWiringOptions, type WiringFlags } from "../wiring.js";

interface ExportFlags extends Flags<ExportOptions>, Omit<WiringFlags, "part"> {
  readonly mcu?: string;
  readonly seed?: number;
  readonly lang?: "json" | "c";
}

const TEST_FORMATS = {
  tests: { summary: "vitest and fast-check suite of the datasheet's properties" },
  vectors: { summary: "conformance vectors, as JSON or as a C header with a harness" },
};
const ALL_FORMATS = {
  ...FORMATS,
  arduino: { summary: "Arduino library with examples, as a folder or a .zip" },
  ...TEST_FORMATS,
};

function refuse(format: string, flags: ExportFlags, names: readonly (keyof ExportFlags)[]): void {
  const given = names.find((name) => flags[name] !== undefined);
  const option = given?.replace(/[A-Z]/, "-$&").toLowerCase();
  if (option) throw new HdlxError(`--${option} does not apply to ${format}. Leave it out`);
}

function readProperties(file: string): string {
  return fs.readFileSync(packageFile(`src/testing/properties/${file}`), "utf8");
}

function writeTests(format: string, flags: ExportFlags): string {
  refuse(format, flags, ["font", "subset", "chars", "name", "layout", "bitOrder"]);
  const { seed = DEFAULT_SEED, output = "" } = flags;
  const { lang = /^(?:[ch]|[ch]pp)$/.test(extensionOf(output)) ? "c" : "json" } = flags;
  checkSeed(seed);
  const part = getPart(flags.part);
  if (format === "tests") {
    refuse(format, flags, ["lang"]);
    return writeSuite(part, seed, readProperties);
  }
  return lang === "c" ? writeVectorsC(part, seed) : writeVectorsJson(part, seed);
}

async function run(argument: string, flags: ExportFlags): Promise<void> {
  const format = argument.toLowerCase();
  checkChoice(
    "the format",
    Object.hasOwn(ALL_FORMATS, format) ? format : argument,
    Object.keys(ALL_FORMATS),
  );
  if (format === "arduino") {
    refuse(format, flags, ["subset", "chars", "layout", "bitOrder", "seed", "lang"]);
    const { exportArduino } = await import("../export-arduino.js");
    return exportArduino(flags);
  }
  refuse(format, flags, ["board", "pin", "mcu"]);
  if (format in TEST_FORMATS) return deliver(flags.output, writeTests(format, flags));
  refuse(format, flags, ["seed", "lang"]);
  deliver(flags.output, await exportFont(format as FormatName, withFont(flags)));
}

export function define(command: Command): void {
  command
    .argument("<format>", "one of the formats below")
    .option(
      "-o, --output <file>",
      "the file to write (default: stdout), or for arduino a .zip or a folder",
    );
  const formats = Object.entries(ALL_FORMATS).map(([name, { summary }]) => [name, summary]);
  addPartOptions(command)
    .addOption(choice("--subset <name>", "only the 64 codes of the HPDL-2416", ["hpdl"]))
    .option("--chars <text>", "only the glyphs of this text")
    .option(
      "--name <id>",
      "the table's identifier, the driver's prefix, or the font's or library's name",
    )
    .addOption(choice("--layout <layout>", "what a byte holds; columns by default", LAYOUTS))
    .addOption(
      choice("--bit-order <order>", "where the top or left dot is; lsb by default", BIT_ORDERS),
    )
    .option("--seed <n>", "for tests and vectors", parseNumber)
    .addOption(choice("--lang <lang>", "for vectors; by default c for a .h file", ["json", "c"]));
  addWiringOptions(command, "Arduino pin")
    .option("--mcu <name>", "for arduino: the processor whose pins those are (default: uno)")
    .addHelpText("after", () => `\nFormats:\n${table(formats, "  ").join("\n")}`)
    .action(run);
  withExamples(
    command,
    "export c -o hdlx_font.h",
    "export arduino -o HDLx.zip --part HPDL-1414 --pin D=D2..D8 --pin A=D9,D10 --pin WR=D11",
    'export python --chars "0123456789:°C" --name digits',
  );
}
