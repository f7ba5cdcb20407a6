// The DS1307, a real-time clock on I2C, at address 0x68.
//
//         +----------+
//      X1 |1        8| VCC
//      X2 |2        7| SQW/OUT
//    VBAT |3        6| SCL
//     GND |4        5| SDA
//         +----------+
//
//   00 to 06   the time, as in calendar.ts. Bit 7 of 00 is CH, which halts the clock
//   07         control: OUT - - SQWE - - RS1 RS0
//   08 to 3F   RAM
//
// It starts as a clock that was set and has run on its battery: CH is 0, and so is the RAM.
//
// Not emulated: the SQW/OUT pin.

import { clockType } from "./clock-chip.js";

const CH = 0x80;
const RAM_BYTES = 56;

export const DS1307 = clockType({
  writable: [0xff, 0x7f, 0x7f, 0x07, 0x3f, 0x1f, 0xff, 0x93, ...Array(RAM_BYTES).fill(0xff)],
  atPowerOn: { 7: 0x03 },
  isHalted: (registers) => (registers[0] & CH) !== 0,
});
