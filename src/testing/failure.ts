// Runs a property, and words its failure: what was done, what was expected, what was seen.

import fc, { type Arbitrary } from "fast-check";
import { HdlxError, messageOf } from "../common/errors.js";
import { DEFAULT_SEED } from "../common/random.js";
import { hex, percent, quote } from "../common/text.js";
import { decode } from "../display/text.js";
import type { PartLike } from "../parts/catalogue.js";
import type { Part } from "../parts/part.js";
import { FIELDS, LEVEL_TOLERANCE, type Shown } from "./adapter.js";

export interface CheckOptions {
  readonly part?: PartLike;
  /** Fixed by default, so that every run tries the same cases. */
  readonly seed?: number;
  /** Random cases for each property; 100 by default. The fixed cases always run. */
  readonly runs?: number;
}

/** Random cases, or a list of which each is tried once. */
export type Cases<T> = Arbitrary<T> | readonly T[];

/** `body` adds each thing that it does to `log`, and throws when something is wrong. */
export function holdForAll<T>(
  cases: Cases<T>,
  { seed = DEFAULT_SEED, runs = 100 }: CheckOptions,
  opening: string,
  body: (value: T, log: string[]) => void,
): void {
  const attempt = (value: T): void => {
    const log: string[] = [];
    try {
      body(value, log);
    } catch (cause) {
      const steps = log.map((line, at) => `  ${at + 1}. ${line}`);
      const message = [opening, ...steps, messageOf(cause), `seed: ${seed}`].join("\n");
      const failure = cause instanceof HdlxError ? new HdlxError(message) : new Error(message);
      throw Object.assign(failure, { cause });
    }
  };
  if (!("generate" in cases)) {
    for (const value of cases) attempt(value);
    return;
  }
  const result = fc.check(fc.property(cases, attempt), { seed, numRuns: runs });
  if (result.failed) throw result.errorInstance ?? new Error(fc.defaultReportMessage(result));
}

/** The kit cannot wait, so whatever a promise went on to do would go unchecked. */
export function refusePromise(result: unknown, who: string, cure: string): void {
  if (typeof (result as PromiseLike<unknown> | undefined)?.then !== "function") return;
  // The error below is the report; a rejection for each case tried would bury it.
  Promise.resolve(result).catch(() => {});
  throw new HdlxError(`${who} returned a promise. ${cure}`);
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

/** The fields that `expected` has and `seen` does not match. Codes that look the same are equal. */
export function differences(seen: Shown, expected: Partial<Shown>, part: Part): (keyof Shown)[] {
  const isAlike = {
    codes: (a: number, b: number): boolean =>
      a === b || (a === (a & 0x7f) && decode([a], { part }) === decode([b], { part })),
    levels: (a: number, b: number): boolean => Math.abs(a - b) <= LEVEL_TOLERANCE,
    cursors: (a: number, b: number): boolean => a === b,
  };
  return FIELDS.filter((field) => {
    const [got, wanted] = [seen?.[field], expected[field]];
    if (!wanted) return false;
    if (got?.length !== wanted.length) return true;
    return Array.from(wanted, Number).some((value, at) => !isAlike[field](Number(got[at]), value));
  });
}

export function assertShown(seen: Shown, expected: Partial<Shown>, part: Part): void {
  const lines = differences(seen, expected, part).flatMap((field) => {
    const count = expected[field]?.length;
    if (seen?.[field]?.length !== count) return `read() must give ${field} with ${count} entries`;
    return [
      `expected ${field}: ${inWords(field, expected, part)}`,
      `seen     ${field}: ${inWords(field, seen, part)}`,
    ];
  });
  if (lines.length > 0) throw new Error(lines.join("\n"));
}
