// The PCF8574, an 8-bit port expander on I2C. Its port is in pcf857x.ts.
//
//         +----------+
//      A0 |1       16| VDD
//      A1 |2       15| SDA
//      A2 |3       14| SCL
//      P0 |4       13| INT
//      P1 |5       12| P7
//      P2 |6       11| P6
//      P3 |7       10| P5
//     VSS |8        9| P4
//         +----------+
//
// Its address is 0100 A2 A1 A0, or 0111 A2 A1 A0 for the PCF8574A. It has no registers: each byte
// that is written reaches the port as it is acknowledged.

import { integers } from "../../common/lists.js";
import { pcfType } from "./pcf857x.js";
import { addressIn } from "./settings.js";

export const PCF8574 = pcfType(
  integers(8).map((bit) => `P${bit}`),
  addressIn([0x20, 0x27], [0x38, 0x3f]),
);
