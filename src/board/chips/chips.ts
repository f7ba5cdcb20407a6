import { HC138 } from "./74hc138.js";
import { HC139 } from "./74hc139.js";
import { HC595 } from "./74hc595.js";
import type { ChipType } from "./chip.js";
import { DS1307 } from "./ds1307.js";
import { DS3231 } from "./ds3231.js";
import { MCP23S17 } from "./mcp23s17.js";
import { MCP23017 } from "./mcp23017.js";
import { PCF8574 } from "./pcf8574.js";
import { PCF8575 } from "./pcf8575.js";

/** A new chip is a file beside this one and a line here. */
export const CHIP_TYPES = {
  "74HC138": HC138,
  "74HC139": HC139,
  "74HC595": HC595,
  MCP23017,
  MCP23S17,
  PCF8574,
  PCF8575,
  DS1307,
  DS3231,
} satisfies Record<string, ChipType>;

export type ChipName = keyof typeof CHIP_TYPES;
