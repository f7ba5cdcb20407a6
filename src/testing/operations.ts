// What can be done to a display's bus, in words and as pin steps.

import { checkNumber, checkObject } from "../common/arguments.js";
import { DIGITS } from "../common/family.js";
import { integers } from "../common/lists.js";
import { hex, quote } from "../common/text.js";
import { hasControlRegister } from "../display/logic.js";
import { decode } from "../display/text.js";
import { SPACE } from "../font/font.js";
import { getPart, type PartLike } from "../parts/catalogue.js";
import type { Part } from "../parts/part.js";
import { pinoutOf } from "../parts/pinout.js";
import { DATA } from "../parts/pins.js";
import { writeCycle } from "../parts/write-cycle.js";
import type { AllPins, ChipEnable, Pins } from "./adapter.js";
import { checkOperation } from "./kit-arguments.js";
import {
  CHIP_ENABLES,
  describeLevels,
  deselecting,
  enableLevels,
  idlePins,
  possibleMoves,
  targetOf,
} from "./own-pins.js";

export interface Write<Enable extends ChipEnable = "CE1" | "CE2"> {
  /** A character write has CU high, and an attribute write has it low. */
  readonly kind: "character" | "attributes";
  readonly address: number;
  readonly data: number;
  /** A pin that is held against the write: a chip enable inactive, or CLR low. */
  readonly against?: Enable | "CLR";
}

export type Operation<Enable extends ChipEnable = "CE1" | "CE2"> =
  | Write<Enable>
  | { readonly kind: "BL" | "CUE"; readonly level: 0 | 1 }
  | { readonly kind: "clear" };

/** Any other use of the bus. It must leave CLR, WR and the chip enables inactive. */
export interface Waveform {
  readonly kind: "waveform";
  readonly name: string;
  /** Each is the nanoseconds since the step before, and then the pins that change. */
  readonly steps: readonly (readonly [waitNs: number, changes: Partial<AllPins>])[];
  /** The operations that it amounts to, if any. */
  readonly effect: readonly Operation<ChipEnable>[];
}

export type Move = Operation<ChipEnable> | Waveform;

/** One write cycle, in nanoseconds. A lead or hold is negative on the wrong side of WR's edge. */
export interface WriteTiming {
  /** Before WR falls. */
  readonly addressLeadNs: number;
  readonly enableLeadNs: number;
  readonly pulseNs: number;
  /** Before WR rises. */
  readonly dataLeadNs: number;
  readonly addressHoldNs: number;
  readonly dataHoldNs: number;
  readonly enableHoldNs: number;
}

export interface TimedPins {
  readonly timeNs: number;
  /** The part's own pins: fewer than these on a 1414, and more on a Siemens 3416. */
  readonly pins: Pins;
}

/** Longer than any wait that a part asks for between operations. */
const REST_NS = 2000;

export function powerOn(part: Part): TimedPins {
  return { timeNs: 0, pins: idlePins(part) };
}

export function toAll(kind: Write["kind"], dataAt: (address: number) => number): Write[] {
  return integers(DIGITS).map((address) => ({ kind, address, data: dataAt(address) & DATA }));
}

/** Clears the display whatever it held at power-on. An HPDL's CLR leaves the cursor bits. */
export function resetOf(part: Part): Operation[] {
  const emptying: Operation[] = pinoutOf(part).has("CLR")
    ? [{ kind: "clear" }]
    : toAll("character", () => SPACE);
  return possibleMoves([...emptying, ...toAll("attributes", () => 0)], part);
}

/** Every time exactly at its limit. */
export function tightestTiming(part: Part): WriteTiming {
  const { tCES, tDS, tAH, tDH, tCEH, setupEdge } = part.timing;
  const { setupNs, pulseNs } = writeCycle(part);
  return {
    addressLeadNs: setupNs,
    enableLeadNs: setupEdge === "falling" ? tCES : tCES - pulseNs,
    pulseNs,
    dataLeadNs: tDS,
    addressHoldNs: tAH,
    dataHoldNs: tDH,
    enableHoldNs: tCEH,
  };
}

type Change = [atNs: number, pins: Partial<AllPins>];

