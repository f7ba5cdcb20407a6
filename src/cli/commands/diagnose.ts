import type { Command } from "commander";
import { HdlxError } from "../../common/errors.js";
import { jsonDocument } from "../../common/json.js";
import { plural, quote } from "../../common/text.js";
import type { Diagnosis } from "../../diagnosis/diagnose.js";
import { diagnose } from "../../diagnosis/diagnose.js";
import type { TextOptions } from "../../display/text.js";
import { encode } from "../../display/text.js";
import { describeReplacements } from "../../font/charset.js";
import type { Flags } from "../options.js";
import { addPartOptions, appended, withExamples, withFont } from "../options.js";
import { notify, print, printLines, shellWord } from "../output.js";

interface DiagnoseFlags extends Flags<TextOptions> {
  readonly sent: string[];
  readonly shows: string[];
  readonly json?: boolean;
}

const MOST_PRINTED = 12;

function describe({ causes, tryNext }: Diagnosis): string[] {
  if (causes.length === 0)
    return [
      "No wiring fault explains this, alone or with a second. Check the text, and the firmware.",
    ];
  const rest = causes.length - MOST_PRINTED;
  return [
    causes.length === 1
      ? "One cause fits:"
      : `${plural(causes.length, "cause")} fit, the likeliest first:`,
    ...causes.slice(0, MOST_PRINTED).map(({ message }) => `  ${message}`),
    ...(rest > 0 ? [`  And ${rest} more, which --json lists.`] : []),
    ...(tryNext
      ? [
          "",
          `To tell them apart, send ${quote(tryNext)} and add: --sent=${shellWord(tryNext)} --shows=TEXT`,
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
  const diagnosis = diagnose(trials, options);
  notify(
    describeReplacements(
      sent
        .flatMap((text) => encode(text.replaceAll("\\", ""), options).replaced)
        .filter(({ replacement }) => replacement === "?"),
    ),
  );
  if (
    trials.some(
      (trial) => trial.shows !== "" && [...trial.shows].length < [...trial.sent.trimEnd()].length,
    )
  ) {
    notify(["--shows is shorter than --sent, so the digits on its right are taken as blank"]);
  }
  const isRight = trials.every((trial) => trial.sent.trimEnd() === trial.shows.trimEnd());
  if (flags.json) print(jsonDocument(diagnosis));
  else
    printLines(
      isRight && diagnosis.causes.length === 0
        ? ["The display shows what was sent."]
        : describe(diagnosis),
    );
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
