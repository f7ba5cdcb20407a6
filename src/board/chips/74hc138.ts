// The 74HC138, a 3-to-8 decoder.
//
//        +----------+
//      A |1       16| VCC        G1  G2A  G2B   Y0..Y7
//      B |2       15| Y0          0  any  any   all high
//      C |3       14| Y1         any   1  any   all high
//    G2A |4       13| Y2         any any    1   all high
//    G2B |5       12| Y3          1    0    0   the one numbered C B A is low
//     G1 |6       11| Y4
//     Y7 |7       10| Y5
//    GND |8        9| Y6
//        +----------+

import { integers } from "../../common/lists.js";
import { HIGH, LOW } from "../signals.js";
import { type ChipType, deselectsAt, selectOutput } from "./chip.js";

const [A, B, C, G1, G2A, G2B] = integers(6);

export const HC138: ChipType = {
  inputs: { A: null, B: 0, C: 0, G1: 1, G2A: 0, G2B: 0 },
  outputs: integers(8).map((y) => `Y${y}`),
  stoppers: { G1: deselectsAt(0), G2A: deselectsAt(1), G2B: deselectsAt(1) },
  create: () => ({
    state: {},
    update(inputs, outputs) {
      const isEnabled = inputs[G1] === HIGH && inputs[G2A] === LOW && inputs[G2B] === LOW;
      selectOutput(outputs, isEnabled, inputs[A] | (inputs[B] << 1) | (inputs[C] << 2));
    },
  }),
};
