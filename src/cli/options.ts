// Options and arguments that several commands share.

import { isatty } from "node:tty";
import { type Command, InvalidArgumentError, Option } from "commander";
import { decodeFile } from "../common/decode.js";
import { HdlxError } from "../common/errors.js";
import { LIMITS } from "../common/limits.js";
import { ALIGNMENTS } from "../driver/driver.js";
import { type MockupOptions, parseColumns } from "../driver/mockup.js";
import type { Font } from "../font/font.js";
import { readToEnd } from "../node/files.js";
import { loadFont } from "../node/load.js";
import { DEFAULT_PART } from "../parts/catalogue.js";
import { type PictureOptions, STYLES } from "../render/look.js";
import { STDIN } from "./output.js";

/** Flags as commander gives them: the font is still a path. */
export type Flags<Options> = Omit<Options, "font"> & {
  readonly font?: string;
  readonly output?: string;
};

export type PanelFlags = Flags<MockupOptions>;
export type PictureFlags = Flags<PictureOptions>;

export function parseNumber(text: string): number {
  const value = Number(text.trim().replace(/%$/, "") || Number.NaN);
  if (Number.isFinite(value)) return value;
  throw new InvalidArgumentError("Give a number.");
}

function addColumns(text: string, earlier: number[] = []): number[] {
  return [...earlier, ...parseColumns(text)];
}

/** An option with fixed values, which it takes in any case. */
export function choice(flags: string, description: string, values: readonly string[]): Option {
  const option = new Option(flags, description).choices(values);
  const check = option.parseArg;
  return option.argParser((value: string) => check?.(value.toLowerCase(), undefined));
}

export function withExamples(command: Command, ...examples: string[]): Command {
  const lines = examples.map((example) => `  hdlx ${example}`).join("\n");
  return command.addHelpText("after", `\nExample${examples.length > 1 ? "s" : ""}:\n${lines}`);
}

export function addPartOptions(command: Command, fallback = DEFAULT_PART): Command {
  return command
    .option("--part <part>", `the display; see hdlx parts (default: ${fallback})`)
    .option("--font <path>", "a yaff file, or a folder of them, laid over the ROM");
}

export function addPanelOptions(command: Command): Command {
  return addPartOptions(command)
    .option("--modules <n>", "modules in a row (default: as many as the text needs)", parseNumber)
    .option(
      "--brightness <pct>",
      "on an HDLx 100, 60, 40, 27, 17, 10, 7 or 3; 0 blanks",
      parseNumber,
    )
    .option("--cursor <cols>", "columns under a cursor, from 0: 0,2 or 4-7", addColumns)
    .option("--blank <cols>", "columns to darken", addColumns)
    .addOption(choice("--align <side>", "where short text goes", ALIGNMENTS));
}

export function addPictureOptions(command: Command): Command {
  return command
    .addOption(choice("--style <style>", "how to draw; real by default", STYLES))
    .option(
      "--scale <px-per-mm>",
      "12 by default; in the pixels style, pixels per dot",
      parseNumber,
    )
    .option("--background <colour>", "#rrggbb, a basic colour, or transparent")
    .option("--margin <mm>", "around the modules (default: 2)", parseNumber);
}

export function withFont<Given extends { readonly font?: string }>(
  flags: Given,
): Omit<Given, "font"> & { font?: Font } {
  return { ...flags, font: flags.font === undefined ? undefined : loadFont(flags.font) };
}

/** The argument; for `-` or none, stdin without its last line ending. */
export function textFrom(argument: string | undefined): string {
  if (argument !== undefined && argument !== "-") return argument;
  if (argument === undefined && isatty(STDIN)) throw new HdlxError("give some text, or pipe it in");
  const text = decodeFile("stdin", readToEnd("stdin", STDIN, LIMITS.textBytes), LIMITS.textBytes);
  if (argument === undefined && text === "") throw new HdlxError("give some text, or pipe it in");
  return text.replace(/(?:\r\n|\r|\n)$/, "");
}

/** For an option that may be repeated. */
export function appended(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, text];
}
