import { ATMEGA328P } from "./avr/atmega328p.js";
import { avrProcessor } from "./avr/avr-processor.js";
import type { Processor } from "./processor.js";

/** The first is for a board that names none. */
export const PROCESSORS: readonly Processor[] = [avrProcessor(ATMEGA328P)];
