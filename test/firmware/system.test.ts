// The CPU, clocks, sleep and resets. Expected values are the ATmega328P datasheet's.
import { expect } from "vitest";
import { sketchOf } from "../support/avr.js";
import { testWith } from "../support/tools.js";
import { gaps, MS, probe, probeHex } from "./probe.js";

const test = testWith("avr-gcc");
const watchdog = (value) => `WDTCSR = _BV(WDCE) | _BV(WDE); WDTCSR = ${value};`;
const inMs = (times) => times.map((time) => Math.round(time / MS));

test("SBI, CBI and STS take two cycles, and the pin moves in the second", async () => {
  const run = await probe(
    200,
    `asm volatile("sbi 8, 0 \\n cbi 8, 0 \\n sbi 8, 0 \\n out 8, r1 \\n sbi 8, 0 \\n sts 0x28, r1")`,
  );
  expect(gaps(run.marks)).toEqual([2, 2, 1, 2, 2]);
});

test("one instruction runs after SEI and after each RETI", async () => {
  const run = await probe(
    300,
    `UCSR0B = _BV(UDRIE0); asm volatile("ldi r16, 1 \\n sei \\n out 6, r16 \\n out 6, r16 \\n out 6, r16 \\n cli" ::: "r16")`,
    "EMPTY_INTERRUPT(USART_UDRE_vect)",
  );
  // OUT, the response, the vector's JMP and RETI; but CLI comes before the handler can.
  expect(gaps(run.marks)).toEqual([1 + 4 + 3 + 4, 12]);
});

test("SLEEP after SEI runs before a waiting interrupt, which then wakes it", async () => {
  const run = await probe(
    2000,
    "TCCR0B = 1; TIMSK0 = 1; wait(300); sleep_enable(); sei(); sleep_cpu(); say(2)",
    "ISR(TIMER0_OVF_vect) { TIMSK0 = 0; say(1); }",
  );
  expect(run.said).toEqual([1, 2]);
});

const SOURCES = {
  timer0: ["TIMER0_OVF", "TCCR0B = 2; TIMSK0 = 1"],
  timer1: ["TIMER1_OVF", "TCCR1B = 1; TIMSK1 = 1"],
  timer2: ["TIMER2_OVF", "TCCR2B = 2; TIMSK2 = 1"],
  crystal: ["TIMER2_OVF", "ASSR = _BV(AS2); TCCR2B = 1; TIMSK2 = 1"],
  usart: ["USART_TX", "UBRR0 = 9; UCSR0B = _BV(TXEN0) | _BV(TXCIE0); UDR0 = 0"],
  adc: ["ADC", "ADCSRA = _BV(ADEN) | _BV(ADIE) | 7"],
  eeprom: ["EE_READY", "eeprom_write_byte(0, 0); EECR |= _BV(EERIE)"],
  watchdog: ["WDT", "WDTCSR = _BV(WDIE)"],
};
for (const [mode, wakers] of Object.entries({
  IDLE: Object.keys(SOURCES),
  ADC: ["crystal", "adc", "eeprom", "watchdog"],
  PWR_DOWN: ["watchdog"],
  PWR_SAVE: ["timer2", "crystal", "watchdog"],
  STANDBY: ["watchdog"],
  EXT_STANDBY: ["timer2", "crystal", "watchdog"],
})) {
  test(`sleep mode ${mode} ends for ${wakers.join(", ")}`, async () => {
    const woke = [];
    for (const [name, [vector, setUp]] of Object.entries(SOURCES)) {
      const run = await probe(
        20 * MS,
        `${setUp}; set_sleep_mode(SLEEP_MODE_${mode}); sei(); sleep_mode()`,
        `ISR(${vector}_vect) { mark(); for (;;); }`,
      );
      if (run.marks.length > 0) woke.push(name);
    }
    expect(woke).toEqual(wakers);
  });
}

test("PWM freezes in power-down, and goes on from there", async () => {
  const run = await probe(
    17 * MS,
    `DDRD = 0x40; OCR0A = 199; TCCR0A = 0x83; TCCR0B = 1; WDTCSR = _BV(WDIE);
    set_sleep_mode(SLEEP_MODE_PWR_DOWN); sei(); wait(300); sleep_mode()`,
    "EMPTY_INTERRUPT(WDT_vect)",
  );
  const [frozen, ...rest] = gaps(run.toggles("PD6"));
  expect([...inMs([frozen]), ...rest.slice(0, 2)]).toEqual([16, 56, 200]);
});

