// The logic of the HDLx-2416 and HDLx-3416. Active low: CE1, CE2, CLR, CU, WR, BL.
//
//            2416                          3416
//        +----------+                  +----------+
//    CE1 |1       18| BL            NC |1       22| D6
//    CE2 |2       17| D4            NC |2       21| D5
//    CLR |3       16| D5           CE1 |3       20| D4
//    CUE |4       15| D6           CE2 |4       19| D3
//     CU |5       14| D3           CLR |5       18| D2
//     WR |6       13| D2           VDD |6       17| D1
//     A1 |7       12| D1            A0 |7       16| D0
//     A0 |8       11| D0            A1 |8       15| NC
//    VDD |9       10| GND           WR |9       14| BL
//        +----------+               CU |10      13| NC
//                                  CUE |11      12| GND
//                                      +----------+
//
//    CLR  CE1 CE2 WR  CU   D6   D5..D3      D2  D1   D0
//     0       any     any  characters become 0x20, all else 0
//     1     all low    1   the addressed character
//     1     all low    0   EFD  brightness  MB  DBD  DC      D1, D0 for the addressed digit
//     1    any high   any  no change
//
// Not emulated: the multiplexing of the rows, the internal dimming oscillator, supply voltage
// and temperature. docs/emulator.md lists the points that the datasheets leave open.
import { MICROSECOND } from "../common/time.js";
import { SPACE } from "../font/font.js";
import { addressOf, CLR, CU, DATA, GATE } from "../parts/pins.js";
import type { Logic } from "./logic.js";
import {
  BRIGHTNESS,
  BRIGHTNESS_SHIFT,
  DBD,
  EFD,
  filledWith,
  MB,
  storeAttributes,
  storeCharacter,
} from "./memory.js";

export const HDLX_LOGIC: Logic = {
  attributeBits: DATA,
  clearedCode: SPACE,
  dimmingPeriodNs: 100 * MICROSECOND,
  clearNeedsBl: false,
  clearKeepsCursors: false,

  step(state) {
    const { pins } = state;
    if ((pins & CLR) === 0) {
      state.characters = filledWith(SPACE);
      state.attributes = 0;
    } else if ((pins & GATE) === 0) {
      if (pins & CU) storeCharacter(state, pins);
      else storeAttributes(state, addressOf(pins), pins);
    }
  },

  level(attributes, blHigh, part) {
    if (attributes & EFD) return blHigh ? 1 : 0;
    const isBlanked = (!blHigh || attributes & MB) && !(attributes & DBD);
    return isBlanked ? 0 : part.levels[(attributes & BRIGHTNESS) >> BRIGHTNESS_SHIFT];
  },
};
