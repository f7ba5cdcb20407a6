// The logic chips that real boards put between a processor and its displays. They have no delay
// and no timing rules of their own.
import { integers } from "../../common/lists.js";
import { HIGH, LOW, UNDRIVEN } from "../signals.js";

export interface GlueType {
  /** Each input with the level it takes when it is not listed or not driven; null if required. */
  readonly inputs: Readonly<Record<string, 0 | 1 | null>>;
  readonly outputs: readonly string[];
  /** Levels are in the order of `inputs` and `outputs`. `memory` is the chip's to keep. */
  update(inputs: Uint8Array, outputs: Uint8Array, memory: Int32Array): void;
}

export const GLUE_MEMORY_SIZE = 5;

function decode(outputs: Uint8Array, isEnabled: boolean, selected: number): void {
  for (let y = 0; y < outputs.length; y++) outputs[y] = isEnabled && y === selected ? LOW : HIGH;
}

const numbered = (count: number): string[] => integers(count).map((y) => `Y${y}`);

const DECODER_138: GlueType = {
  inputs: { A: null, B: 0, C: 0, G1: 1, G2A: 0, G2B: 0 },
  outputs: numbered(8),
  update(inputs, outputs) {
    const isEnabled = inputs[3] === HIGH && inputs[4] === LOW && inputs[5] === LOW;
    decode(outputs, isEnabled, inputs[0] | (inputs[1] << 1) | (inputs[2] << 2));
  },
};

/** One of the package's two decoders; list the chip twice to use both. */
const DECODER_139: GlueType = {
  inputs: { A: null, B: 0, G: 0 },
  outputs: numbered(4),
  update(inputs, outputs) {
    decode(outputs, inputs[2] === LOW, inputs[0] | (inputs[1] << 1));
  },
};

const [SER, SRCLK, RCLK, SRCLR, OE] = integers(5);
// The memory holds the three inputs as they were, under the same indices, then the registers.
const [SHIFT, STORAGE] = [3, 4];

const SHIFT_REGISTER_595: GlueType = {
  inputs: { SER: null, SRCLK: null, RCLK: null, SRCLR: 1, OE: 0 },
  outputs: ["QA", "QB", "QC", "QD", "QE", "QF", "QG", "QH", "QH'"],
  update(inputs, outputs, memory) {
    // A clock edge takes what was there before it, so chained chips and tied clocks lag by one.
    if (inputs[RCLK] > memory[RCLK]) memory[STORAGE] = memory[SHIFT];
    if (inputs[SRCLK] > memory[SRCLK]) memory[SHIFT] = ((memory[SHIFT] << 1) | memory[SER]) & 0xff;
    if (inputs[SRCLR] === LOW) memory[SHIFT] = 0;
    for (let input = SER; input <= RCLK; input++) memory[input] = inputs[input];

    for (let bit = 0; bit < 8; bit++) {
      outputs[bit] = inputs[OE] === LOW ? (memory[STORAGE] >> bit) & 1 : UNDRIVEN;
    }
    outputs[8] = memory[SHIFT] >> 7;
  },
};

export const GLUE_TYPES = {
  "74HC138": DECODER_138,
  "74HC139": DECODER_139,
  "74HC595": SHIFT_REGISTER_595,
} as const;

export type GlueName = keyof typeof GLUE_TYPES;
