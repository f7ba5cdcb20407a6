// Analysers number their channels from 0, and 0 and 1 are also how a rail is written.

import { type BoardSpec, type Wire, type Wires, wiresOf } from "../board/board-spec.js";
import { expandListsIfSound, railNamed } from "../board/signal-lists.js";
import { fileError } from "../common/errors.js";
import { listAll } from "../common/text.js";
import { getPart } from "../parts/catalogue.js";
import { pinoutOf } from "../parts/pinout.js";
import type { ReaderContext, Signal } from "./capture.js";
import { findByName } from "./signal-search.js";

const RAILS = [0, 1] as const;
const RAIL_NAMES = ["GND", "VCC"];

function channelNamed(signals: readonly Signal[], rail: number): number | undefined {
  return signals.find(({ name }) => name === `${rail}`)?.channel;
}

function isInUse(channel: number, spec: BoardSpec, signals: readonly Signal[]): boolean {
  const wires = new Set([...wiresOf(expandListsIfSound(spec))].map(([, wire]) => wire));
  return [...wires].some(
    (wire) => typeof wire === "string" && findByName(signals, wire)[0]?.channel === channel,
  );
}

/**
 * Settles what `--pin` means by 0, 1, GND and VCC. A number is a channel if the capture has a spare
 * one of that name, and the pin is one that cannot be tied off. `board` has the pins on it.
 */
export function readTypedPins(
  { file, notices }: ReaderContext,
  pins: Wires,
  board: BoardSpec,
  signals: readonly Signal[],
): Wires {
  const { tieOffs } = pinoutOf(getPart(board.part));
  const settled: Record<string, Wire> = { ...pins };
  for (const rail of RAILS) {
    const channel = channelNamed(signals, rail);
    const takers = Object.keys(pins).filter((pin) => settled[pin] === rail && !(pin in tieOffs));
    if (channel === undefined || takers.length === 0 || isInUse(channel, board, signals)) continue;
    const advice = `Write ch${rail} for the channel, or ${RAIL_NAMES[rail]} for the rail`;
    if (takers.length > 1) {
      const cause = `a channel is named ${rail}, so ${listAll(takers)} may each be on it or on a rail`;
      throw fileError(file, undefined, `${cause}. ${advice}`);
    }
    settled[takers[0]] = `${rail}`;
    notices.push(`taking ${takers[0]}=${rail} as the channel named ${rail}. ${advice}`);
  }
  for (const [pin, wire] of Object.entries(settled)) {
    const rail = railNamed(`${wire}`);
    if (rail !== undefined && findByName(signals, `${wire}`).length === 0) settled[pin] = rail;
  }
  return settled;
}

/** Says where a rail may have been meant as a channel that is otherwise left unused. */
export function railNotices(spec: BoardSpec, signals: readonly Signal[]): string[] {
  return RAILS.flatMap((rail) => {
    const channel = channelNamed(signals, rail);
    if (channel === undefined || isInUse(channel, spec, signals)) return [];
    const tied = [...wiresOf(spec)].filter(([, wire]) => wire === rail);
    const pins = [...new Set(tied.map(([path]) => `${path.at(-1)}`))];
    if (pins.length === 0) return [];
    const level = `${listAll(pins)} tied ${rail ? "high" : "low"}`;
    return `${level}, and the channel named ${rail} is unused. To use it, write "ch${rail}"`;
  });
}
