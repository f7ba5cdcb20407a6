// A board's saved state: its signals and chips by name, and the wiring that they were saved on.

import { isObject } from "../common/arguments.js";
import { integers } from "../common/lists.js";
import { plural, printable } from "../common/text.js";
import type { DisplaySnapshot } from "../display/display.js";
import type { LastSet } from "../display/saved-state.js";
import {
  damagedState,
  openState,
  otherSetUp,
  readLastSet,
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
  const line = (what: string, wires: [string, Wire | number][]): string =>
    `${what} ${wires.map(([pin, wire]) => `${pin}=${JSON.stringify(wire)}`).join(" ")}`;
  const chipLines = chips.map(({ name, spec, type, inputWires, settings }) =>
    line(`${spec.type} ${name}`, [
      ...Object.keys(type.inputs).map((pin, at): [string, Wire] => [pin, inputWires[at]]),
      ...Object.entries(settings),
    ]),
  );
  return [
    `${plural(moduleWires.length, "module")} in ${plural(rows, "row")}`,
    ...moduleWires.map((wires, module) => line(`module ${module}`, Object.entries(wires))),
    ...chipLines.sort(),
  ];
}

function byName(board: Board, { levels, chips, displays }: BoardSnapshot<unknown>): object {
  const named = [...board.signals].filter(([wire]) => typeof wire === "string");
  return {
    signals: Object.fromEntries(named.map(([wire, signal]) => [wire, levels[signal]])),
    chips: Object.fromEntries(board.chips.map(({ name }, at) => [name, chips[at]])),
    displays,
  };
}

function readSnapshot(board: Board, saved: unknown, path: string): BoardSnapshot {
  const { signals, chips, displays } = isObject(saved) ? saved : ({} as Record<string, unknown>);
  if (!isObject(signals) || !isObject(chips)) throw damagedState(path);
  return {
    levels: [...board.signals.keys()].map((wire) => {
      const level = typeof wire === "string" ? signals[wire] : wire;
      if (level === LOW || level === HIGH || level === UNDRIVEN) return level;
      throw damagedState(`${path}.signals.${wire}`);
    }),
    chips: board.chips.map(({ name, chip }) =>
      readLike(chip.state, chips[name], `${path}.chips.${name}`),
    ),
    displays: board.readSnapshots(displays, `${path}.displays`),
  };
}

export interface BoardState {
  readonly now: BoardSnapshot;
  readonly lastSet: LastSet<BoardSnapshot> | undefined;
}

export function saveBoard(board: Board, { now, lastSet }: BoardState): SavedState {
  return savedState(nameOf(board), {
    wiring: describeWiring(board),
    ...byName(board, now),
    lastSet: lastSet
      ? { ...lastSet, before: structuredClone(byName(board, lastSet.before)) }
      : null,
  });
}

export function openBoard(board: Board, saved: SavedState): BoardState {
  const state = openState(saved, nameOf(board), (lists) => ({
    wiring: describeWiring(board),
    ...byName(board, boardFromVersion1(board, nameOf(board), lists)),
  }));
  if (!Array.isArray(state.wiring)) throw damagedState("state.wiring");
  checkWiring(board, state.wiring);
  return {
    now: readSnapshot(board, state, "state"),
    lastSet: readLastSet(state.lastSet, (before, path) => readSnapshot(board, before, path)),
  };
}

function checkWiring(board: Board, saved: readonly unknown[]): void {
  const own = describeWiring(board);
  const at = integers(Math.max(own.length, saved.length)).find((at) => own[at] !== saved[at]);
  if (at === undefined) return;
  const culprit = printable(String(own[at] ?? saved[at]).replace(/ \w+=.*/s, ""));
  throw otherSetUp(nameOf(board), `its wiring differs at ${culprit}`);
}
