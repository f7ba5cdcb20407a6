// The DS3231, a real-time clock on I2C, at address 0x68.
//
//         +----------+
//   32kHz |1       16| SCL
//     VCC |2       15| SDA
// INT/SQW |3       14| VBAT
//     RST |4       13| GND
//      NC |5       12| NC
//      NC |6       11| NC
//      NC |7       10| NC
//      NC |8        9| NC
//         +----------+
//
//   00 to 06   the time, as in calendar.ts. Bit 7 of 05 is the century
//   07 to 0A   alarm 1: second, minute, hour, and day or date. Bit 7 of each leaves it out
//   0B to 0D   alarm 2: the same from the minute, at second 00
//   0E         control: EOSC BBSQW CONV RS2 RS1 INTCN A2IE A1IE. EOSC acts only on the battery
//   0F         status: OSF - - - EN32kHz BSY A2F A1F. A write can only clear a flag
//   10         aging offset
//   11, 12     temperature, read only
//
// It starts as a clock that was set and has run on its battery, so OSF is 0. It is always 25 °C,
// and a conversion takes no time.
//
// Not emulated: the 32kHz, INT/SQW and RST pins, and the effect of the aging offset.

import { DATE, DAY, MINUTES, MONTH, type Registers, SECONDS } from "./calendar.js";
import { clockType } from "./clock-chip.js";

const [ALARM_1, ALARM_2, CONTROL, STATUS, TEMPERATURE] = [0x07, 0x0b, 0x0e, 0x0f, 0x11];
const [OSF, EN32KHZ, A2F, A1F] = [0x80, 0x08, 0x02, 0x01];
const [CENTURY, IGNORED, DY] = [0x80, 0x80, 0x40];

/** `alarm` is where its registers start, and `first` is the register of the time that they start with. */
function isDue(registers: Registers, alarm: number, first: number): boolean {
  for (let field = first; field <= DAY; field++) {
    const wanted = registers[alarm + field - first];
    const now =
      field < DAY ? registers[field] : wanted & DY ? registers[DAY] | DY : registers[DATE];
    if (!(wanted & IGNORED) && wanted !== now) return false;
  }
  return true;
}

export const DS3231 = clockType({
  writable: [
    ...[0x7f, 0x7f, 0x7f, 0x07, 0x3f, 0x9f, 0xff],
    ...Array(CONTROL - ALARM_1).fill(0xff),
    ...[0xdf, EN32KHZ, 0xff, 0, 0],
  ],
  clearable: { [STATUS]: OSF | A2F | A1F },
  atPowerOn: { [CONTROL]: 0x1c, [STATUS]: EN32KHZ, [TEMPERATURE]: 25 },
  afterCentury(registers) {
    registers[MONTH] ^= CENTURY;
  },
  afterSecond(registers) {
    if (isDue(registers, ALARM_1, SECONDS)) registers[STATUS] |= A1F;
    if (registers[SECONDS] === 0 && isDue(registers, ALARM_2, MINUTES)) registers[STATUS] |= A2F;
  },
});
