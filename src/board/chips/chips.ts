import { HC138 } from "./74hc138.js";
import { HC139 } from "./74hc139.js";
import { HC595 } from "./74hc595.js";
import type { ChipType } from "./chip.js";

/** A new chip is a file beside this one and a line here. */
export const CHIP_TYPES = {
  "74HC138": HC138,
  "74HC139": HC139,
  "74HC595": HC595,
} satisfies Record<string, ChipType>;

export type ChipName = keyof typeof CHIP_TYPES;
