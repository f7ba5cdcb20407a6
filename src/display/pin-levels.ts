import { checkWhole } from "../common/arguments.js";
import { HdlxError } from "../common/errors.js";
import { quote } from "../common/text.js";
import type { Part } from "../parts/part.js";
import { isPinName, PIN, PIN_GROUPS, PIN_NAMES, type PinName } from "../parts/pins.js";

/** Low, high, or undriven. */
export type Level = 0 | 1 | "z";

/** Levels by pin name or package pin number, and values for the whole buses `D` and `A`. */
export type PinChanges = { readonly [Name in PinName]?: Level } & {
  readonly [packagePin: number]: Level;
  readonly D?: number | "z";
  readonly A?: number | "z";
};

export interface PinState {
  readonly pins: number;
  readonly undriven: number;
}

export function checkLevel(name: string, level: unknown): asserts level is Level {
  if (level === 0 || level === 1 || level === "z") return;
  throw new HdlxError(`the level of ${name} must be 0, 1 or "z", not ${quote(String(level))}`);
}

/** The mask that `key` covers. Power and unconnected pins cover nothing. */
function maskOf(key: string, part: Part): number {
  if (key === "D" || key === "A") return PIN_GROUPS[key].reduce((mask, pin) => mask | PIN[pin], 0);
  const name = /^\d+$/.test(key) ? part.pins[Number(key) - 1] : key;
  if (name === "VDD" || name === "GND" || name === "NC") return 0;
  if (name !== undefined && isPinName(name)) return PIN[name];
  const choices = `${PIN_NAMES.join(", ")}, D, A, or 1 to ${part.pins.length}`;
  throw new HdlxError(`the ${part.name} has no pin ${quote(key)}. Use ${choices}`);
}

export function applyChanges(before: PinState, changes: PinChanges, part: Part): PinState {
  let { pins, undriven } = before;
  for (const [key, value] of Object.entries(changes)) {
    const mask = maskOf(key, part);
    if (mask === 0 || value === undefined) continue;
    if (value === "z") {
      undriven |= mask;
      continue;
    }
    const lowestBit = mask & -mask;
    checkWhole(`the value of ${key}`, value, 0, mask / lowestBit);
    undriven &= ~mask;
    pins = (pins & ~mask) | (value * lowestBit);
  }
  return { pins, undriven };
}
