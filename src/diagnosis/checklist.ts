import { hasControlRegister } from "../display/logic.js";
import type { Part } from "../parts/part.js";
import { pinoutOf } from "../parts/pinout.js";
import type { PinName } from "../parts/pins.js";
import { BL, CLR, CU, ENABLES, pinsIn } from "../parts/pins.js";
import { levelName } from "./hints/hint.js";

/** `D4 (pin 17)`, by the package's numbers. */
export function withPinNumber(pin: Part["pins"][number], part: Part): string {
  return `${pin} (pin ${part.pins.indexOf(pin) + 1})`;
}

export interface Checklist {
  readonly pins: PinName[];
  readonly state: string;
  /** Each follows "Check that". */
  readonly checks: string[];
}

/** What to check when a display is dark, or does not change. */
export function checklistFor(part: Part, isDark: boolean): Checklist {
  const { tieOffs } = pinoutOf(part);
  const held = pinsIn(ENABLES | CU | CLR | (isDark ? BL : 0)).filter((pin) => pin in tieOffs);
  const checks = [
    isDark && `${withPinNumber("VDD", part)} has 5 V against ${withPinNumber("GND", part)}`,
    `${withPinNumber("WR", part)} rests high and pulses low for each character`,
    ...held.map((pin) => `${withPinNumber(pin, part)} is ${levelName(tieOffs[pin] ?? 0)}`),
    isDark &&
      hasControlRegister(part) &&
      "the firmware clears the display first, since MB may be set at power-on",
  ].filter((check) => typeof check === "string");
  const state = isDark
    ? "Nothing shows"
    : "No write may be getting through, which leaves what was there before";
  return { pins: ["WR", ...held], state, checks };
}
