import fs from "node:fs";
import path from "node:path";
import type { Command } from "commander";
import { fileError, HdlxError } from "../../common/errors.js";
import { MEGABYTE } from "../../common/limits.js";
import { plural, printable } from "../../common/text.js";
import { fontDifferences, fontWarnings } from "../../font/inspect.js";
import { BIT_ORDERS, LAYOUTS } from "../../font/packing.js";
import { parseFont } from "../../font/parse-font.js";
import { ROM } from "../../font/rom.js";
import type { ImportOptions } from "../../import/import-font.js";
import { onFile, readGlyphFiles, writeFileAtomic } from "../../node/files.js";
import { importFont } from "../../node/import-font.js";
import { loadFont } from "../../node/load.js";
import { choice, parseNumber, withExamples } from "../options.js";
import { deliver, FINDINGS, formatOf, notify, printLines } from "../output.js";
import { packageFile } from "../package-files.js";
import { announced } from "../progress.js";

function init(folder: string): void {
  const copies = readGlyphFiles(packageFile("glyphs")).map(({ name, content }) => ({
    file: path.join(folder, path.basename(name)),
    content,
  }));
  const taken = copies.find(({ file }) =>
    onFile(file, () => fs.lstatSync(file, { throwIfNoEntry: false })),
  );
  if (taken)
    throw fileError(
      taken.file,
      undefined,
      "already exists, so nothing was copied. Name a new folder",
    );
  for (const { file, content } of copies) writeFileAtomic(file, content);
  printLines(copies.map(({ file }) => printable(file)));
  notify([`edit these, then use them with --font ${folder}`]);
}

function check(fileOrFolder: string, { strict }: { readonly strict?: boolean }): void {
  const files = readGlyphFiles(fileOrFolder);
  try {
    const font = parseFont(files);
    const warnings = fontWarnings(font);
    const changes = plural(fontDifferences(ROM, font).length, "change");
    const summary = `no faults, ${plural(warnings.length, "warning")}, ${changes} to the ROM`;
    printLines([...warnings.map((warning) => `warning: ${warning}`), summary]);
    if (strict && warnings.length > 0) process.exitCode = FINDINGS;
  } catch (error) {
    if (!(error instanceof HdlxError && error.faults.some(({ line }) => line))) throw error;
    printLines([error.message, plural(error.faults.length, "fault")]);
    process.exitCode = FINDINGS;
  }
}

function diff(first: string, second: string | undefined): void {
  const fonts = second === undefined ? [ROM, loadFont(first)] : [first, second].map(loadFont);
  const differences = fontDifferences(fonts[0], fonts[1]);
  const [before, after] = second === undefined ? ["the ROM", first] : [first, second];
  const summary = `${plural(differences.length, "change")} from ${before} (left) to ${after} (right)`;
  printLines([...differences.map((paragraph) => `${paragraph}\n`), printable(summary)]);
  if (differences.length > 0) process.exitCode = FINDINGS;
}

function convert(file: string, flags: ImportOptions & { readonly output?: string }): void {
  const { output } = flags;
  if (output !== undefined && output !== "-") formatOf(output, ["yaff"]);
  const identity = (name: string): string => (fs.existsSync(name) ? fs.realpathSync(name) : "");
  if (output !== undefined && identity(output) && identity(output) === identity(file)) {
    throw fileError(output, undefined, "this is the font being read. Write to another file");
  }
  const isLarge = onFile(file, () => fs.statSync(file)).size > MEGABYTE;
  const { yaff, notices } = announced("reading", isLarge, () => importFont(file, flags));
  deliver(output, yaff);
  notify(notices);
}

const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export function define(font: Command): void {
  const add = (usage: string, description: string, example: string): Command =>
    withExamples(font.command(usage).description(description), `font ${example}`);
  add("init <dir>", "copy the glyph files out for editing", "init my-font").action(init);
  add("check <path>", "report every fault in a glyph file or folder", "check my-font")
    .option("--strict", "exit with status 1 for a warning too")
    .action(check);
  add(
    "diff <a> [b]",
    "draw what A changes in the ROM, or what B changes in A",
    "diff my-font",
  ).action(diff);
  add(
    "import <file>",
    "read a BDF or yaff font, a C array or GFXfont, or a PNG sheet",
    "import 5x7.bdf -o 5x7.yaff",
  )
    .option("-o, --output <file>", "the .yaff file to write (default: stdout)")
    .option("--crop", "cut glyphs that are too big down to 5×7")
    .addOption(choice("--layout <layout>", "what a byte of a C array holds", LAYOUTS))
    .addOption(choice("--bit-order <order>", "where its top or left dot is", BIT_ORDERS))
    .option("--first <code>", "the code of its first glyph", parseNumber)
    .option("--array <name>", "which array or GFXfont to read, in a file of several")
    .option("--define <name[=value]>", "take a macro as defined; may be repeated", collect)
    .option("--undefine <name>", "take a macro as not defined; may be repeated", collect)
    .action(convert);
  withExamples(font, "font init my-font", "font diff my-font");
}
