import { ATMEGA168 } from "./atmega168.js";
import { ATMEGA328P } from "./atmega328p.js";
import { ATMEGA2560 } from "./atmega2560.js";
import type { AvrConfig } from "./config.js";

/** The first is for a board that names none. */
export const AVRS: readonly AvrConfig[] = [ATMEGA328P, ATMEGA168, ATMEGA2560];
