// Checks of what callers hand to the test kit.
import {
  checkChoice,
  checkFunction,
  checkNumber,
  checkObject,
  checkWhole,
  misuse,
} from "../common/arguments.js";
import { DIGITS } from "../common/family.js";
import { DATA } from "../parts/pins.js";
import type { DisplayAdapter } from "./adapter.js";
import type { CheckOptions } from "./failure.js";
import type { Operation } from "./operations.js";

/** The arguments that every check starts with. */
export function checkSetup(create: unknown, options: CheckOptions): void {
  checkFunction("create", create);
  checkObject("the options", options);
  if (options.seed !== undefined) checkNumber("the seed", options.seed);
  if (options.runs !== undefined) checkNumber("the number of runs", options.runs);
}

export function checkDisplayAdapter(adapter: DisplayAdapter): void {
  if (typeof adapter?.step === "function" && typeof adapter.read === "function") return;
  throw misuse("what create returns", "an adapter with the methods step and read", adapter);
}

export function checkOperation(operation: Operation): void {
  checkObject("the operation", operation);
  const { kind } = operation;
  checkChoice("the operation's kind", kind, ["character", "attributes", "BL", "CUE", "clear"]);
  if (kind === "BL" || kind === "CUE") checkChoice(`the level of ${kind}`, operation.level, [0, 1]);
  if (kind === "character" || kind === "attributes") {
    const { address, data, against } = operation;
    checkWhole("the address", address, 0, DIGITS - 1);
    checkWhole("the data", data, 0, DATA);
    if (against !== undefined) checkChoice("against", against, ["CE1", "CE2", "CLR"]);
  }
}
