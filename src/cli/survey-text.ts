// For a program with no wiring: what its pins did, and a command line to complete.

import { formatNs } from "../common/time.js";
import type { PinSummary } from "../firmware/pin-survey.js";
import {
  likelyStrobes,
  PINS_OF_A_DIRECT_BUS,
  SHIFT_REGISTER_BOARD,
  surveyTable,
} from "../firmware/survey-advice.js";
import { shellWord, table } from "./output.js";

const THROUGH_CHIPS = [
  "That is too few for a display wired directly, as with --pin D=D2..D8 --pin A=D9,D10 --pin WR=D11.",
  "For a shift register or port expander, complete a file like this one, and give it with --board:",
  ...SHIFT_REGISTER_BOARD.map((line) => `  ${line}`),
];

/** `words` are the command's own: its program and any options. */
export function surveyText(
  words: readonly string[],
  pins: readonly PinSummary[],
  durationNs: number,
): string {
  const opening = "no wiring given, so hdlx cannot tell where the display is.";
  if (pins.length === 0)
    return `${opening} The program drove no pin in ${formatNs(durationNs)}: try a longer --for`;
  return [
    `${opening} In ${formatNs(durationNs)} the processor's pins did this:`,
    ...table(surveyTable(pins), "  "),
    ...(pins.length < PINS_OF_A_DIRECT_BUS ? THROUGH_CHIPS : commandToComplete(words, pins)),
  ].join("\n");
}

function commandToComplete(words: readonly string[], pins: readonly PinSummary[]): string[] {
  const strobes = likelyStrobes(pins);
  const wiring = `--pin D=FIRST..LAST --pin A=PIN,PIN --pin WR=${strobes.join(",") || "PIN"}`;
  return [
    `Complete this with the processor's pins: D and A from bit 0, and a WR for each module${strobes.length > 0 ? " (WR is a guess)" : ""}.`,
    `  hdlx ${words.map(shellWord).join(" ")} ${wiring}`,
    "For a shift register or other chips, describe the board in a file and give --board.",
  ];
}
