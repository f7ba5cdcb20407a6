// The logic of the HPDL-2416. Its pinout is the HDLx-2416's, drawn in hdlx-logic.ts.
//
//    BL   CLR  CE1 CE2 WR  CU
//     1    0       any     any  after 4 ms the characters become 0x00; cursor bits stay
//    any   1     all low    1   D6..D0 go to the addressed character
//     0   any    all low    1   the same, because BL low inhibits the clear
//    any  any    all low    0   D0 goes to the addressed cursor bit
//    any   1    any high   any  no change
//
// Not emulated: the multiplexing of the digits, which BL resets and which makes a real clear
// reach the four characters one by one.
import { addressOf, BL, CLR, CU, GATE } from "../parts/pins.js";
import type { Logic } from "./logic.js";
import { DC, NOT_DUE, storeAttributes, storeCharacter } from "./memory.js";

const isClearing = (pins: number): boolean => (pins & (CLR | BL)) === BL;

export const HPDL_LOGIC: Logic = {
  attributeBits: DC,
  clearedCode: 0,
  clearNeedsBl: true,
  clearKeepsCursors: true,

  step(state, part) {
    const { pins } = state;
    if (state.timeNs >= state.clearDueNs) {
      state.characters = 0;
      state.clearDueNs = NOT_DUE;
    }
    if (!isClearing(pins)) state.clearDueNs = NOT_DUE;
    else if (!isClearing(state.previousPins)) state.clearDueNs = state.timeNs + part.timing.tCLR;

    if ((pins & GATE) !== 0) return;
    if ((pins & CU) === 0) storeAttributes(state, addressOf(pins), pins & DC);
    else if (!isClearing(pins)) storeCharacter(state, pins);
  },

  level: (_attributes, blHigh) => (blHigh ? 1 : 0),
};