test("PRR freezes a peripheral and shuts its registers", async () => {
  const run = await probe(
    5000,
    `GTCCR = 1; TCCR0B = 3; wait(660); PRR = _BV(PRTIM0); TCNT0 = 99; wait(2000);
    PRR = 0; say(TCNT0 / 2); PRR = _BV(PRUSART0); UCSR0B = _BV(TXEN0); PRR = 0; say(UCSR0B)`,
  );
  expect(run.said).toEqual([5, 0]);
});

test("CLKPR takes its timed sequence, and slows the timers but not the watchdog", async () => {
  const run = await probe(
    40 * MS,
    `CLKPR = 3; say(CLKPR); CLKPR = 0x80; wait(5); CLKPR = 3; say(CLKPR);
    WDTCSR = _BV(WDIE); sei(); CLKPR = 0x80; CLKPR = 2; say(CLKPR);
    DDRB = 2; OCR1A = 99; TCCR1A = 0x40; TCCR1B = 9`,
    "ISR(WDT_vect) { mark(); }",
  );
  expect([run.said, gaps(run.toggles("PB1"))[0], inMs(run.marks)]).toEqual([
    [0, 0, 2],
    400,
    [16, 32],
  ]);
});

test("a watchdog reset floats the pins, resets the peripherals, and keeps RAM and EEPROM", async () => {
  const run = await probe(
    100 * MS,
    `uint8_t flags = MCUSR; say(flags); MCUSR = 0;
    if (flags & _BV(WDRF)) {
      say(WDTCSR); wdt_disable(); say(TCCR1B | UCSR0B | CLKPR | DDRB); say(kept); say(eeprom_read_byte(0));
    } else {
      kept = 42; eeprom_write_byte(0, 43); DDRB = 2; TCCR1A = 0x81; TCCR1B = 3; UCSR0B = 8;
      wdt_enable(WDTO_30MS); CLKPR = 0x80; CLKPR = 1;
    }`,
    `volatile uint8_t kept __attribute__((section(".noinit")));`,
  );
  expect(run.said).toEqual([0x01, 0x08, 0x08, 0, 42, 43]);
  expect([run.edges.PB1.at(-1).level, ...inMs([run.edges.PB1.at(-1).at])]).toEqual(["z", 32]);
  expect(run.notices).toEqual([]);
});

test("WDRF keeps the watchdog on, and PORF lasts until it is cleared", async () => {
  const run = await probe(
    100 * MS,
    "say(MCUSR); mark(); if (MCUSR & _BV(WDRF)) wdt_disable(); else wdt_enable(WDTO_60MS)",
  );
  expect([run.said, inMs(run.marks)]).toEqual([
    [1, 9, 9, 9],
    [0, 64, 80, 96],
  ]);
});

test("with WDE and WDIE, the watchdog interrupts once and then resets", async () => {
  const run = await probe(
    70 * MS,
    `say(MCUSR); ${watchdog("_BV(WDE) | _BV(WDIE) | 1")} sei()`,
    "ISR(WDT_vect) { say(WDTCSR); }",
  );
  expect([run.said, inMs(run.toggles("PC1"))]).toEqual([
    [1, 0x09, 9],
    [0, 32, 64],
  ]);
});

test("WDR puts the watchdog off, and a plain write cannot stop it", async () => {
  const run = await probe(
    70 * MS,
    "mark(); wdt_enable(WDTO_15MS); for (char n = 0; n < 5; n++) { _delay_ms(10); wdt_reset(); } WDTCSR = 0",
  );
  expect(inMs(run.marks)).toEqual([0, 66]);
});

test("PUD turns the pull-ups off, for the program and for the board", async () => {
  const run = await probe(
    200,
    "PORTB = 4; wait(2); say(PINB); MCUCR = _BV(PUD); wait(2); say(PINB); MCUCR = 0; wait(2); say(PINB)",
  );
  expect(run.said).toEqual([4, 0, 4]);
  expect(run.edges.PB2.map(({ level }) => level)).toEqual([1, "z", 1]);
});

test("external and pin change interrupts see the firmware's own outputs", async () => {
  const run = await probe(
    1000,
    `DDRD = 4; DDRB = 3; EICRA = 3; EIMSK = 1; PCMSK0 = 2; PCICR = 1; sei();
    for (char n = 0; n < 4; n++) { PIND = 4; wait(4); PINB = 1; PINB = 2; wait(4); } cli(); say(rises); say(changes)`,
    "volatile char rises, changes; ISR(INT0_vect) { rises++; } ISR(PCINT0_vect) { changes++; }",
  );
  expect(run.said).toEqual([2, 4]);
});

test("the ADC reads a pin under its pull-up as full scale, and ADCL holds ADCH", async () => {
  const convert = "ADCSRA = 0xc2; while (ADCSRA & _BV(ADSC));";
  const { said } = await probe(
    2000,
    `PORTC |= 4; ADMUX = 0x42; ${convert} say(ADCL); ADMUX = 0x43; ${convert} say(ADCH); ${convert} say(ADCH)`,
  );
  expect(said).toEqual([0xff, 3, 0]);
});

