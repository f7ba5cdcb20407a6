// Checks of what callers hand to the test kit.

import {
  checkChoice,
  checkFunction,
  checkNumber,
  checkObject,
  checkOptions,
  checkWhole,
  listFrom,
  misuse,
} from "../common/arguments.js";
import { HdlxError } from "../common/errors.js";
import { DIGITS } from "../common/family.js";
import { checkWait } from "../common/time.js";
import type { Part } from "../parts/part.js";
import { pinoutOf } from "../parts/pinout.js";
import { DATA } from "../parts/pins.js";
import type { DisplayAdapter, Shown } from "./adapter.js";
import { FIELDS } from "./adapter.js";
import type { CheckOptions } from "./failure.js";
import type { Move, Waveform } from "./operations.js";
import { CHIP_ENABLES, missingPin } from "./own-pins.js";

/** The arguments that every check starts with. */
export function checkSetup(create: unknown, options: CheckOptions): void {
  checkFunction("create", create);
  checkOptions(options);
  if (options.seed !== undefined) checkNumber("the seed", options.seed);
  if (options.runs !== undefined) checkNumber("the number of runs", options.runs, 1);
}

export function checkDisplayAdapter(adapter: DisplayAdapter): void {
  if (typeof adapter?.step === "function" && typeof adapter.read === "function") return;
  throw misuse("what create returns", "an adapter with the methods step and read", adapter);
}

/** Refuses what any display would meet. */
export function checkExpected(expected: Partial<Shown>): void {
  checkObject("what is expected", expected);
  const given = FIELDS.filter((field) => expected[field]);
  if (given.length > 0 && given.every((field) => expected[field]?.length === DIGITS)) return;
  throw new HdlxError(
    `what is expected must have codes, levels or cursors, with ${DIGITS} of each`,
  );
}

function checkWaveform({ steps, effect }: Waveform): void {
  for (const step of listFrom("the waveform's steps", steps)) {
    checkWait(step?.[0]);
    checkObject("the changes of a step", step[1]);
  }
  listFrom("the waveform's effect", effect).forEach(checkShape);
}

function checkShape(operation: Move): void {
  checkObject("the operation", operation);
  if (operation.kind === "waveform") {
    checkWaveform(operation);
    return;
  }
  const { kind } = operation;
  checkChoice("the operation's kind", kind, ["character", "attributes", "BL", "CUE", "clear"]);
  if (kind === "BL" || kind === "CUE") checkChoice(`the level of ${kind}`, operation.level, [0, 1]);
  if (kind === "character" || kind === "attributes") {
    const { address, data, against } = operation;
    checkWhole("the address", address, 0, DIGITS - 1);
    checkWhole("the data", data, 0, DATA);
    if (against !== undefined) checkChoice("against", against, [...CHIP_ENABLES, "CLR"]);
  }
}

const PURPOSES: Record<Move["kind"], string> = {
  character: "hold that pin against a write",
  attributes: "take that attribute write",
  BL: "be blanked",
  CUE: "show a cursor",
  clear: "be cleared by a pulse. Write four spaces",
  waveform: "take that waveform",
};

export function checkOperation(operation: Move, part: Part): void {
  checkShape(operation);
  const pin = missingPin(operation, part);
  if (pin) pinoutOf(part).require(pin, PURPOSES[operation.kind]);
}
