// The envelope of a saved state, and the check that its content is whole.

import { isObject, misuse } from "../common/arguments.js";
import { HdlxError } from "../common/errors.js";
import { printable } from "../common/text.js";

/** Plain JSON. What is inside `state` is private to this `version`. */
export interface SavedState {
  readonly version: number;
  readonly of: string;
  readonly state: object;
}

/** Fields are saved under their names, so to add or rename one takes a new version and a migration. */
const VERSION = 2;

export function savedState(of: string, state: object): SavedState {
  return { version: VERSION, of, state };
}

export function otherSetUp(of: string, difference = ""): HdlxError {
  const cause = `this is not a saved state of this ${of}${difference && `: ${difference}`}`;
  return new HdlxError(`${cause}. Restore onto the same set-up`);
}

export function damagedState(path: string): HdlxError {
  return new HdlxError(`this saved state is damaged at ${printable(path)}. Save it again`);
}

/** The content in today's form, still to be checked. */
export function openState(
  saved: SavedState,
  of: string,
  fromVersion1?: (lists: readonly (readonly unknown[])[]) => object,
): Record<string, unknown> {
  if (!isObject(saved)) throw misuse("the saved state", "what save() gave", saved);
  if (saved.of !== of) throw otherSetUp(of);
  let { state } = saved;
  if (saved.version === 1 && fromVersion1) {
    if (!Array.isArray(state) || !state.every(Array.isArray)) throw damagedState("state");
    state = fromVersion1(state);
  } else if (saved.version !== VERSION) {
    throw misuse(
      "the saved state's version",
      `1 to ${VERSION}, which this release reads`,
      saved.version,
    );
  }
  if (!isObject(state)) throw damagedState("state");
  return state;
}

/** A copy of `value` with just the fields of `model`, each of which must be there with its type. */
export function readLike<T>(model: T, value: unknown, path: string): T {
  if (Array.isArray(model)) {
    if (!Array.isArray(value) || value.length !== model.length) throw damagedState(path);
    return model.map((item, at) => readLike(item, value[at], `${path}[${at}]`)) as T;
  }
  if (isObject(model)) {
    if (!isObject(value)) throw damagedState(path);
    const read = (key: string): unknown => readLike(model[key], value[key], `${path}.${key}`);
    return Object.fromEntries(Object.keys(model).map((key) => [key, read(key)])) as T;
  }
  if (typeof model === "number" ? !Number.isFinite(value) : typeof value !== typeof model) {
    throw damagedState(path);
  }
  return value as T;
}

export function checkMasks(masks: readonly number[], path: string): void {
  if (!masks.every((mask) => mask === mask >>> 0)) throw damagedState(path);
}

/** The time of the last `set`, and the state before it: another at that time takes the step again. */
export interface LastSet<Snapshot> {
  readonly timeNs: number;
  readonly before: Snapshot;
}

export function readLastSet<Snapshot>(
  saved: unknown,
  read: (before: unknown, path: string) => Snapshot,
): LastSet<Snapshot> | undefined {
  if (saved === undefined || saved === null) return undefined;
  const { timeNs } = readLike({ timeNs: 0 }, saved, "state.lastSet");
  return { timeNs, before: read((saved as LastSet<unknown>).before, "state.lastSet.before") };
}
