// Fixed cases that visit every row of the truth tables, so that no seed or number of runs can miss
// one. The properties and the vectors both run them.

import { DIGITS } from "../common/family.js";
import { integers } from "../common/lists.js";
import { hex } from "../common/text.js";
import { getPart, type PartLike } from "../parts/catalogue.js";
import type { Part } from "../parts/part.js";
import { pinoutOf } from "../parts/pinout.js";
import { DATA } from "../parts/pins.js";
import type { Move, Write } from "./operations.js";
import { toAll } from "./operations.js";
import { blockersOf, chipEnables, possibleMoves } from "./own-pins.js";
import * as waveforms from "./waveforms.js";

/** What shows is checked after each stage. */
export interface Drill {
  readonly name: string;
  readonly stages: readonly (readonly Move[])[];
}

type Switch = Extract<Move, { level: 0 | 1 }>;

const KINDS = ["character", "attributes"] as const;
const LEVELS = [0, 1] as const;

/** Nothing; dim with DBD and the cursor; MB with the cursor; and everything, with EFD. */
const SETTINGS = [0x00, 0x3b, 0x05, 0x7f];

export const WRITE_ABCD = toAll("character", (address) => 0x44 - address);

function pins(BL: 0 | 1, CUE: 0 | 1): Switch[] {
  return [
    { kind: "BL", level: BL },
    { kind: "CUE", level: CUE },
  ];
}

/** Every combination of BL and CUE, as far as the part has them. */
function switchSettings(part: Part): Switch[][] {
  const all = LEVELS.flatMap((BL) => LEVELS.map((CUE) => possibleMoves(pins(BL, CUE), part)));
  return [...new Map(all.map((switches) => [describeSwitches(switches), switches])).values()];
}

function describeSwitches(switches: readonly Switch[]): string {
  return switches.map(({ kind, level }) => `${kind}=${level}`).join(" ");
}

/** A state in which any stray write would show. */
const PLAIN_TEXT = [...pins(1, 1), ...toAll("attributes", () => 0), ...WRITE_ABCD];

/** Between them these bring every stored bit to light. The last shows that none was lost. */
const VIEWS = [pins(1, 0), pins(1, 1), pins(0, 1), pins(0, 0), pins(1, 1)];

function everyCode(): Drill[] {
  return integers(DATA + 1).map((code) => ({
    name: `codes from 0x${hex(code)}`,
    stages: [DATA, 0].map((flip) => toAll("character", (address) => (code + 33 * address) ^ flip)),
  }));
}

function everyWord(): Drill[] {
  return integers(DATA + 1).map((word) => ({
    name: `attributes 0x${hex(word)} everywhere`,
    stages: [toAll("attributes", () => word), ...VIEWS],
  }));
}

function everyBitAtEveryAddress(): Drill[] {
  return integers(DIGITS).flatMap((address) =>
    integers(7).map((bit): Drill => {
      // Dimmed, since EFD would not show at full brightness.
      const stages = [0x08 ^ (1 << bit), 0x08].flatMap((data): Move[][] => [
        [{ kind: "attributes", address, data }, ...pins(1, 1)],
        pins(0, 1),
      ]);
      return { name: `attribute bit D${bit} at address ${address}`, stages };
    }),
  );
}

/** A part that has only characters has one state. */
function statesOf(part: Part): { name: string; word: number; setUp: Move[] }[] {
  const pinout = pinoutOf(part);
  const words = pinout.has("CU") ? SETTINGS : [0];
  return words.flatMap((word) =>
    switchSettings(part).map((switches) => {
      const settings = [
        pinout.has("CU") && `attributes 0x${hex(word)}`,
        describeSwitches(switches),
      ];
      const setUp = [...WRITE_ABCD, ...toAll("attributes", () => word), ...switches];
      return { name: settings.filter(Boolean).join(", ") || "ABCD", word, setUp };
    }),
  );
}

function everyMoveInEveryState(part: Part): Drill[] {
  return statesOf(part).flatMap(({ name, word, setUp }, state) => {
    const address = (state + (state >> 2)) % DIGITS;
    const writes = KINDS.map(
      (kind): Write => ({ kind, address, data: kind === "character" ? 0x3a : word ^ 0x3b }),
    );
    const moves: Move[] = [
      ...writes.flatMap((write) => [
        write,
        ...blockersOf(part).map((against) => ({ ...write, against })),
        ...(chipEnables(part).length > 0 ? [waveforms.deselected(write, part)] : []),
        waveforms.withoutPulse(write, part),
      ]),
      { kind: "clear" },
      ...waveforms.clearsWhileEnabled(part),
    ];
    return possibleMoves(moves, part).map((move, at) => ({
      name: `move ${at} from ${name}`,
      stages: [[...setUp, move], pins(1, 1), pins(0, 1)],
    }));
  });
}

/** The rows that the moves above leave: some chip enables active, and more than one not. */
function everyPartialSelection(part: Part): Drill[] {
  const enables = chipEnables(part);
  const writes = KINDS.map((kind): Write => ({ kind, address: 1, data: 0x3b }));
  return integers(2 ** enables.length)
    .map((bits) => enables.filter((_, at) => (bits >> at) & 1))
    .filter((active) => active.length > 0 && active.length < enables.length - 1)
    .map((active) => ({
      name: "partly selected",
      stages: writes.map((write) => [...PLAIN_TEXT, waveforms.deselected(write, part, active)]),
    }));
}

function everyPace(part: Part): Drill[] {
  const cursors = toAll("attributes", (address) => 0x10 | (address & 1));
  const text = toAll("character", (address) => 0x5a - address);
  const moves = [
    waveforms.burst(possibleMoves([...cursors, ...text], part), part),
    waveforms.burst(possibleMoves([...text, ...cursors], part), part),
    waveforms.slowWrite(text[0], part),
    waveforms.slowWrite(cursors[1], part),
    waveforms.longClear(part),
    waveforms.writeAfterClear(text[0], part),
  ];
  return [
    ...possibleMoves(moves, part).map((move) => ({
      name: "at another pace",
      stages: [[...PLAIN_TEXT, move]],
    })),
    {
      name: "left alone",
      stages: [[...PLAIN_TEXT, ...cursors], ...integers(8).map(() => [waveforms.PAUSE])],
    },
  ];
}

/** Leaves out the moves that need a pin that the part lacks. */
export function fitted({ name, stages }: Drill, part: Part): Drill {
  const kept = stages.map((moves) => possibleMoves(moves, part));
  return { name, stages: kept.filter((moves) => moves.length > 0) };
}

/** Every code, every control word, and every kind of move in every kind of state. */
export function drills(partLike?: PartLike): Drill[] {
  const part = getPart(partLike);
  return [
    everyCode,
    everyWord,
    everyBitAtEveryAddress,
    everyMoveInEveryState,
    everyPartialSelection,
    everyPace,
  ]
    .flatMap((make) => make(part))
    .map((drill) => fitted(drill, part))
    .filter(({ stages }) => stages.length > 0);
}
