import type { Command } from "commander";
import { HdlxError } from "../../common/errors.js";
import { jsonDocument } from "../../common/json.js";
import { quote } from "../../common/text.js";
import { diagnose, type Examination, examine } from "../../diagnosis/diagnose.js";
import { ADVICE_TO_SEND, headline, trialNotices } from "../../diagnosis/diagnosis-wording.js";
import { encodeLiterally, readShown } from "../../diagnosis/trial-text.js";
import { partAndFont, type TextOptions } from "../../display/text.js";
import { charsetOf } from "../../font/charset.js";
import type { Flags } from "../options.js";
import { addPartOptions, appended, withExamples, withFont } from "../options.js";
import { notify, print, printLines, shellWord } from "../output.js";

interface DiagnoseFlags extends Flags<TextOptions> {
  readonly sent: string[];
  readonly shows: string[];
  readonly json?: boolean;
}

const MOST_PRINTED = 12;

function describe(examination: Examination): string[] {
  const { causes, tryNext } = examination;
  const rest = causes.length - MOST_PRINTED;
  return [
    headline(examination),
    ...causes.slice(0, MOST_PRINTED).map(({ message }) => `  ${message}`),
    ...(rest > 0 ? [`  And ${rest} more, which --json lists.`] : []),
    ...(tryNext
      ? [
          "",
          `${ADVICE_TO_SEND} ${quote(tryNext)} and add: --sent=${shellWord(tryNext)} --shows=TEXT`,
        ]
      : []),
  ];
}

function run(flags: DiagnoseFlags): void {
  const { sent, shows } = flags;
  if (sent.length !== shows.length) {
    throw new HdlxError(
      `there are ${sent.length} of --sent and ${shows.length} of --shows. Give one of each for every try`,
    );
  }
  const trials = sent.map((text, at) => ({ sent: text, shows: shows[at] }));
  const options = withFont(flags);
  const { part, font } = partAndFont(options);
  const charset = charsetOf(font, part.family);
  const isShort = trials.some(
    (trial) =>
      trial.shows !== "" &&
      readShown(trial.shows, charset).length <
        encodeLiterally(trial.sent.trimEnd(), charset).codes.length,
  );
  if (flags.json) print(jsonDocument(diagnose(trials, options)));
  else printLines(describe(examine(trials, options)));
  notify(trialNotices(trials, charset));
  if (isShort)
    notify(["--shows is shorter than --sent, so the digits on its right are taken as blank"]);
}

export function define(command: Command): void {
  command
    .requiredOption("--sent <text>", "what the firmware sends; may be repeated", appended)
    .requiredOption(
      "--shows <text>",
      "what then shows, with ? for a digit that you cannot name",
      appended,
    );
  addPartOptions(command).option("--json", "print JSON").action(run);
  withExamples(
    command,
    "diagnose --sent T=21 --shows Tmba",
    'diagnose --part HPDL-1414 --sent TEST --shows " E ?"',
  );
}
