// Runs a property, and words its failure: what was done, what was expected, what was seen.

import fc, { type Arbitrary } from "fast-check";
import { HdlxError, messageOf } from "../common/errors.js";
import { DEFAULT_SEED } from "../common/random.js";
import { hex, percent, quote } from "../common/text.js";
import { decode } from "../display/text.js";
import type { PartLike } from "../parts/catalogue.js";
import type { Part } from "../parts/part.js";
import { LEVEL_TOLERANCE, type Shown } from "./adapter.js";

export interface CheckOptions {
  readonly part?: PartLike;
  /** Fixed by default, so that every run tries the same cases. */
  readonly seed?: number;
  /** Cases for each property; 100 by default. */
  readonly runs?: number;
}

/** `body` adds each thing that it does to `log`, and throws when something is wrong. */
export function holdForAll<T>(
  arbitrary: Arbitrary<T>,
  { seed = DEFAULT_SEED, runs = 100 }: CheckOptions,
  opening: string,
  body: (value: T, log: string[]) => void,
): void {
  const property = fc.property(arbitrary, (value) => {
    const log: string[] = [];
    try {
      body(value, log);
    } catch (cause) {
      const steps = log.map((line, at) => `  ${at + 1}. ${line}`);
      const message = [opening, ...steps, messageOf(cause), `seed: ${seed}`].join("\n");
      const failure = cause instanceof HdlxError ? new HdlxError(message) : new Error(message);
      throw Object.assign(failure, { cause });
    }
  });
  const result = fc.check(property, { seed, numRuns: runs });
  if (result.failed) throw result.errorInstance;
}

function inWords(field: keyof Shown, shown: Partial<Shown>, part: Part): string {
  const { codes = [], levels = [], cursors = [] } = shown;
  if (field === "levels") return Array.from(levels, percent).join(" ");
  if (field === "cursors") return Array.from(cursors, (isOn) => (isOn ? "on" : "off")).join(" ");
  const text = decode(
    Array.from(codes, (code) => code & 0x7f),
    { part },
  );
  return `${quote(text)} (${Array.from(codes, (code) => `0x${hex(code)}`).join(" ")})`;
}

/** Compares the fields that `expected` has. Two codes that show the same character are equal. */
export function assertShown(seen: Shown, expected: Partial<Shown>, part: Part): void {
  const isAlike = {
    codes: (a: number, b: number): boolean =>
      a === b || (a === (a & 0x7f) && decode([a], { part }) === decode([b], { part })),
    levels: (a: number, b: number): boolean => Math.abs(a - b) <= LEVEL_TOLERANCE,
    cursors: (a: number, b: number): boolean => a === b,
  };
  const lines = (["codes", "levels", "cursors"] as const).flatMap((field) => {
    const [got, wanted] = [seen?.[field], expected[field]];
    if (!wanted) return [];
    if (got?.length !== wanted.length)
      return `read() must give ${field} with ${wanted.length} entries`;
    if (Array.from(wanted, Number).every((value, at) => isAlike[field](Number(got[at]), value)))
      return [];
    return [
      `expected ${field}: ${inWords(field, expected, part)}`,
      `seen     ${field}: ${inWords(field, seen, part)}`,
    ];
  });
  if (lines.length > 0) throw new Error(lines.join("\n"));
}
