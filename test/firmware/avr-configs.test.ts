// Each config against avr-libc's headers, and which firmware each takes.
import { expect, test } from "vitest";
import { ATMEGA168 } from "../../src/firmware/avr/atmega168.js";
import { ATMEGA328P } from "../../src/firmware/avr/atmega328p.js";
import { ATMEGA2560 } from "../../src/firmware/avr/atmega2560.js";
import { AVRS } from "../../src/firmware/avr/configs.js";
import { parseHex } from "../../src/firmware/hex-file.js";
import { processorNamed } from "../../src/firmware/processor-named.js";
import { buildAvr, programOf } from "../support/avr.js";
import { scratch } from "../support/scratch.js";
import { testWith } from "../support/tools.js";

/** Pairs of a C expression and what the config takes its value to be. */
function claimsOf(config) {
  const { ports, timers, usarts, spi, twi, adc, eeprom, watchdog, externalInterrupts, pinChange } =
    config;
  const isSmall = config.PRR.length === 1;
  const named = (part, names) => names.split(" ").map((name) => [name, part[name]]);
  const numbered = (part, names) =>
    names.split(" ").map((name) => [name.replace("n", part.number), part[name.replace("n", "")]]);
  const vector = (name, number) => [`${name}_vect_num`, number];
  const power = (name, { PRR }) => [
    [`PR${name}`, PRR[1]],
    [isSmall ? "PRR" : /[345]|T[12]$/.test(name) ? "PRR1" : "PRR0", PRR[0]],
  ];
  return [
    ["FLASHEND + 1L", config.flashBytes],
    ["E2END + 1", config.eepromBytes],
    ["_VECTORS_SIZE / 4", config.vectors],
    ...named(config, "RAMSTART RAMEND ACSR CLKPR GTCCR MCUCR OSCCAL SMCR SPMCSR"),
    ...(isSmall
      ? []
      : [...named(config, "XMCRA"), ["MUX5", adc.MUX5[1]], ["EICRB", externalInterrupts.EICR[1]]]),
    ...ports.flatMap((port) =>
      ["PIN", "DDR", "PORT"].map((name) => [name + port.letter, port[name]]),
    ),
    ...timers.flatMap((timer) => [
      ...numbered(timer, "TCCRnA TCCRnB TCNTn TIFRn TIMSKn"),
      ...power(`TIM${timer.number}`, timer),
      vector(`TIMER${timer.number}_OVF`, timer.overflowVector),
      ...timer.compare.flatMap((unit, index) => [
        [`OCR${timer.number}${"ABC"[index]}`, unit.OCR],
        vector(`TIMER${timer.number}_COMP${"ABC"[index]}`, unit.vector),
      ]),
      ...(timer.capture
        ? [
            ...numbered({ ...timer, ...timer.capture }, "TCCRnC ICRn"),
            vector(`TIMER${timer.number}_CAPT`, timer.capture.vector),
          ]
        : []),
    ]),
    ...usarts.flatMap((usart) => [
      ...numbered(usart, "UCSRnA UCSRnB UCSRnC UBRRn UDRn"),
      ...power(`USART${usart.number}`, usart),
      ...Object.entries(usart.vectors).map(([name, number]) =>
        vector(`USART${isSmall ? "" : usart.number}_${name}`, number),
      ),
    ]),
    ...[...named(spi, "SPCR SPSR SPDR"), ...power("SPI", spi), vector("SPI_STC", spi.vector)],
    ...[...named(twi, "TWBR TWSR TWAR TWDR TWCR"), ...power("TWI", twi), vector("TWI", twi.vector)],
    ...[...named(adc, "ADC ADCSRA ADCSRB ADMUX"), ...power("ADC", adc), vector("ADC", adc.vector)],
    ...[...named(eeprom, "EECR EEDR EEAR"), vector("EE_READY", eeprom.vector)],
    ...[...named(watchdog, "MCUSR WDTCSR"), vector("WDT", watchdog.vector)],
    ...named(externalInterrupts, "EIMSK EIFR"),
    ["EICRA", externalInterrupts.EICR[0]],
    ...externalInterrupts.INT.map((int, index) => vector(`INT${index}`, int.vector)),
    ...named(pinChange, "PCICR PCIFR"),
    ...pinChange.groups.flatMap((group, index) => [
      [`PCMSK${index}`, group.PCMSK],
      vector(`PCINT${index}`, group.vector),
    ]),
  ];
}

for (const config of AVRS) {
  testWith("avr-gcc")(`the ${config.name}'s addresses and vectors are avr-libc's`, () => {
    const checks = claimsOf(config).map(
      ([name, value]) => `_Static_assert((${name}) == ${value}, "${name}");`,
    );
    // With _SFR_ASM_COMPAT, a register's name is its address.
    const source = `#define _SFR_ASM_COMPAT 1\n#include <avr/io.h>\n${checks.join("\n")}\nint main(void) {}`;
    expect(() =>
      buildAvr(scratch({ "main.c": source }), ["main.c"], config.name.toLowerCase()),
    ).not.toThrow();
  });
}

test.each([
  ["ATmega2560", "mega,Mega 2560,m2560,atmega2560,Arduino Mega"],
  ["ATmega168", "m168,atmega168,ATmega168A,ATmega168P,mega168pa"],
  ["ATmega328P", "uno,nano,m328p,mega328"],
])("the %s is also called %s", (name, spellings) => {
  for (const spelling of spellings.split(",")) expect(processorNamed(spelling).name).toBe(name);
});

const LARGE = `const char table[30000] __attribute__((progmem, used)) = {1};`;

for (const [mcu, config, message, before] of [
  ["atmega2560", ATMEGA328P, "built for the ATmega2560, not the ATmega328P. Give --mcu ATmega2560"],
  ["atmega328p", ATMEGA2560, "Give --mcu ATmega328P"],
  ["atmega328p", ATMEGA168, "Give --mcu ATmega328P", LARGE],
  ["atmega168p", ATMEGA2560, "Give --mcu ATmega168"],
  [
    "atmega1280",
    ATMEGA2560,
    "at most 128 kB of flash. This run is on the ATmega2560: build with -mmcu=atmega2560, or for the Mega",
  ],
  ["atmega88", ATMEGA168, "another AVR, whose interrupt vectors are one word each"],
  ["atmega88", ATMEGA328P, "another AVR, whose RAM ends at 0x04ff"],
]) {
  testWith("avr-gcc")(`the ${config.name} refuses firmware for the ${mcu}`, () => {
    expect(() => parseHex("a.hex", programOf("", before, mcu), config)).toThrow(message);
  });
}
