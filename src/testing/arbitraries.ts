// fast-check generators. Each shrinks towards the plainest case: few operations, low addresses,
// no flags, and times at their limits.

import fc, { type Arbitrary, type WeightedArbitrary } from "fast-check";
import { checkChoice, checkObject, checkOptions, checkWhole } from "../common/arguments.js";
import { DIGITS } from "../common/family.js";
import type { Attributes } from "../display/registers.js";
import type { Rule } from "../display/rules/rules.js";
import { getPart, type PartLike } from "../parts/catalogue.js";
import { pinoutOf } from "../parts/pinout.js";
import { DATA } from "../parts/pins.js";
import type { ChipEnable } from "./adapter.js";
import { alphabetOf } from "./alphabet.js";
import { type Operation, tightestTiming, type Write, type WriteTiming } from "./operations.js";
import { blockersOf, chipEnables } from "./own-pins.js";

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

/** A write with the chip enabled: of a character, or of attributes if the part has CU. */
export function writes(part?: PartLike): Arbitrary<Write> {
  const character = fc.record(
    { kind: fc.constant("character"), address: addresses(), data: codes() },
    PLAIN,
  );
  if (!pinoutOf(getPart(part)).has("CU")) return character;
  return fc.oneof(
    character,
    fc.record(
      { kind: fc.constant("attributes"), address: addresses(), data: controlWords() },
      PLAIN,
    ),
  );
}

/** Sequences of anything legal on the part: mostly writes, with some BL, CUE, clears and blocked writes. */
export function operations(part: PartLike | undefined): Arbitrary<Operation<ChipEnable>[]>;
export function operations(): Arbitrary<Operation[]>;
export function operations(partLike?: PartLike): Arbitrary<Operation<ChipEnable>[]> {
  const part = getPart(partLike);
  const pinout = pinoutOf(part);
  const switches = (["BL", "CUE"] as const).filter((pin) => pinout.has(pin));
  const blockers = blockersOf(part);
  const choices: WeightedArbitrary<Operation<ChipEnable>>[] = [
    { weight: 14, arbitrary: writes(part) },
  ];
  if (switches.length > 0) {
    const fields = { kind: fc.constantFrom(...switches), level: fc.constantFrom(0, 1) };
    choices.push({ weight: 6, arbitrary: fc.record(fields, PLAIN) });
  }
  if (blockers.length > 0) {
    const blocked = fc
      .tuple(writes(part), fc.constantFrom(...blockers))
      .map(([write, against]) => ({ ...write, against }));
    choices.push({ weight: 2, arbitrary: blocked });
  }
  if (pinout.has("CLR")) choices.push({ weight: 1, arbitrary: fc.constant({ kind: "clear" }) });
  return fc.array(fc.oneof(...choices), { maxLength: MOST_OPERATIONS, size: "max" });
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
  // Where tAS spans the pulse, the lead alone must meet it when the pulse is short.
  const slackNs = Math.max(MOST_SLACK_NS, part.timing.tAS);
  const slack = Object.entries(tight).map(([name, ns]) => [name, ns + slackNs]);
  const roomy: WriteTiming = Object.fromEntries(slack);
  // A time stays above 0, where two edges would merge and break another rule instead.
  const short = (rule: Rule, time: keyof WriteTiming, fixed = {}): Arbitrary<FaultyTiming> =>
    fc
      .integer({ min: 1, max: (tight[time] || MOST_SLACK_NS / 2) - 1 })
      .map((byNs) => ({ rule, timing: { ...roomy, ...fixed, [time]: tight[time] - byNs } }));
  const setsUpToFall = part.timing.setupEdge === "falling";
  const faults = [
    short(setsUpToFall ? "tAS" : "tWD", "addressLeadNs"),
    short("tW", "pulseNs"),
    short("tDS", "dataLeadNs"),
    short("tAH", "addressHoldNs"),
    short("tDH", "dataHoldNs"),
  ];
  if (chipEnables(part).length === 0) return fc.oneof(...faults);
  return fc.oneof(
    ...faults,
    short("tCES", "enableLeadNs", setsUpToFall ? {} : { pulseNs: tight.pulseNs }),
    short("tCEH", "enableHoldNs"),
  );
}
