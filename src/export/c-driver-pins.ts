// The driver's pin layer: the pins that a part has, and what a program supplies to move them.
import { listAll } from "../common/text.js";
import { hasControlRegister } from "../display/logic.js";
import type { Part } from "../parts/part.js";
import { pinoutOf } from "../parts/pinout.js";
import { ENABLES, PIN_GROUPS, pinsIn } from "../parts/pins.js";

/** The chip enables of one polarity, which the driver moves as one pin. */
export interface EnableGroup {
  readonly name: string;
  readonly pins: readonly string[];
  readonly activeLevel: 0 | 1;
}

export function enableGroupsOf(part: Part): EnableGroup[] {
  const pinout = pinoutOf(part);
  const group = (name: string, activeLevel: 0 | 1): EnableGroup => ({
    name,
    activeLevel,
    pins: pinsIn(pinout.mask & ENABLES).filter((pin) => pinout.activeLevel(pin) === activeLevel),
  });
  return [group("CE", 0), group("CE_HIGH", 1)].filter(({ pins }) => pins.length > 0);
}

/** Programs rely on this order, so a new pin goes at the end. */
const OTHER_PINS = ["CU", "WR", "CE", "CLR", "CUE", "BL", "CE_HIGH"];

export function pinSection(part: Part): string {
  const groups = enableGroupsOf(part);
  const owned = [...pinoutOf(part).inputs, ...groups.map(({ name }) => name)];
  const others = OTHER_PINS.filter((pin) => owned.includes(pin));
  const rows = [PIN_GROUPS.D, PIN_GROUPS.A, others];
  const features = others.filter((pin) => pin !== "WR");
  if (hasControlRegister(part)) features.push("BRIGHTNESS");

  const selection = groups.map(
    ({ name, pins, activeLevel }) =>
      `/* HDLX_PIN_${name} is ${listAll(pins)} together. They select when ${activeLevel ? "high" : "low"}. */`,
  );
  return `/* ---- Pins ---- */

${selection.join("\n") || "/* The part has no chip enable, so each module needs its own WR. */"}
typedef enum {
${rows.map((row) => `  ${row.map((pin) => `HDLX_PIN_${pin}`).join(", ")}`).join(",\n")}
} hdlx_pin;

/* For code that serves several parts. A HAS macro is defined only where the part has the thing. */
#define HDLX_DRIVEN_PINS ${rows.flat().length}
${features.map((name) => `#define HDLX_HAS_${name} 1\n`).join("")}
/* Sets a pin of a module, counted from 0 at the left, to 0 or 1. Ignore the module for a pin that
   all of them share, and the whole call for a pin that is tied to a rail. */
typedef void (*hdlx_set_pin_fn)(hdlx_pin pin, uint8_t module, uint8_t level);

/* Waits at least this long. */
typedef void (*hdlx_delay_fn)(uint32_t ns);

/* Every pin moves through this. Define it first if your code must know which display is meant. */
#ifndef HDLX_PIN_HOOK
#define HDLX_PIN_HOOK(display, pin, module, level) (display)->set_pin(pin, module, level)
#endif`;
}
