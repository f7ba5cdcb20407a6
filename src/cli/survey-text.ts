// For a program with no wiring: what its pins did, and a command line to complete.

import { DIGITS } from "../common/family.js";
import { grouped } from "../common/text.js";
import { formatNs, MILLISECOND } from "../common/time.js";
import type { PinSummary } from "../firmware/pin-survey.js";
import { shellWord, table } from "./output.js";

/** A write strobe rests high, and is never low for as long as this. */
const LONGEST_STROBE_NS = MILLISECOND;

const PINS_OF_A_DIRECT_BUS = 10;
const THROUGH_CHIPS = [
  "That is too few for a display wired directly, as with --pin D=D2..D8 --pin A=D9,D10 --pin WR=D11.",
  "For a shift register or port expander, complete a file like this one, and give it with --board:",
  '  { "chips": { "U1": { "type": "74HC595", "SER": "PIN", "SRCLK": "PIN", "RCLK": "PIN" } },',
  '    "wires": { "D": "U1.QA..QG", "A": "PIN,PIN", "WR": "PIN" } }',
];

const isStrobe = ({ isIdleHigh, pulses, longestNs }: PinSummary): boolean =>
  isIdleHigh && pulses >= DIGITS - 1 && longestNs < LONGEST_STROBE_NS;

function rowOf({ pin, isIdleHigh, pulses, shortestNs, longestNs }: PinSummary): string[] {
  const lengths = [
    ...new Set([shortestNs, longestNs].map((ns) => formatNs(Number(ns.toPrecision(3))))),
  ];
  return [
    pin,
    isIdleHigh ? "high" : "low",
    grouped(pulses),
    pulses > 0 ? lengths.join(" to ") : "",
  ];
}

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
    ...table([["Pin", "Idle", "Pulses", "Length"], ...pins.map(rowOf)], "  "),
    ...(pins.length < PINS_OF_A_DIRECT_BUS ? THROUGH_CHIPS : commandToComplete(words, pins)),
  ].join("\n");
}

function commandToComplete(words: readonly string[], pins: readonly PinSummary[]): string[] {
  // A data line that is mostly high has short pulses too, but they outlast the strobe that writes it.
  const candidates = pins.filter(isStrobe);
  const briefestNs = Math.min(...candidates.map(({ longestNs }) => longestNs));
  const strobes = candidates
    .filter(({ longestNs }) => longestNs <= 3 * briefestNs)
    .map(({ pin }) => pin);
  const wiring = `--pin D=FIRST..LAST --pin A=PIN,PIN --pin WR=${strobes.join(",") || "PIN"}`;
  return [
    `Complete this with the processor's pins: D and A from bit 0, and a WR for each module${strobes.length > 0 ? " (WR is a guess)" : ""}.`,
    `  hdlx ${words.map(shellWord).join(" ")} ${wiring}`,
    "For a shift register or other chips, describe the board in a file and give --board.",
  ];
}
