// All that tells one AVR from another. A register is its address in data memory, and one of 16 bits
// that of its low byte. A pin is its name, such as "PB3". Vectors count from reset, which is 0.

export type RegisterBit = readonly [address: number, bit: number];

export interface PortConfig {
  /** The B of PB0. */
  readonly letter: string;
  /** How many pins it has, from bit 0. */
  readonly width: number;
  readonly PIN: number;
  readonly DDR: number;
  readonly PORT: number;
  /** The register that disables its digital inputs, and the port's bit for that register's bit 0. */
  readonly DIDR?: readonly [address: number, firstPin: number];
}

/** A peripheral that a bit of a power reduction register stops. */
interface Powered {
  readonly PRR: RegisterBit;
}

export interface CrystalConfig {
  readonly ASSR: number;
  readonly TOSC: readonly [string, string];
}

export interface TimerConfig extends Powered {
  readonly number: number;
  readonly bits: 8 | 16;
  readonly TCCRA: number;
  readonly TCCRB: number;
  readonly TCCRC?: number;
  readonly TCNT: number;
  readonly TIFR: number;
  readonly TIMSK: number;
  readonly overflowVector: number;
  /** By the clock select bits. 0 is stopped. */
  readonly divisors: readonly number[];
  /** The pin that can clock it. */
  readonly T?: string;
  /** Units A, B and perhaps C. */
  readonly compare: readonly {
    readonly OCR: number;
    readonly pin: string;
    readonly vector: number;
  }[];
  readonly capture?: { readonly ICR: number; readonly pin: string; readonly vector: number };
  readonly crystal?: CrystalConfig;
}

export interface UsartConfig extends Powered {
  readonly number: number;
  readonly UCSRA: number;
  readonly UCSRB: number;
  readonly UCSRC: number;
  readonly UBRR: number;
  readonly UDR: number;
  readonly RXD: string;
  readonly TXD: string;
  readonly XCK: string;
  readonly vectors: { readonly RX: number; readonly UDRE: number; readonly TX: number };
}

export interface SpiConfig extends Powered {
  readonly SPCR: number;
  readonly SPSR: number;
  readonly SPDR: number;
  readonly SS: string;
  readonly MOSI: string;
  readonly MISO: string;
  readonly SCK: string;
  readonly vector: number;
}

export interface TwiConfig extends Powered {
  readonly TWBR: number;
  readonly TWSR: number;
  readonly TWAR: number;
  readonly TWDR: number;
  readonly TWCR: number;
  readonly SDA: string;
  readonly SCL: string;
  readonly vector: number;
}

export interface AdcConfig extends Powered {
  readonly ADC: number;
  readonly ADCSRA: number;
  readonly ADCSRB: number;
  readonly ADMUX: number;
  /** The mask of the channel in ADMUX. */
  readonly MUX: number;
  /** The channel's sixth bit, which moves channels 0 to 7 on to the next eight pins. */
  readonly MUX5?: RegisterBit;
  /** ADC0, ADC1 and so on, as far as they are port pins. */
  readonly pins: readonly string[];
  readonly bandgapChannel: number;
  readonly temperatureChannel?: number;
  /** By REFS1:0. */
  readonly referenceVolts: readonly number[];
  readonly vector: number;
}

export interface EepromConfig {
  readonly EECR: number;
  readonly EEDR: number;
  readonly EEAR: number;
  readonly vector: number;
}

export interface WatchdogConfig {
  readonly MCUSR: number;
  readonly WDTCSR: number;
  readonly vector: number;
}

export interface ExternalInterruptsConfig {
  /** EICRA, and EICRB if there are more than four. */
  readonly EICR: readonly number[];
  readonly EIMSK: number;
  readonly EIFR: number;
  readonly INT: readonly {
    readonly pin: string;
    readonly vector: number;
    /** Whether it sees an edge without the I/O clock. */
    readonly isAsynchronous?: boolean;
  }[];
}

export interface PinChangeConfig {
  readonly PCICR: number;
  readonly PCIFR: number;
  readonly groups: readonly {
    readonly PCMSK: number;
    readonly pins: readonly string[];
    readonly vector: number;
  }[];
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
  readonly RAMSTART: number;
  /** Other AVRs whose programs run on this one unchanged. */
  readonly alsoRuns?: readonly Target[];
  readonly ports: readonly PortConfig[];
  readonly arduino: ArduinoConfig;
  readonly timers: readonly TimerConfig[];
  /** The first is the serial port whose output is shown. */
  readonly usarts: readonly UsartConfig[];
  readonly spi: SpiConfig;
  readonly twi: TwiConfig;
  readonly adc: AdcConfig;
  readonly eeprom: EepromConfig;
  readonly watchdog: WatchdogConfig;
  readonly externalInterrupts: ExternalInterruptsConfig;
  readonly pinChange: PinChangeConfig;
  readonly PRR: readonly number[];
  readonly ACSR: number;
  readonly CLKPR: number;
  readonly GTCCR: number;
  readonly MCUCR: number;
  readonly OSCCAL: number;
  readonly SMCR: number;
  readonly SPMCSR: number;
  readonly XMCRA?: number;
}
