// The ATmega168, as on an Arduino Diecimila or an early Nano: a 328P with half the memory.
import { ATMEGA328P } from "./atmega328p.js";
import type { AvrConfig } from "./config.js";

export const ATMEGA168: AvrConfig = {
  ...ATMEGA328P,
  name: "ATmega168",
  namePattern: /^(?:(?:at)?mega ?|m)168p?a?$/i,
  flashBytes: 16 * 1024,
  eepromBytes: 512,
  RAMEND: 0x4ff,
  alsoRuns: [],
  arduino: { ...ATMEGA328P.arduino, board: "Diecimila" },
};
