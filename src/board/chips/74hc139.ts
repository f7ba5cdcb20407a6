// One of the two 2-to-4 decoders of a 74HC139. List the chip twice to use both.
//
//        +----------+
//     1G |1       16| VCC         G   Y0..Y3
//     1A |2       15| 2G          1   all high
//     1B |3       14| 2A          0   the one numbered B A is low
//    1Y0 |4       13| 2B
//    1Y1 |5       12| 2Y0
//    1Y2 |6       11| 2Y1
//    1Y3 |7       10| 2Y2
//    GND |8        9| 2Y3
//        +----------+

import { integers } from "../../common/lists.js";
import { LOW } from "../signals.js";
import { type ChipType, deselectsAt, selectOutput } from "./chip.js";

const [A, B, G] = integers(3);

export const HC139: ChipType = {
  inputs: { A: null, B: 0, G: 0 },
  outputs: integers(4).map((y) => `Y${y}`),
  stoppers: { G: deselectsAt(1) },
  create: () => ({
    state: {},
    update(inputs, outputs) {
      selectOutput(outputs, inputs[G] === LOW, inputs[A] | (inputs[B] << 1));
    },
  }),
};
