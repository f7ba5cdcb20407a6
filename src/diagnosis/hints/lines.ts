// What the data and address lines have in common, and the faults that the board itself shows.

import { listAll, quote } from "../../common/text.js";
import type { PinName } from "../../parts/pins.js";
import { ADDRESS, LINES, maskOfPins, PIN, pinsIn } from "../../parts/pins.js";
import type { WriteTally } from "../write-tally.js";
import type { Evidence } from "./evidence.js";
import type { Finding } from "./hint.js";
import { levelName } from "./hint.js";

const SYMPTOMS: Partial<Record<string, string>> = {
  "A0 low": "every second digit is missing",
  "A0 high": "every second digit is missing",
  "A1 low": "the left two digits are missing",
  "A1 high": "the right two digits are missing",
  "D4 low": "P to Z and the digits show as other characters",
  "D5 low": "spaces and digits show as symbols",
  "D6 low": "letters show as symbols",
};

function symptomOf(pin: PinName, level: number): string {
  return SYMPTOMS[`${pin} ${levelName(level)}`] ?? "half of all characters show as another";
}

export function neverMoves(pin: PinName, level: number): string {
  return `${pin} never moves: it is ${levelName(level)} in every write, so ${symptomOf(pin, level)}`;
}

/** The level that a pin had in every write to these modules, if it had just one. */
export function steadyLevel(tallies: readonly WriteTally[], pin: PinName): number | undefined {
  const wasHigh = tallies.some(({ high }) => high & PIN[pin]);
  const wasLow = tallies.some(({ low }) => low & PIN[pin]);
  return wasHigh === wasLow ? undefined : Number(wasHigh);
}

export function linesOnRails(evidence: Evidence, module: number): Finding[] {
  return pinsIn(LINES).flatMap((pin): Finding[] => {
    const level = evidence.wireOf(module, pin);
    if (typeof level !== "number") return [];
    const fault = `${pin} is tied ${levelName(level)}, to a rail, so ${symptomOf(pin, level)}`;
    return [["stuck-line", `${fault}. Wire it to a pin that the firmware drives.`]];
  });
}

export function linesOnOneWire(evidence: Evidence, module: number): Finding[] {
  const wires = new Set(pinsIn(LINES).map((pin) => evidence.wireOf(module, pin)));
  return [...wires].flatMap((wire): Finding[] => {
    const pins = pinsIn(LINES).filter((pin) => evidence.wireOf(module, pin) === wire);
    if (typeof wire !== "string" || pins.length < 2) return [];
    const loss =
      maskOfPins(pins) === ADDRESS ? "addresses 1 and 2 are never written" : "they cannot differ";
    return [
      [
        "shared-wire",
        `${listAll(pins)} are on one wire, ${quote(wire)}, so ${loss}. Give each its own.`,
      ],
    ];
  });
}
