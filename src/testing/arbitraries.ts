// fast-check generators. Each shrinks towards the plainest case: few operations, low addresses,
// no flags, and times at their limits.

import fc, { type Arbitrary } from "fast-check";
import { checkChoice, checkObject, checkOptions, checkWhole } from "../common/arguments.js";
import { DIGITS } from "../common/family.js";
import type { Attributes } from "../display/registers.js";
import type { Rule } from "../display/rules/rules.js";
import { getPart, type PartLike } from "../parts/catalogue.js";
import { DATA } from "../parts/pins.js";
import { alphabetOf } from "./alphabet.js";
import { type Operation, tightestTiming, type Write, type WriteTiming } from "./operations.js";

const MOST_OPERATIONS = 24;
const MOST_SLACK_NS = 200;
/** The most that fast-check makes. */
const LONGEST_ARRAY = 2 ** 31 - 1;

/** fast-check's own records have no prototype, which test runners print oddly. */
const PLAIN = { noNullPrototype: true };

export function addresses(): Arbitrary<number> {
  return fc.nat(DIGITS - 1);
}

/** Any of the 128 codes, shrinking towards `A`. */
export function codes(): Arbitrary<number> {
  return fc.nat(DATA).map((offset) => (0x41 + offset) & DATA);
}

/** The data of an attribute write. */
export function controlWords(): Arbitrary<number> {
  return fc.nat(DATA);
}

/** A control word by its fields, with those in `fixed` held. */
export function attributes(fixed: Attributes = {}): Arbitrary<Required<Attributes>> {
  checkObject("the fixed attributes", fixed);
  checkWhole("a brightness code", fixed.brightnessCode ?? 0, 0, 7);
  const flag = fc.boolean();
  const fields = { cursor: flag, blankDisable: flag, masterBlank: flag, extendedDisable: flag };
  return fc
    .record({ ...fields, brightnessCode: fc.nat(7) })
    .map((drawn) => ({ ...drawn, ...fixed }));
}

export interface TextsOptions {
  readonly part?: PartLike;
  /** Exactly this many characters; four by default. */
  readonly length?: number;
  /** `ascii`, the default, is 0x20 to 0x7E as far as the part has them. */
  readonly characters?: "ascii" | "all";
}

/** Text that the part has every character of. It has no backslash, which starts an escape. */
export function texts(options: TextsOptions = {}): Arbitrary<string> {
  checkOptions(options);
  const { part, length = DIGITS, characters = "ascii" } = options;
  checkWhole("the length", length, 0, LONGEST_ARRAY);
  checkChoice("characters", characters, ["ascii", "all"]);
  const alphabet = alphabetOf(getPart(part), characters);
  return fc
    .array(fc.nat(alphabet.length - 1), { minLength: length, maxLength: length })
    .map((indices) => indices.map((index) => alphabet[index]).join(""));
}

/** A character or attribute write with the chip enabled. */
export function writes(): Arbitrary<Write> {
  return fc.oneof(
    fc.record({ kind: fc.constant("character"), address: addresses(), data: codes() }, PLAIN),
    fc.record(
      { kind: fc.constant("attributes"), address: addresses(), data: controlWords() },
      PLAIN,
    ),
  );
}

/** Sequences of anything legal: mostly writes, with some BL, CUE, clears and blocked writes. */
export function operations(): Arbitrary<Operation[]> {
  const pin = fc.record(
    { kind: fc.constantFrom("BL", "CUE"), level: fc.constantFrom(0, 1) },
    PLAIN,
  );
  const blocked = fc
    .tuple(writes(), fc.constantFrom("CE1", "CE2", "CLR"))
    .map(([write, against]): Operation => ({ ...write, against }));
  const operation = fc.oneof(
    { weight: 14, arbitrary: writes() },
    { weight: 6, arbitrary: pin },
    { weight: 2, arbitrary: blocked },
    { weight: 1, arbitrary: fc.constant<Operation>({ kind: "clear" }) },
  );
  return fc.array(operation, { maxLength: MOST_OPERATIONS, size: "max" });
}

/** Write cycles that meet every limit of the part. */
export function legalTimings(part?: PartLike): Arbitrary<WriteTiming> {
  const limits = Object.entries(tightestTiming(getPart(part)));
  const times = limits.map(([name, ns]) => [
    name,
    fc.integer({ min: ns, max: ns + MOST_SLACK_NS }),
  ]);
  return fc.record<WriteTiming>(Object.fromEntries(times), PLAIN);
}

export interface FaultyTiming {
  readonly rule: Rule;
  readonly timing: WriteTiming;
}

/** Write cycles that break exactly one of the part's rules, shrinking to 1 ns short. */
export function faultyTimings(partLike?: PartLike): Arbitrary<FaultyTiming> {
  const part = getPart(partLike);
  const tight = tightestTiming(part);
  const slack = Object.entries(tight).map(([name, ns]) => [name, ns + MOST_SLACK_NS]);
  const roomy: WriteTiming = Object.fromEntries(slack);
  // A time stays above 0, where two edges would merge and break another rule instead.
  const short = (rule: Rule, time: keyof WriteTiming, fixed = {}): Arbitrary<FaultyTiming> =>
    fc
      .integer({ min: 1, max: (tight[time] || MOST_SLACK_NS / 2) - 1 })
      .map((byNs) => ({ rule, timing: { ...roomy, ...fixed, [time]: tight[time] - byNs } }));
  const setsUpToFall = part.timing.setupEdge === "falling";
  return fc.oneof(
    short(setsUpToFall ? "tAS" : "tWD", "addressLeadNs"),
    short("tCES", "enableLeadNs", setsUpToFall ? {} : { pulseNs: tight.pulseNs }),
    short("tW", "pulseNs"),
    short("tDS", "dataLeadNs"),
    short("tAH", "addressHoldNs"),
    short("tDH", "dataHoldNs"),
    short("tCEH", "enableHoldNs"),
  );
}