/** Outside their set-up and hold times the lines carry the opposite, so that sloppy logic shows. */
function writeChanges(write: Write<ChipEnable>, part: Part, timing: WriteTiming): Change[] {
  const { kind, address, data, against } = write;
  const { addressLeadNs, enableLeadNs, pulseNs, dataLeadNs } = timing;
  const fall = 1 + Math.max(0, addressLeadNs, enableLeadNs, dataLeadNs - pulseNs);
  const rise = fall + pulseNs;
  const target = targetOf(kind, address, part);
  const otherTarget = targetOf(
    kind === "character" ? "attributes" : "character",
    address ^ 3,
    part,
  );
  const active = CHIP_ENABLES.filter((pin) => pin !== against);
  const changes: Change[] = [
    [0, { ...otherTarget, D: data ^ 0x7f }],
    [fall - addressLeadNs, target],
    [fall - enableLeadNs, enableLevels(part, active)],
    [fall, { WR: 0 }],
    [rise - dataLeadNs, { D: data }],
    [rise, { WR: 1 }],
    [rise + timing.addressHoldNs, otherTarget],
    [rise + timing.dataHoldNs, { D: data ^ 0x7f }],
    [rise + timing.enableHoldNs, deselecting(part)],
  ];
  return changes.filter(([, pins]) => Object.keys(pins).length > 0);
}

function waveformChanges({ steps }: Waveform): Change[] {
  let atNs = 0;
  return steps.map(([waitNs, pins]) => {
    atNs += waitNs;
    return [atNs, pins];
  });
}

function changesOf(operation: Move, part: Part, timing: WriteTiming): Change[] {
  const duringClear = (changes: Change[]): Change[] => {
    const { tCLR } = part.timing;
    const late = changes.map(([atNs, pins]): Change => [tCLR + atNs, pins]);
    return [
      [0, { CLR: 0 }],
      ...late,
      [Math.max(tCLR, ...late.map(([atNs]) => atNs + 1)), { CLR: 1 }],
    ];
  };
  if (operation.kind === "waveform") return waveformChanges(operation);
  if (operation.kind === "clear") return duringClear([]);
  if ("level" in operation) return [[0, { [operation.kind]: operation.level }]];
  const changes = writeChanges(operation, part, timing);
  return operation.against === "CLR" ? duringClear(changes) : changes;
}

function checkTiming(timing: WriteTiming, part: Part): void {
  checkObject("the timing", timing);
  for (const name of Object.keys(tightestTiming(part)) as (keyof WriteTiming)[]) {
    checkNumber(`the timing's ${name}`, timing[name]);
  }
}

/** The pin steps of an operation that follows the step `after`. */
export function stepsOf(
  operation: Move,
  partLike: PartLike,
  after: TimedPins = powerOn(getPart(partLike)),
  timing: WriteTiming = tightestTiming(getPart(partLike)),
): TimedPins[] {
  const part = getPart(partLike);
  checkOperation(operation, part);
  checkObject("the step before", after);
  checkNumber("the time of the step before", after.timeNs);
  checkObject("the pins of the step before", after.pins);
  checkTiming(timing, part);
  const steps = new Map<number, TimedPins>();
  let { pins } = after;
  for (const [atNs, change] of changesOf(operation, part, timing).sort(([a], [b]) => a - b)) {
    pins = { ...pins, ...change };
    steps.set(atNs, { timeNs: after.timeNs + REST_NS + atNs, pins });
  }
  return [...steps.values()];
}

/** An HPDL-2416 has no control word, but users hold vectors of it that are named by one. */
export function namesControlWord(part: Part): boolean {
  return hasControlRegister(part) || part.logic === "hpdl";
}

function describeData({ kind, data }: Write<ChipEnable>, part: Part): string {
  if (kind === "character") return `${quote(decode([data], { part }))} (0x${hex(data)})`;
  if (!namesControlWord(part)) return `attributes 0x${hex(data)} (${data & 1 ? "" : "no "}cursor)`;
  const flags = Object.entries({ EFD: 6, MB: 2, DBD: 1, cursor: 0 })
    .filter(([, bit]) => (data >> bit) & 1)
    .map(([name]) => name);
  const brightness = `brightness ${((data >> 3) & 7).toString(2).padStart(3, "0")}`;
  return `attributes 0x${hex(data)} (${[brightness, ...flags].join(", ")})`;
}

function describeBlocker(pin: ChipEnable | "CLR", part: Part): string {
  return pin === "CLR" ? "CLR low" : describeLevels({ [pin]: deselecting(part)[pin] });
}

export function describeOperation(operation: Move, part: Part): string {
  if (operation.kind === "waveform") return operation.name;
  if (operation.kind === "clear") return "pulse CLR";
  if ("level" in operation) return `set ${operation.kind} ${operation.level ? "high" : "low"}`;
  const { address, against } = operation;
  const held = against ? `, with ${describeBlocker(against, part)}` : "";
  return `write ${describeData(operation, part)} to address ${address}${held}`;
}
