// Fixed cases that visit every row of the truth tables, so that no seed or number of runs can miss
// one. The properties and the vectors both run them.
import { DIGITS } from "../common/family.js";
import { integers } from "../common/lists.js";
import { hex } from "../common/text.js";
import { getPart, type PartLike } from "../parts/catalogue.js";
import type { Part } from "../parts/part.js";
import { pinoutOf } from "../parts/pinout.js";
import { DATA, isPinName } from "../parts/pins.js";
import type { Move, Write } from "./operations.js";
import * as waveforms from "./waveforms.js";

/** What shows is checked after each stage. */
export interface Drill {
  readonly name: string;
  readonly stages: readonly (readonly Move[])[];
}

const KINDS = ["character", "attributes"] as const;
const LEVELS = [0, 1] as const;

/** Nothing; dim with DBD and the cursor; MB with the cursor; and everything, with EFD. */
const SETTINGS = [0x00, 0x3b, 0x05, 0x7f];

function toAll(kind: Write["kind"], dataAt: (address: number) => number): Write[] {
  return integers(DIGITS).map((address) => ({ kind, address, data: dataAt(address) & DATA }));
}

export const WRITE_ABCD = toAll("character", (address) => 0x44 - address);

function pins(BL: 0 | 1, CUE: 0 | 1): Move[] {
  return [
    { kind: "BL", level: BL },
    { kind: "CUE", level: CUE },
  ];
}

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

function everyMoveInEveryState(part: Part): Drill[] {
  const states = SETTINGS.flatMap((word) =>
    LEVELS.flatMap((BL) => LEVELS.map((CUE) => ({ word, BL, CUE }))),
  );
  return states.flatMap(({ word, BL, CUE }, state) => {
    const address = (state + (state >> 2)) % DIGITS;
    const writes = KINDS.map(
      (kind): Write => ({ kind, address, data: kind === "character" ? 0x3a : word ^ 0x3b }),
    );
    const moves: Move[] = [
      ...writes.flatMap((write) => [
        write,
        ...(["CE1", "CE2", "CLR"] as const).map((against) => ({ ...write, against })),
        waveforms.deselected(write),
        waveforms.withoutPulse(write),
      ]),
      { kind: "clear" },
      ...waveforms.clearsWhileEnabled(part),
    ];
    const setUp = [...WRITE_ABCD, ...toAll("attributes", () => word), ...pins(BL, CUE)];
    return moves.map((move, at) => ({
      name: `move ${at} from attributes 0x${hex(word)}, BL=${BL} CUE=${CUE}`,
      stages: [[...setUp, move], pins(1, 1), pins(0, 1)],
    }));
  });
}

function everyPace(part: Part): Drill[] {
  const cursors = toAll("attributes", (address) => 0x10 | (address & 1));
  const text = toAll("character", (address) => 0x5a - address);
  const moves = [
    waveforms.burst([...cursors, ...text], part),
    waveforms.burst([...text, ...cursors], part),
    waveforms.slowWrite(text[0]),
    waveforms.slowWrite(cursors[1]),
    waveforms.longClear(part),
    waveforms.writeAfterClear(text[0], part),
  ];
  const setUp = [...pins(1, 1), ...toAll("attributes", () => 0), ...WRITE_ABCD];
  return [
    ...moves.map((move) => ({ name: "at another pace", stages: [[...setUp, move]] })),
    {
      name: "left alone",
      stages: [[...setUp, ...cursors], ...integers(8).map(() => [waveforms.PAUSE])],
    },
  ];
}

function pinsOf(move: Move): string[] {
  if (move.kind === "waveform") return move.steps.flatMap(([, changes]) => Object.keys(changes));
  if (move.kind === "clear") return ["CLR"];
  if ("level" in move) return [move.kind];
  return [move.kind === "attributes" ? "CU" : "WR", move.against ?? "WR"];
}

/** Leaves out the moves that need a pin that the part lacks. */
export function fitted({ name, stages }: Drill, part: Part): Drill {
  const fits = (move: Move): boolean =>
    pinsOf(move).every((pin) => !isPinName(pin) || pinoutOf(part).has(pin));
  const kept = stages.map((moves) => moves.filter(fits));
  return { name, stages: kept.filter((moves) => moves.length > 0) };
}

/** Every code, every control word, and every kind of move in every kind of state. */
export function drills(partLike?: PartLike): Drill[] {
  const part = getPart(partLike);
  return [everyCode, everyWord, everyBitAtEveryAddress, everyMoveInEveryState, everyPace]
    .flatMap((make) => make(part))
    .map((drill) => fitted(drill, part));
}
