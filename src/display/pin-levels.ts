import { checkObject, checkWhole } from "../common/arguments.js";
import { HdlxError } from "../common/errors.js";
import { quote } from "../common/text.js";
import type { Part } from "../parts/part.js";
import { pinoutOf } from "../parts/pinout.js";
import { isPinName, maskOfPins, PIN, PIN_GROUPS, type PinName } from "../parts/pins.js";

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

/** The mask that `key` covers. Power and unconnected pins cover nothing. */
function maskOf(key: string, part: Part): number {
  if (key === "D" || key === "A") return maskOfPins(PIN_GROUPS[key]);
  const name = /^\d+$/.test(key) ? part.pins[Number(key) - 1] : key;
  if (name === "VDD" || name === "GND" || name === "NC") return 0;
  const pinout = pinoutOf(part);
  if (name !== undefined && isPinName(name) && pinout.has(name)) return PIN[name];
  const choices = `${pinout.inputs.join(", ")}, D, A, or 1 to ${part.pins.length}`;
  throw new HdlxError(`the ${part.name} has no pin ${quote(key)}. Use ${choices}`);
}

export function applyChanges(before: PinState, changes: PinChanges, part: Part): PinState {
  checkObject("the changes", changes);
  let { pins, undriven } = before;
  for (const [key, value] of Object.entries(changes)) {
    const mask = value === undefined ? 0 : maskOf(key, part);
    if (mask === 0) continue;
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
