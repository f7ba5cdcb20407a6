// Digits that no write reaches. Firmware may leave a digit alone, so that is not enough by itself.

import { DIGITS } from "../../common/family.js";
import { integers } from "../../common/lists.js";
import { listAll } from "../../common/text.js";
import { addressOfColumn } from "../../display/memory.js";
import type { PinName } from "../../parts/pins.js";
import { PIN_GROUPS } from "../../parts/pins.js";
import type { Evidence } from "./evidence.js";
import type { Finding } from "./hint.js";
import { neverMoves, steadyLevel } from "./lines.js";

const DIGIT_NAMES = ["rightmost", "third", "second", "leftmost"];

export function unwrittenAddresses(evidence: Evidence, module: number): Finding[] {
  const { writesAt, collisions } = evidence.tallies[module];
  const unwritten = integers(DIGITS).filter((address) => writesAt[address] === 0);
  if (unwritten.length === 0 || unwritten.length === DIGITS) return [];

  const isColliding = collisions.isFoundBy(evidence.board.timeNs);
  const stuck = isColliding ? PIN_GROUPS.A.flatMap((pin) => stuckLine(evidence, module, pin)) : [];
  if (stuck.length > 0) return stuck;

  const isNeeded = (address: number): boolean =>
    evidence.mismatch?.needs(module * DIGITS + addressOfColumn(address)) ?? false;
  const missed = isColliding ? unwritten : unwritten.filter(isNeeded);
  if (missed.length === 0) return [];
  const digits = listAll(missed.map((address) => DIGIT_NAMES[address]));
  const fault =
    missed.length === 1
      ? `Address ${missed[0]}, the ${digits} digit, is never written`
      : `Addresses ${listAll(missed.map(String))}, the ${digits} digits, are never written`;
  return [
    [
      "address-never-written",
      `${fault}, though others are. Check that the firmware counts through addresses 0 to 3.`,
    ],
  ];
}

function stuckLine(evidence: Evidence, module: number, pin: PinName): Finding[] {
  const level = steadyLevel(evidence.sharing(module, pin), pin);
  if (level === undefined) return [];
  const fault = neverMoves(pin, level);
  return [
    ["stuck-line", `${fault}. Check its wire, and that the firmware makes the pin an output.`],
  ];
}
