// A display's control pins: never driven, or held in the state that stops writes or light.

import { DIGITS } from "../../common/family.js";
import { integers } from "../../common/lists.js";
import { listAll } from "../../common/text.js";
import { SPACE } from "../../font/font.js";
import type { Pinout } from "../../parts/pinout.js";
import { BL, CU, ENABLES, GATE, PIN, pinsIn } from "../../parts/pins.js";
import { isPlain } from "../plain-text.js";
import { codesWritten } from "../write-tally.js";
import type { Evidence } from "./evidence.js";
import type { Finding } from "./hint.js";
import { levelName, undrivenFinding } from "./hint.js";

/** `explained` is a mask of pins to leave out. */
export function undrivenPins(evidence: Evidence, module: number, explained: number): Finding[] {
  const pins = evidence.undrivenPins(module).filter((pin) => !(PIN[pin] & explained));
  if (pins.length === 0) return [];
  return [undrivenFinding(pins.map((pin) => [pin, evidence.wireOf(module, pin) ?? pin]))];
}

export function openGate(evidence: Evidence, module: number): Finding[] {
  const { activity, state } = evidence.board.displays[module];
  if (state.pins & GATE || !evidence.isAddressing(activity, activity.openAddressMoves)) return [];
  const fault =
    "WR stays low, so the memory follows the bus, and a digit is spoiled whenever the address changes before the data";
  return [["wr-never-rises", `${fault}. Raise WR after each character.`]];
}

/** A module that is never written may just be unused, so there must be a sign of an attempt. */
export function closedGate(evidence: Evidence, module: number): Finding[] {
  const { display, writes } = evidence.tallies[module];
  const { activity, state, pinout } = display;
  const held = pinsIn(GATE & (activity.wrPulses > 0 ? ~activity.lowInPulses : state.pins));
  if (writes > 0 || evidence.undrivenPins(module).some((pin) => PIN[pin] & GATE)) return [];

  const othersWrites = evidence.sharing(module, "WR").reduce((sum, tally) => sum + tally.writes, 0);
  const hasSparePulses = activity.wrPulses - othersWrites >= 2;
  const isTiedOff = held.some((pin) => evidence.isOnRail(module, pin));
  const isNeeded = integers(DIGITS, module * DIGITS).some((digit) =>
    evidence.mismatch?.needs(digit),
  );
  const isMissed = evidence.isAnyWritten ? isNeeded : evidence.isActive;
  if (!(isTiedOff || hasSparePulses || isMissed)) return [];

  if (held.includes("WR")) {
    return [
      [
        "wr-never-falls",
        "WR stays high, so nothing is written. Check the wire to WR, and that the firmware makes it an output and pulses it low.",
      ],
    ];
  }
  if (held.length === 0 && !hasSparePulses) return [];
  const stays = held.map((pin) => {
    const level = levelName(1 - pinout.activeLevel(pin));
    return activity.seenLow & PIN[pin]
      ? `${pin} is ${level} at every attempt`
      : `${pin} stays ${level}`;
  });
  const cause = listAll(stays) || "the enables are never active together";
  return [
    ["not-enabled", `The module is never enabled for a write: ${cause}. ${enableRule(pinout)}.`],
  ];
}

function enableRule(pinout: Pinout): string {
  const rules = [1, 0].flatMap((level) => {
    const pins = pinsIn(pinout.mask & ENABLES).filter((pin) => pinout.activeLevel(pin) === level);
    return pins.length > 0
      ? `${listAll(pins)} must ${pins.length === 2 ? "both " : ""}be ${levelName(level)}`
      : [];
  });
  return rules.join(", and ");
}

export function heldClear(evidence: Evidence, module: number): Finding[] {
  const tally = evidence.tallies[module];
  const hasText = codesWritten([tally]).some((code) => code > SPACE);
  if (!hasText || tally.cleared < tally.writes) return [];
  return [
    [
      "held-pin",
      "CLR is low during every write, so no character is kept. Hold CLR high, except to clear.",
    ],
  ];
}

export function heldCursorSelect(evidence: Evidence, module: number): Finding[] {
  const tally = evidence.tallies[module];
  if (tally.writes === 0 || evidence.sharing(module, "CU").some(({ high }) => high & CU)) return [];
  // Brightness codes are multiples of 8, and two of them pass for digits.
  const text = codesWritten([tally], false).filter((code) => isPlain(code) && code % 8 !== 0);
  if (text.length < 2 && !evidence.isOnRail(module, "CU")) return [];
  return [
    [
      "held-pin",
      "CU is low during every write, so each is a cursor write and no character is stored. Hold CU high to write text.",
    ],
  ];
}

export function leftBlanked({ board, darkWatches }: Evidence, module: number): Finding[] {
  if (!darkWatches[module].isLeftDarkAt(board.timeNs)) return [];
  const isBlHigh = board.displays[module].state.pins & BL;
  const cause = isBlHigh
    ? "MB is set. Write a control word with D2 low"
    : "BL is low. Drive it high";
  return [["left-blanked", `The display holds text but is left blanked: ${cause}.`]];
}
