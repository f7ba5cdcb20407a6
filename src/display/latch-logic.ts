// The logic of the HPDL-1414, DL-1414 and DLx1414: four latches, and nothing more.
//
//        +----------+
//     D5 |1       12| D6        WR
//     D4 |2       11| D3         0   D6..D0 go to the addressed character
//     WR |3       10| D2         1   no change
//     A1 |4        9| D1
//     A0 |5        8| D0
//    VDD |6        7| GND
//        +----------+
//
// Not emulated: the multiplexing.

import { SPACE } from "../font/font.js";
import { WR } from "../parts/pins.js";
import type { Logic } from "./logic.js";
import { storeCharacter } from "./memory.js";

export const LATCH_LOGIC: Logic = {
  attributeBits: 0,
  clearedCode: SPACE,
  clearNeedsBl: false,
  clearKeepsCursors: false,

  step(state) {
    if ((state.pins & WR) === 0) storeCharacter(state, state.pins);
  },

  level: () => 1,
};
