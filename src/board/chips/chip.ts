// The logic chips that real boards put between a processor and its displays. They have no delay
// and no timing rules of their own.
import { HIGH, LOW } from "../signals.js";

/** One chip on a board. */
export interface Chip {
  /** What it remembers. A board saves these fields under their names. */
  readonly state: Record<string, number>;
  /** Levels are in the order of its type's `inputs` and `outputs`. */
  update(inputs: Uint8Array, outputs: Uint8Array): void;
}

export interface ChipType {
  /** Each input with the level it takes when it is not listed or not driven; null if required. */
  readonly inputs: Readonly<Record<string, 0 | 1 | null>>;
  readonly outputs: readonly string[];
  create(): Chip;
}

/** What a decoder does: only the selected output is low. */
export function selectOutput(outputs: Uint8Array, isEnabled: boolean, selected: number): void {
  for (let y = 0; y < outputs.length; y++) outputs[y] = isEnabled && y === selected ? LOW : HIGH;
}
