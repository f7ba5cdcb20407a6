// The ATmega2560, as on an Arduino Mega. What it shares with the 328P is at the same addresses.
import { ATMEGA328P } from "./atmega328p.js";
import type { AvrConfig, PortConfig, TimerConfig, UsartConfig } from "./config.js";
import { portPins } from "./pin-names.js";

const [PRR0, PRR1] = [0x64, 0x65];
const [TIMER0, TIMER1, TIMER2] = ATMEGA328P.timers;

const pins = (names: string): string[] => names.split(" ");

function port(letter: string, PIN: number, more: Partial<PortConfig> = {}): PortConfig {
  return { letter, width: 8, PIN, DDR: PIN + 1, PORT: PIN + 2, ...more };
}

/** `vector` is the first of its five. `pinNames` are Tn, ICPn, OCnA, OCnB and OCnC. */
function wideTimer(number: number, TCCRA: number, vector: number, pinNames: string): TimerConfig {
  const [T, ICP, ...outputs] = pins(pinNames);
  return {
    number,
    bits: 16,
    TCCRA,
    TCCRB: TCCRA + 1,
    TCCRC: TCCRA + 2,
    TCNT: TCCRA + 4,
    TIFR: TIMER0.TIFR + number,
    TIMSK: TIMER0.TIMSK + number,
    PRR: number === 1 ? TIMER1.PRR : [PRR1, number],
    overflowVector: vector + 4,
    divisors: TIMER1.divisors,
    T,
    compare: outputs.map((pin, unit) => ({
      OCR: TCCRA + 8 + 2 * unit,
      pin,
      vector: vector + 1 + unit,
    })),
    capture: { ICR: TCCRA + 6, pin: ICP, vector },
  };
}

/** `vector` is the first of its three. `pinNames` are RXDn, TXDn and XCKn. */
function usart(number: number, UCSRA: number, vector: number, pinNames: string): UsartConfig {
  const [RXD, TXD, XCK] = pins(pinNames);
  return {
    number,
    UCSRA,
    UCSRB: UCSRA + 1,
    UCSRC: UCSRA + 2,
    UBRR: UCSRA + 4,
    UDR: UCSRA + 6,
    PRR: number === 0 ? [PRR0, 1] : [PRR1, number - 1],
    RXD,
    TXD,
    XCK,
    vectors: { RX: vector, UDRE: vector + 1, TX: vector + 2 },
  };
}

const ANALOG_PINS = [...portPins("F", 8), ...portPins("K", 8)];

export const ATMEGA2560: AvrConfig = {
  ...ATMEGA328P,
  name: "ATmega2560",
  namePattern: /^(?:(?:arduino ?)?mega(?: ?2560)?|(?:atmega ?|m)2560)$/i,
  flashBytes: 256 * 1024,
  eepromBytes: 4096,
  RAMSTART: 0x200,
  RAMEND: 0x21ff,
  vectors: 57,
  alsoRuns: [],
  ports: [
    port("A", 0x20),
    port("B", 0x23),
    port("C", 0x26),
    port("D", 0x29),
    port("E", 0x2c, { DIDR: [0x7f, 2] }),
    port("F", 0x2f, { DIDR: [0x7e, 0] }),
    port("G", 0x32, { width: 6 }),
    port("H", 0x100),
    port("J", 0x103),
    port("K", 0x106, { DIDR: [0x7d, 0] }),
    port("L", 0x109),
  ],
  arduino: {
    board: "Mega",
    digital: [
      ...pins("PE0 PE1 PE4 PE5 PG5 PE3 PH3 PH4 PH5 PH6 PB4 PB5 PB6 PB7"),
      ...pins("PJ1 PJ0 PH1 PH0 PD3 PD2 PD1 PD0"),
      ...portPins("A", 8),
      ...portPins("C", 8).reverse(),
      ...pins("PD7 PG2 PG1 PG0"),
      ...portPins("L", 8).reverse(),
      ...portPins("B", 4).reverse(),
    ],
    analog: ANALOG_PINS,
  },
  timers: [
    {
      ...TIMER0,
      overflowVector: 23,
      T: "PD7",
      compare: [
        { OCR: 0x47, pin: "PB7", vector: 21 },
        { OCR: 0x48, pin: "PG5", vector: 22 },
      ],
    },
    wideTimer(1, 0x80, 16, "PD6 PD4 PB5 PB6 PB7"),
    {
      ...TIMER2,
      overflowVector: 15,
      compare: [
        { OCR: 0xb3, pin: "PB4", vector: 13 },
        { OCR: 0xb4, pin: "PH6", vector: 14 },
      ],
      crystal: { ASSR: 0xb6, TOSC: ["PG4", "PG3"] },
    },
    wideTimer(3, 0x90, 31, "PE6 PE7 PE3 PE4 PE5"),
    wideTimer(4, 0xa0, 41, "PH7 PL0 PH3 PH4 PH5"),
    wideTimer(5, 0x120, 46, "PL2 PL1 PL3 PL4 PL5"),
  ],
  usarts: [
    usart(0, 0xc0, 25, "PE0 PE1 PE2"),
    usart(1, 0xc8, 36, "PD2 PD3 PD5"),
    usart(2, 0xd0, 51, "PH0 PH1 PH2"),
    usart(3, 0x130, 54, "PJ0 PJ1 PJ2"),
  ],
  spi: { ...ATMEGA328P.spi, SS: "PB0", MOSI: "PB2", MISO: "PB3", SCK: "PB1", vector: 24 },
  twi: { ...ATMEGA328P.twi, SDA: "PD1", SCL: "PD0", vector: 39 },
  adc: {
    ...ATMEGA328P.adc,
    MUX: 0x1f,
    MUX5: [0x7b, 3],
    pins: ANALOG_PINS,
    bandgapChannel: 30,
    temperatureChannel: undefined,
    referenceVolts: [5, 5, 1.1, 2.56],
    vector: 29,
  },
  eeprom: { ...ATMEGA328P.eeprom, vector: 30 },
  watchdog: { ...ATMEGA328P.watchdog, vector: 12 },
  externalInterrupts: {
    ...ATMEGA328P.externalInterrupts,
    EICR: [0x69, 0x6a],
    INT: pins("PD0 PD1 PD2 PD3 PE4 PE5 PE6 PE7").map((pin, index) => ({
      pin,
      vector: 1 + index,
      isAsynchronous: index < 4,
    })),
  },
  pinChange: {
    ...ATMEGA328P.pinChange,
    groups: [
      { PCMSK: 0x6b, pins: portPins("B", 8), vector: 9 },
      { PCMSK: 0x6c, pins: ["PE0", ...portPins("J", 7)], vector: 10 },
      { PCMSK: 0x6d, pins: portPins("K", 8), vector: 11 },
    ],
  },
  PRR: [PRR0, PRR1],
  XMCRA: 0x74,
};
