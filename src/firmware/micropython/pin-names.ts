import type { PinNames } from "../processor.js";

/** Enough for an ESP32-S3, which has more than a Pico. */
const PIN_COUNT = 49;

/** By the number that a script gives to `Pin`. */
export const SIGNALS: readonly string[] = Array.from({ length: PIN_COUNT }, (_, pin) => `GP${pin}`);

export const PIN_NAMES: PinNames = {
  has: (signal) => SIGNALS.includes(signal),
  all: SIGNALS,
  describe: () => `GP0 to ${SIGNALS.at(-1)}, by the number that the script gives to Pin`,
  example: "GP2",
};
