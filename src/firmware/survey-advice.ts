// What a survey of a processor's pins suggests about the wiring.

import { DIGITS } from "../common/family.js";
import { grouped } from "../common/text.js";
import { formatNs, MILLISECOND } from "../common/time.js";
import type { PinSummary } from "./pin-survey.js";

/** A write strobe rests high, and is never low for as long as this. */
const LONGEST_STROBE_NS = MILLISECOND;

export const PINS_OF_A_DIRECT_BUS = 10;
/** The lines of a board file to complete. */
export const SHIFT_REGISTER_BOARD = [
  '{ "chips": { "U1": { "type": "74HC595", "SER": "PIN", "SRCLK": "PIN", "RCLK": "PIN" } },',
  '  "wires": { "D": "U1.QA..QG", "A": "PIN,PIN", "WR": "PIN" } }',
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

/** The headings, and a row for each pin. */
export function surveyTable(pins: readonly PinSummary[]): string[][] {
  return [["Pin", "Idle", "Pulses", "Length"], ...pins.map(rowOf)];
}

/** A guess at the pins that go to WR. */
export function likelyStrobes(pins: readonly PinSummary[]): string[] {
  // A data line that is mostly high has short pulses too, but they outlast the strobe that writes it.
  const candidates = pins.filter(isStrobe);
  const briefestNs = Math.min(...candidates.map(({ longestNs }) => longestNs));
  return candidates.filter(({ longestNs }) => longestNs <= 3 * briefestNs).map(({ pin }) => pin);
}
