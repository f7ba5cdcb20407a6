// Version 1 saved a board as lists: the levels in the board's order of signals, the words of pins
// that those gave, each chip's memory, and then each display's lists.

import { chunks } from "../common/lists.js";
import { otherSetUp } from "../display/saved-state.js";
import { displayFromVersion1, LISTS_PER_DISPLAY } from "../display/saved-state-v1.js";
import { PIN, type PinName } from "../parts/pins.js";
import type { Board } from "./board.js";
import type { PinWires } from "./board-spec.js";
import type { BoardSnapshot } from "./board-state.js";

/** Only the 74HC595 used its memory, in this order. */
const CHIP_FIELDS = ["lastSer", "lastSrclk", "lastRclk", "shift", "storage"];

/** A word has the high pins in its low half, and the undriven ones above. */
const UNDRIVEN_SHIFT = 16;

export function boardFromVersion1(
  board: Board,
  of: string,
  lists: readonly (readonly unknown[])[],
): BoardSnapshot<object[]> {
  const [levels = [], words = [], ...rest] = lists as readonly (readonly number[])[];
  const displayLists = rest.slice(board.chips.length);
  // The wiring was not saved, but another would rarely turn these levels into these words.
  const givesWord = (wires: PinWires, module: number): boolean =>
    Object.entries(wires).reduce((word, [pin, wire]) => {
      const level = levels[board.signals.get(wire) ?? 0];
      return word | [0, PIN[pin as PinName], PIN[pin as PinName] << UNDRIVEN_SHIFT][level];
    }, 0) ===
    (words[0] | words[module + 1]);
  const isSameSize =
    levels.length === board.signals.size &&
    displayLists.length === LISTS_PER_DISPLAY * board.displays.length;
  if (!isSameSize || !board.moduleWires.every(givesWord))
    throw otherSetUp(of, "its wiring differs");
  return {
    levels,
    chips: board.chips.map((_, chip) =>
      Object.fromEntries(CHIP_FIELDS.map((name, at) => [name, rest[chip][at]])),
    ),
    displays: chunks(displayLists, LISTS_PER_DISPLAY).map(displayFromVersion1),
  };
}
