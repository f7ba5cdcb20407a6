// Conformance vectors: pin steps, with what the reference model says must then show.

import { DIGITS } from "../common/family.js";
import { jsonDocument } from "../common/json.js";
import { integers } from "../common/lists.js";
import { roundTo } from "../common/numbers.js";
import { seededRandom } from "../common/random.js";
import { hex } from "../common/text.js";
import { applyChanges } from "../display/pin-levels.js";
import type { Part } from "../parts/part.js";
import { pinoutOf } from "../parts/pinout.js";
import { PIN } from "../parts/pins.js";
import type { Shown } from "./adapter.js";
import { type Drill, drills, fitted, WRITE_ABCD } from "./drills.js";
import {
  describeOperation,
  type Move,
  namesControlWord,
  powerOn,
  resetOf,
  stepsOf,
} from "./operations.js";
import { blockersOf, missingPin, possibleMoves } from "./own-pins.js";
import { ReferenceModel } from "./reference-model.js";
import { shortClears } from "./waveforms.js";

/** Vectors run in order on one display, from power-on. */
export interface Vector extends Shown {
  readonly name: string;
  /** Each is the nanoseconds since the step before, and then all the pins as a mask. */
  readonly steps: readonly (readonly [waitNs: number, pins: number])[];
}

type Case = [name: string, operations: readonly Move[]];

const SEQUENCES = 16;
const SEQUENCE_LENGTH = 24;

/** All 512 settings. The leftmost digit gets the cursor bit and DBD, and the rightmost their opposites. */
function combinations(part: Part): Case[] {
  if (!pinoutOf(part).has("CU")) return [];
  return integers(512).map((bits) => {
    const [data, BL, CUE] = [bits & 0x7f, bits & 0x80 ? 0 : 1, bits & 0x100 ? 1 : 0] as const;
    const bit = (at: number): number => (data >> at) & 1;
    const switches = `BL=${BL} CUE=${CUE}`;
    return [
      namesControlWord(part)
        ? `EFD=${bit(6)} MB=${bit(2)} DBD=${bit(1)} ${switches} DC=${bit(0)} brightness=${(data >> 3) & 7}`
        : `attributes 0x${hex(data)} ${switches}`,
      [
        { kind: "attributes", address: 3, data },
        { kind: "attributes", address: 0, data: data ^ 3 },
        { kind: "BL", level: BL },
        { kind: "CUE", level: CUE },
      ],
    ];
  });
}

type Random = (bound: number) => number;

function anyOperation(random: Random, part: Part): Move {
  const choice = random(20);
  if (choice === 0) return { kind: "clear" };
  if (choice < 6) return { kind: random(2) ? "BL" : "CUE", level: random(2) ? 1 : 0 };
  const against = blockersOf(part)[choice - 6];
  return {
    kind: random(2) ? "character" : "attributes",
    address: random(DIGITS),
    data: random(128),
    against,
  };
}

function possibleOperation(random: Random, part: Part): Move {
  const operation = anyOperation(random, part);
  return missingPin(operation, part) ? possibleOperation(random, part) : operation;
}

function sequences(part: Part, seed: number): Case[] {
  const random = seededRandom(seed);
  return integers(SEQUENCES).flatMap((sequence): Case[] => [
    [`sequence ${sequence}: reset`, [{ kind: "BL", level: 1 }, ...resetOf(part)]],
    ...integers(SEQUENCE_LENGTH).map((): Case => {
      const operation = possibleOperation(random, part);
      return [`sequence ${sequence}: ${describeOperation(operation, part)}`, [operation]];
    }),
  ]);
}

/** A vector cannot allow for a clear that is partly done, so these take it that none is. */
function slowClearDrills(part: Part): Drill[] {
  if (part.logic !== "hpdl") return [];
  const stages = shortClears(part).map((pulse): Move[] => [
    { kind: "BL", level: 1 },
    ...WRITE_ABCD,
    pulse,
  ]);
  return [fitted({ name: "clear takes time", stages }, part)];
}

/** Each stage is named by its last move. */
function drillCases(part: Part): Case[] {
  return [...drills(part), ...slowClearDrills(part)].flatMap(({ name, stages }) =>
    stages.map(
      (moves): Case => [`${name}: ${describeOperation(moves[moves.length - 1], part)}`, moves],
    ),
  );
}

export function conformanceVectors(part: Part, seed: number): Vector[] {
  const cases: Case[] = [
    ["clear, and write ABCD", [{ kind: "BL", level: 1 }, ...resetOf(part), ...WRITE_ABCD]],
    ...combinations(part),
    ...sequences(part, seed),
    ...drillCases(part),
  ];
  const model = new ReferenceModel(part);
  let last = powerOn(part);
  return cases.map(([name, operations]) => {
    const steps = possibleMoves(operations, part).flatMap((operation) => {
      model.apply(operation);
      return stepsOf(operation, part, last).map((step) => {
        const waitNs = step.timeNs - last.timeNs;
        last = step;
        return [
          waitNs,
          applyChanges({ pins: 0, undriven: 0 }, { ...step.pins }, part).pins,
        ] as const;
      });
    });
    const { codes, levels, cursors } = model.read();
    return { name, steps, codes, levels: levels.map((level) => roundTo(level, 3)), cursors };
  });
}

/** The bit of each of the part's own pins. */
export function pinBitsOf(part: Part): Record<string, number> {
  return Object.fromEntries(pinoutOf(part).inputs.map((pin) => [pin, PIN[pin]]));
}

export function writeVectorsJson(part: Part, seed: number): string {
  const about =
    "Run the vectors in order on one display. A step is the nanoseconds to wait and then the pins, as a sum of pinBits. After a vector's steps the display must show its codes, levels and cursors, left to right.";
  const vectors = conformanceVectors(part, seed);
  return jsonDocument({ part: part.name, seed, about, pinBits: pinBitsOf(part), vectors });
}
