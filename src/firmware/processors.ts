import { avrProcessor } from "./avr/avr-processor.js";
import { AVRS } from "./avr/configs.js";
import type { Processor } from "./processor.js";

/** The first is for a board that names none. */
export const PROCESSORS: readonly Processor[] = AVRS.map(avrProcessor);
