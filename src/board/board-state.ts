// A board's saved state: its signals and chips by name, and the wiring that they were saved on.

import { isObject } from "../common/arguments.js";
import { integers } from "../common/lists.js";
import { plural, printable } from "../common/text.js";
import type { DisplaySnapshot } from "../display/display.js";
import {
  damagedState,
  openState,
  otherSetUp,
  readLike,
  type SavedState,
  savedState,
} from "../display/saved-state.js";
import type { Board } from "./board.js";
import type { Wire } from "./board-spec.js";
import { boardFromVersion1 } from "./board-state-v1.js";
import type { Chip } from "./chips/chip.js";
import { HIGH, LOW, UNDRIVEN } from "./signals.js";

/** Signals and chips are in the board's own order. */
export interface BoardSnapshot<Displays = readonly DisplaySnapshot[]> {
  readonly levels: readonly number[];
  readonly chips: readonly Chip["state"][];
  readonly displays: Displays;
}

const nameOf = ({ part }: Board): string => `board of ${part.name}`;

/** A line for each module and chip. Two boards with the same lines behave the same. */
function describeWiring({ moduleWires, chips, rows }: Board): string[] {
  const line = (what: string, wires: [string, Wire][]): string =>
    `${what} ${wires.map(([pin, wire]) => `${pin}=${JSON.stringify(wire)}`).join(" ")}`;
  const chipLines = chips.map(({ name, spec, type, inputWires }) =>
    line(
      `${spec.type} ${name}`,
      Object.keys(type.inputs).map((pin, at) => [pin, inputWires[at]]),
    ),
  );
  return [
    `${plural(moduleWires.length, "module")} in ${plural(rows, "row")}`,
    ...moduleWires.map((wires, module) => line(`module ${module}`, Object.entries(wires))),
    ...chipLines.sort(),
  ];
}

function byName(board: Board, { levels, chips }: BoardSnapshot<unknown>): object {
  const named = [...board.signals].filter(([wire]) => typeof wire === "string");
  return {
    wiring: describeWiring(board),
    signals: Object.fromEntries(named.map(([wire, signal]) => [wire, levels[signal]])),
    chips: Object.fromEntries(board.chips.map(({ name }, at) => [name, chips[at]])),
  };
}

export function saveBoard(board: Board, snapshot: BoardSnapshot): SavedState {
  return savedState(nameOf(board), { ...byName(board, snapshot), displays: snapshot.displays });
}

/** The displays' part is left for them to check. */
export function openBoard(board: Board, saved: SavedState): BoardSnapshot<unknown> {
  const { wiring, signals, chips, displays } = openState(saved, nameOf(board), (lists) => {
    const snapshot = boardFromVersion1(board, nameOf(board), lists);
    return { ...byName(board, snapshot), displays: snapshot.displays };
  });
  if (!Array.isArray(wiring) || !isObject(signals) || !isObject(chips)) throw damagedState("state");
  checkWiring(board, wiring);
  return {
    levels: [...board.signals.keys()].map((wire) => {
      const level = typeof wire === "string" ? signals[wire] : wire;
      if (level === LOW || level === HIGH || level === UNDRIVEN) return level;
      throw damagedState(`state.signals.${wire}`);
    }),
    chips: board.chips.map(({ name, chip }) =>
      readLike(chip.state, chips[name], `state.chips.${name}`),
    ),
    displays,
  };
}

function checkWiring(board: Board, saved: readonly unknown[]): void {
  const own = describeWiring(board);
  const at = integers(Math.max(own.length, saved.length)).find((at) => own[at] !== saved[at]);
  if (at === undefined) return;
  const culprit = printable(String(own[at] ?? saved[at]).replace(/ \w+=.*/s, ""));
  throw otherSetUp(nameOf(board), `its wiring differs at ${culprit}`);
}
