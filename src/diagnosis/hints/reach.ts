// What lies downstream of some signals.

import type { Board } from "../../board/board.js";
import type { WiredChip } from "../../board/glue.js";
import { maskOfPins, type PinName } from "../../parts/pins.js";

export interface Reach {
  readonly chips: ReadonlySet<WiredChip>;
  /** For each module, a mask of its pins. */
  readonly pins: readonly number[];
  /** Those with any such pin. */
  readonly modules: number[];
}

/** The chips and pins on these signals, or on the outputs of a chip that they feed. */
export function reachOf(start: readonly number[], board: Board): Reach {
  const fed = new Set(start);
  const chips = new Set<WiredChip>();
  for (const signal of fed) {
    for (const chip of board.chips.filter(({ inputSignals }) => inputSignals.includes(signal))) {
      chips.add(chip);
      for (const output of chip.outputSignals) fed.add(output);
    }
  }
  const pins = board.moduleWires.map((wires) =>
    maskOfPins(
      Object.entries(wires)
        .filter(([, wire]) => fed.has(board.signals.get(wire) ?? -1))
        .map(([pin]) => pin as PinName),
    ),
  );
  return { chips, pins, modules: pins.flatMap((mask, module) => (mask ? module : [])) };
}
