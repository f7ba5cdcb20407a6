import { HdlxError } from "../common/errors.js";

/** Plain JSON. What is inside `state` is private to this `version`. */
export interface SavedState {
  readonly version: number;
  readonly of: string;
  readonly state: readonly (readonly (number | boolean)[])[];
}

const VERSION = 1;

/** `parts` are flat objects or typed arrays that hold only numbers and booleans. */
export function saveState(of: string, parts: readonly object[]): SavedState {
  return { version: VERSION, of, state: parts.map((part) => Object.values(part)) };
}

/** Changes nothing unless all of `saved` fits. */
export function restoreState(saved: SavedState, of: string, parts: readonly object[]): void {
  const fits = (part: object, index: number): boolean =>
    Object.values(part).every((value, key) => typeof saved.state[index]?.[key] === typeof value);
  if (saved?.version !== VERSION || saved.of !== of || saved.state?.length !== parts.length) {
    throw new HdlxError(`this is not a saved state of this ${of}. Restore onto the same set-up`);
  }
  if (!parts.every(fits)) throw new HdlxError("this saved state is damaged");
  parts.forEach((part, index) => {
    const entries = Object.keys(part).map((key, at) => [key, saved.state[index][at]]);
    Object.assign(part, Object.fromEntries(entries));
  });
}
