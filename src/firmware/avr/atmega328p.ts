// The ATmega328P, as on an Arduino Uno. avr8js's own configs are this processor's.
import {
  adcConfig,
  clockConfig,
  eepromConfig,
  portBConfig,
  portCConfig,
  portDConfig,
  spiConfig,
  timer0Config,
  timer1Config,
  timer2Config,
  twiConfig,
  usart0Config,
  watchdogConfig,
} from "avr8js";
import type { AvrConfig, Target } from "./config.js";
import { portPins } from "./pin-names.js";

/** The same processor with less memory. */
const ATMEGA168: Target = { RAMEND: 0x4ff, vectors: 26 };

export const ATMEGA328P: AvrConfig = {
  name: "ATmega328P",
  namePattern: /^(?:at)?mega ?328p?$/i,
  defaultClockHz: 16e6,
  flashBytes: 32 * 1024,
  eepromBytes: 1024,
  RAMEND: 0x8ff,
  vectors: 26,
  alsoRuns: [ATMEGA168],
  ports: [
    { letter: "B", width: 8, registers: portBConfig },
    { letter: "C", width: 7, registers: portCConfig },
    { letter: "D", width: 8, registers: portDConfig },
  ],
  arduino: {
    board: "Uno",
    digital: [...portPins("D", 8), ...portPins("B", 6)],
    analog: portPins("C", 6),
  },
  timers: [timer0Config, timer1Config, timer2Config],
  usarts: [usart0Config],
  spi: { registers: spiConfig, port: "B", MOSI: 3, SCK: 5 },
  twi: twiConfig,
  adc: adcConfig,
  eeprom: eepromConfig,
  clock: clockConfig,
  watchdog: watchdogConfig,
  sleep: { SMCR: 0x53, SE: 0x01 },
};
