import { checkWhole } from "./arguments.js";

/** Used where the user gives none, so that every run is the same. */
export const DEFAULT_SEED = 2416;

/** A seeded source of whole numbers below a bound: a Weyl sequence through MurmurHash3's mixer. */
export function seededRandom(seed: number): (bound: number) => number {
  let state = seed | 0;
  return (bound) => {
    state = (state + 0x9e3779b9) | 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
    return ((mixed ^ (mixed >>> 16)) >>> 0) % bound;
  };
}

export function checkSeed(seed: number): void {
  checkWhole("the seed", seed, 0, 2 ** 31 - 1);
}