test("the ADC measures against the reference that REFS selects", async () => {
  const convert = "ADCSRA = 0xc2; while (ADCSRA & _BV(ADSC)); say(ADCH);";
  const { said } = await probe(2000, `ADMUX = 0x6e; ${convert} ADMUX = 0xee; ${convert}`);
  // The bandgap's 1.1 V against AVCC, and then against itself.
  expect(said).toEqual([Math.floor((1.1 / 5) * 256), 0xff]);
});

test("EEPM makes an EEPROM write only clear bits, or only erase, in 1.8 ms", async () => {
  const run = await probe(
    8 * MS,
    "eeprom_write_byte(0, 0x3c); eeprom_busy_wait(); program(_BV(EEPM1)); program(_BV(EEPM0))",
    `static void program(char mode) {
      EECR = mode; EEDR = 0x0f; mark(); EECR |= _BV(EEMPE); EECR |= _BV(EEPE);
      eeprom_busy_wait(); say(eeprom_read_byte(0));
    }`,
  );
  expect(run.said).toEqual([0x3c & 0x0f, 0xff]);
  expect(gaps(run.marks)[0] / MS).toBeCloseTo(1.8, 1);
});

test("the ADC takes 25 clocks and then 13, and an EEPROM write 3.4 ms", async () => {
  const adc = await probe(
    8000,
    "ADMUX = 0x6e; mark(); ADCSRA = 0xef; sei(); wait(4000); say(ADCH)",
    "ISR(ADC_vect) { mark(); }",
  );
  expect(gaps(adc.marks).map((gap) => Math.round(gap / 128))).toEqual([25, 13, 13]);
  expect(adc.said).toEqual([Math.floor((1.1 / 5) * 256)]);
  const eeprom = await probe(5 * MS, "eeprom_write_byte(0, 1); mark(); eeprom_busy_wait(); mark()");
  expect(gaps(eeprom.marks)[0] / MS).toBeCloseTo(3.4, 2);
});

for (const [name, main] of Object.entries({
  "analogue comparator": "while (!(ACSR & _BV(ACO)));",
  comparator: "ACSR = _BV(ACIE)",
  "self-programming": "boot_page_erase(0x1000); boot_spm_busy_wait(); boot_page_erase(0x1080)",
  signature: "say(boot_signature_byte_get(0))",
  IVSEL: "MCUCR = 1; MCUCR = 2",
  OSCCAL: "OSCCAL++",
  "temperature sensor": "ADMUX = 0xc8; ADCSRA = 0xc7",
  "auto trigger": "ADCSRB = 4; ADCSRA = 0xa7",
  "SPI as a slave": "SPCR = _BV(SPE); while (!(SPSR & _BV(SPIF)));",
  "SS (PB2)": "SPCR = 0x50; SPDR = 0",
  "TWI (I2C) as a slave": "TWAR = 0x10; TWCR = _BV(TWEN) | _BV(TWEA)",
  "synchronous slave": "UCSR0C = 0x46; UCSR0B = 8; UDR0 = 0",
  TOSC1: "ASSR = _BV(EXCLK); ASSR |= _BV(AS2)",
  "reserved mode of Timer 1": "TCCR1A = 1; TCCR1B = 0x19",
  "such as a bootloader": 'asm("jmp 0x7e00")',
  "bootloader to stop the watchdog": "if (!(MCUSR & _BV(WDRF))) wdt_enable(WDTO_15MS)",
})) {
  test(`one notice names ${name}`, async () => {
    const run = await probe(50 * MS, main, "#include <avr/boot.h>");
    expect(run.notices).toEqual([expect.stringContaining(name)]);
  });
}

testWith("avr-gcc", "arduino-core")(
  "an ordinary sketch gets no notice, and keeps time",
  async () => {
    const hex = sketchOf(`#include <SPI.h>
    #include <Wire.h>
    void setup() {
      ACSR |= _BV(ACD); Serial.begin(115200); SPI.begin(); Wire.begin();
      SPI.transfer(1); analogRead(A0); analogWrite(9, 9); tone(7, 1000);
      Serial.print(Wire.requestFrom(0x68, 1));
      delay(50); Serial.print(' '); Serial.print(millis() / 5);
    }
    void loop() {}`);
    const run = await probeHex(hex, 60 * MS);
    expect([run.notices, String.fromCharCode(...run.serial)]).toEqual([[], "0 10"]);
    expect(inMs([run.toggles("PD7")[81] - run.toggles("PD7")[1]])).toEqual([40]);
  },
);
