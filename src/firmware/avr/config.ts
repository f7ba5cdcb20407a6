// All that tells one AVR from another. Registers are at their addresses in data memory, and
// avr8js gives each interrupt as the word address of its vector.
import type {
  ADCConfig,
  AVRClockConfig,
  AVREEPROMConfig,
  AVRPortConfig,
  AVRTimerConfig,
  SPIConfig,
  TWIConfig,
  usart0Config,
  WatchdogConfig,
} from "avr8js";

export interface PortConfig {
  /** The B of PB0. */
  readonly letter: string;
  /** How many pins it has, from bit 0. */
  readonly width: number;
  readonly registers: AVRPortConfig;
}

export interface SpiConfig {
  readonly registers: SPIConfig;
  /** The letter of the port that has its pins, and their bits there. */
  readonly port: string;
  readonly MOSI: number;
  readonly SCK: number;
}

export interface SleepConfig {
  readonly SMCR: number;
  /** The mask of the sleep enable bit. */
  readonly SE: number;
}

export interface ArduinoConfig {
  readonly board: string;
  /** The port pins that are D0, D1 and so on. */
  readonly digital: readonly string[];
  /** Those that are A0, A1 and so on. Their numbers also carry on from the digital pins'. */
  readonly analog: readonly string[];
}

/** What a compiler's start-up code shows of the AVR that it was built for. */
export interface Target {
  readonly RAMEND: number;
  /** Counting reset. */
  readonly vectors: number;
}

export interface AvrConfig extends Target {
  /** In lower case, this is avr-gcc's name for it. */
  readonly name: string;
  readonly namePattern: RegExp;
  readonly defaultClockHz: number;
  readonly flashBytes: number;
  readonly eepromBytes: number;
  /** Other AVRs whose programs run on this one unchanged. */
  readonly alsoRuns?: readonly Target[];
  readonly ports: readonly PortConfig[];
  readonly arduino: ArduinoConfig;
  readonly timers: readonly AVRTimerConfig[];
  /** The first is the serial port whose output is shown. */
  readonly usarts: readonly (typeof usart0Config)[];
  readonly spi: SpiConfig;
  readonly twi: TWIConfig;
  readonly adc: ADCConfig;
  readonly eeprom: AVREEPROMConfig;
  readonly clock: AVRClockConfig;
  readonly watchdog: WatchdogConfig;
  readonly sleep: SleepConfig;
}
