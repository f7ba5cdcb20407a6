import type { Command } from "commander";
import { HdlxError } from "../../common/errors.js";
import { jsonDocument } from "../../common/json.js";
import { hex, printable, quote } from "../../common/text.js";
import { decode, encode, type TextOptions } from "../../display/text.js";
import { describeReplacements, nameCharacter } from "../../font/charset.js";
import { addPartOptions, type Flags, textFrom, withExamples, withFont } from "../options.js";
import { FINDINGS, notify, print, printLines } from "../output.js";

interface EncodeFlags extends Flags<TextOptions> {
  readonly strict?: boolean;
  readonly json?: boolean;
  readonly decode?: boolean;
}

function parseCodes(text: string): number[] {
  return (text.match(/[^\s,]+/g) ?? []).map((word) => {
    if (/^(?:0x)?[0-7]?[\da-f]$/i.test(word)) return Number.parseInt(word, 16);
    throw new HdlxError(
      `${quote(word)} is not a code. Write codes in hexadecimal, from 0x00 to 0x7f`,
    );
  });
}

function run(argument: string | undefined, flags: EncodeFlags): void {
  const { part, font } = withFont(flags);
  const input = textFrom(argument);
  if (flags.decode) {
    const text = decode(parseCodes(input), { part, font });
    print(flags.json ? jsonDocument({ text }) : `${printable(text)}\n`);
    return;
  }
  const { codes, replaced } = encode(input, { part, font });
  if (flags.strict && replaced.length > 0) {
    for (const character of new Set(replaced.map(({ character }) => character))) {
      notify([`the display has no ${nameCharacter(character)}. See what it has with hdlx chart`]);
    }
    process.exitCode = FINDINGS;
    return;
  }
  notify(describeReplacements(replaced));
  if (flags.json) print(jsonDocument({ codes, replaced }));
  else printLines([codes.map((code) => `0x${hex(code)}`).join(" ")]);
}

export function define(command: Command): void {
  command.argument("[text]", "\\x1b gives a code and \\\\ a backslash; - or none reads stdin");
  addPartOptions(command)
    .option("--strict", "refuse a character that the display lacks, with exit status 1")
    .option("--decode", "turn hexadecimal codes back into text")
    .option("--json", "print JSON")
    .action(run);
  withExamples(command, 'encode "21°C"', 'encode --decode "0x32 0x31 0x1b"');
}
