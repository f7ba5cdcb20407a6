// The 74HC595, an 8-bit shift register with a storage register and three-state outputs.
//
//        +----------+
//     QB |1       16| VCC        SRCLR  SRCLK  RCLK   OE
//     QC |2       15| QA           0     any    any   any   the shift register is cleared
//     QD |3       14| SER          1    rises   any   any   it moves towards QH, and takes in SER
//     QE |4       13| OE          any    any   rises  any   it is copied to the storage register
//     QF |5       12| RCLK        any    any    any    0    QA..QH give the storage register
//     QG |6       11| SRCLK       any    any    any    1    QA..QH are undriven
//     QH |7       10| SRCLR
//    GND |8        9| QH'        QH' is the last stage of the shift register, whatever OE is.
//        +----------+
//
// Not emulated: the registers' random content at power-on. They start at 0.

import { integers } from "../../common/lists.js";
import { LOW, UNDRIVEN } from "../signals.js";
import type { ChipType } from "./chip.js";

const [SER, SRCLK, RCLK, SRCLR, OE] = integers(5);
const STAGES = ["QA", "QB", "QC", "QD", "QE", "QF", "QG", "QH"];

export const HC595: ChipType = {
  inputs: { SER: null, SRCLK: null, RCLK: null, SRCLR: 1, OE: 0 },
  outputs: [...STAGES, "QH'"],
  stages: STAGES,
  stoppers: {
    SRCLR: { level: 0, effect: "the register stays in reset" },
    OE: { level: 1, effect: "the outputs float" },
    SRCLK: { effect: "nothing is shifted in" },
    RCLK: { effect: "nothing reaches the outputs" },
  },
  create() {
    const state = { shift: 0, storage: 0, lastSer: LOW, lastSrclk: LOW, lastRclk: LOW };
    return {
      state,
      update(inputs, outputs) {
        // A clock edge takes what was there before it, so chained chips and tied clocks lag by one.
        if (inputs[RCLK] > state.lastRclk) state.storage = state.shift;
        if (inputs[SRCLK] > state.lastSrclk)
          state.shift = ((state.shift << 1) | state.lastSer) & 0xff;
        if (inputs[SRCLR] === LOW) state.shift = 0;
        state.lastSer = inputs[SER];
        state.lastSrclk = inputs[SRCLK];
        state.lastRclk = inputs[RCLK];

        for (let bit = 0; bit < STAGES.length; bit++) {
          outputs[bit] = inputs[OE] === LOW ? (state.storage >> bit) & 1 : UNDRIVEN;
        }
        outputs[STAGES.length] = state.shift >> (STAGES.length - 1);
      },
    };
  },
};
