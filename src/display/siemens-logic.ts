// The logic of Siemens's DL2416T, DL3416, DLx2416 and DLx3416. The 2416s have the HDLx-2416's pinout,
// drawn in hdlx-logic.ts. Active low: CLR, CU, WR, BL, and the enables but for a 3416's CE1 and CE2.
//
//            3416
//        +----------+
//    CE1 |1       22| D6        CLR  selected  WR  CU
//    CE2 |2       21| D5         0     any    any  any   characters become 0x20, cursor bits 0
//    CE3 |3       20| D4         1     yes     0    1    D6..D0 go to the addressed character
//    CE4 |4       19| D3         1     yes     0    0    D0 goes to the addressed cursor bit
//    CLR |5       18| D2         1     yes     1   any   no change
//    VDD |6       17| D1         1     no     any  any   no change
//     A0 |7       16| D0
//     A1 |8       15| NC        BL low blanks, and keeps the memories.
//     WR |9       14| BL
//     CU |10      13| NC
//    CUE |11      12| GND
//        +----------+
//
// Not emulated: the multiplexing, and the DL2416T's advertised levels, which no page says how to set.

import { MICROSECOND } from "../common/time.js";
import { SPACE } from "../font/font.js";
import { addressOf, CLR, CU, GATE } from "../parts/pins.js";
import type { Logic } from "./logic.js";
import { DC, filledWith, storeAttributes, storeCharacter } from "./memory.js";

export const SIEMENS_LOGIC: Logic = {
  attributeBits: DC,
  clearedCode: SPACE,
  dimmingPeriodNs: 400 * MICROSECOND,
  clearNeedsBl: false,
  clearKeepsCursors: false,

  step(state) {
    const { pins } = state;
    if ((pins & CLR) === 0) {
      state.characters = filledWith(SPACE);
      state.attributes = 0;
    } else if ((pins & GATE) === 0) {
      if (pins & CU) storeCharacter(state, pins);
      else storeAttributes(state, addressOf(pins), pins & DC);
    }
  },

  level: (_attributes, blHigh) => (blHigh ? 1 : 0),
};
