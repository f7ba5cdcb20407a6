import fs from "node:fs";
import { Command, CommanderError } from "commander";
import { HdlxError, messageOf } from "../common/errors.js";
import { printable } from "../common/text.js";
import { withExamples } from "./options.js";
import { BAD_INPUT, print, STDERR, writeTo } from "./output.js";
import { packageFile } from "./package-files.js";
import { INTERRUPTED, ownSignals } from "./signals.js";

/** Each has a file of its name under commands/. Naming a command loads only its file. */
const COMMANDS = {
  render: "draw text as the display would show it",
  chart: "draw the table of all 128 codes",
  encode: "turn text into the display's codes",
  export: "write the font, a driver or tests for other code",
  font: "copy out, check, compare and import glyph files",
  replay: "show what a logic-analyser capture does to the display",
  run: "run a sketch, AVR firmware or MicroPython against the display",
  diagnose: "find the wiring fault from what was sent and what shows",
  parts: "list the parts, or give one's pinout and figures",
  power: "work out the supply current for some text",
  playground: "open the editor and test bench in a browser",
};

interface CommandFile {
  /** Adds the command's arguments, options and action. */
  define(command: Command): void;
}

function printError(text: string): void {
  writeTo(STDERR, text.split("\n").map(printable).join("\n"));
}

async function parse(args: string[]): Promise<void> {
  const program = new Command("hdlx")
    .description("Fonts, mockups and a pin-level emulator for the HDLx-2416 and its relatives")
    .version(JSON.parse(fs.readFileSync(packageFile("package.json"), "utf8")).version)
    .configureOutput({ writeOut: print, writeErr: printError })
    .showHelpAfterError("Add --help to see the options.")
    .enablePositionalOptions()
    .exitOverride();
  withExamples(program, 'render "Grüße 21°C" -o hello.png', "export c-driver -o hdlx.h");
  const chosen = args.find((word) => Object.hasOwn(COMMANDS, word));
  for (const [name, description] of Object.entries(COMMANDS)) {
    const command = program.command(name).description(description);
    if (chosen && name !== chosen) continue;
    // The bundler takes in every source file that this path can name.
    const { define }: CommandFile = await import(`./commands/${name}.ts`);
    define(command);
  }
  await program.parseAsync(args.length > 0 ? args : ["--help"], { from: "user" });
}

async function main(args: string[]): Promise<void> {
  try {
    await parse(args);
  } catch (error) {
    if (error instanceof CommanderError && error.exitCode === 0) return;
    if (process.exitCode !== INTERRUPTED) process.exitCode = BAD_INPUT;
    if (error instanceof HdlxError)
      printError(`${error.faults.length > 0 ? "" : "hdlx: "}${error.message}\n`);
    else if (process.env.HDLX_DEBUG) throw error;
    else if (!(error instanceof CommanderError)) {
      printError(`hdlx: ${messageOf(error)}\nThis is a bug in hdlx. HDLX_DEBUG=1 shows where.\n`);
    }
  }
}

ownSignals();
main(process.argv.slice(2));
