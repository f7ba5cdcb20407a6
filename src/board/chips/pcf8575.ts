// The PCF8575, a 16-bit port expander on I2C. Its port is in pcf857x.ts.
//
//         +----------+
//     INT |1       24| VDD
//      A1 |2       23| SDA
//      A2 |3       22| SCL
//     P00 |4       21| A0
//     P01 |5       20| P17
//     P02 |6       19| P16
//     P03 |7       18| P15
//     P04 |8       17| P14
//     P05 |9       16| P13
//     P06 |10      15| P12
//     P07 |11      14| P11
//     VSS |12      13| P10
//         +----------+
//
// Its address is 0100 A2 A1 A0. It has no registers. Bytes come in pairs, P07..P00 and then P17..P10,
// and all 16 bits reach the port as the second is acknowledged. A byte with no partner is lost.

import { integers } from "../../common/lists.js";
import { pcfType } from "./pcf857x.js";
import { addressIn } from "./settings.js";

export const PCF8575 = pcfType(
  [0, 1].flatMap((port) => integers(8).map((bit) => `P${port}${bit}`)),
  addressIn([0x20, 0x27]),
);
