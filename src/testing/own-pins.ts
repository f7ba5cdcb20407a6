// A part's pinout as the kit needs it: its chip enables, its levels at rest, and the moves it can make.
import { listAll } from "../common/text.js";
import { getPart, type PartLike } from "../parts/catalogue.js";
import type { Part } from "../parts/part.js";
import { pinoutOf } from "../parts/pinout.js";
import { isPinName, type PinName } from "../parts/pins.js";
import type { AllPins, ChipEnable, Pins } from "./adapter.js";
import type { Move, Write } from "./operations.js";

export const CHIP_ENABLES: readonly ChipEnable[] = ["CE1", "CE2", "CE3", "CE4"];

export type EnableLevels = Partial<Record<ChipEnable, 0 | 1>>;

export function chipEnables(part?: PartLike): ChipEnable[] {
  const pinout = pinoutOf(getPart(part));
  return CHIP_ENABLES.filter((pin) => pinout.has(pin));
}

/** The pins that can be held against a write. */
export function blockersOf(part: Part): (ChipEnable | "CLR")[] {
  return pinoutOf(part).has("CLR") ? [...chipEnables(part), "CLR"] : chipEnables(part);
}

/** The level of each chip enable when just those in `active` select. */
export function enableLevels(part: Part, active: readonly ChipEnable[]): EnableLevels {
  const levels: EnableLevels = {};
  for (const pin of chipEnables(part)) {
    levels[pin] = pinoutOf(part).activeLevel(pin) === Number(active.includes(pin)) ? 1 : 0;
  }
  return levels;
}

export const selecting = (part: Part): EnableLevels => enableLevels(part, CHIP_ENABLES);
export const deselecting = (part: Part): EnableLevels => enableLevels(part, []);

/** `CE2 low`, or `CE1 and CE2 high, CE3 low`. */
export function describeLevels(levels: EnableLevels): string {
  const groups = [1, 0].flatMap((level) => {
    const pins = CHIP_ENABLES.filter((pin) => levels[pin] === level);
    return pins.length > 0 ? `${listAll(pins)} ${level ? "high" : "low"}` : [];
  });
  return groups.join(", ");
}

/** The part's pins, all inactive. They are typed as a 2416's, as `DisplayAdapter` has them by default. */
export function idlePins(part: Part): Pins {
  const idle = { D: 0, A: 0, CU: 1, WR: 1, ...deselecting(part), CLR: 1, CUE: 0, BL: 1 };
  const own = Object.entries(idle).filter(([pin]) => !isPinName(pin) || pinoutOf(part).has(pin));
  return Object.fromEntries(own) as unknown as Pins;
}

/** The pins that pick a write's memory cell. */
export function targetOf(kind: Write["kind"], address: number, part: Part): Partial<AllPins> {
  return pinoutOf(part).has("CU")
    ? { A: address, CU: kind === "character" ? 1 : 0 }
    : { A: address };
}

function pinsUsedBy(move: Move): PinName[] {
  if (move.kind === "waveform") {
    const changed = move.steps.flatMap(([, changes]) => Object.keys(changes)).filter(isPinName);
    return [...changed, ...move.effect.flatMap(pinsUsedBy)];
  }
  if (move.kind === "clear") return ["CLR"];
  if ("level" in move) return [move.kind];
  return [move.kind === "attributes" ? "CU" : "WR", move.against ?? "WR"];
}

/** A pin that the move needs and the part lacks. */
export function missingPin(move: Move, part: Part): PinName | undefined {
  return pinsUsedBy(move).find((pin) => !pinoutOf(part).has(pin));
}

export function possibleMoves<Kind extends Move>(moves: readonly Kind[], part: Part): Kind[] {
  return moves.filter((move) => !missingPin(move, part));
}
