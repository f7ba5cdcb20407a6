// Each single wiring fault, as what it does to a write on its way to the display.

import { DIGITS } from "../common/family.js";
import { integers } from "../common/lists.js";
import { addressOfColumn } from "../display/memory.js";
import type { Part } from "../parts/part.js";
import type { PinName } from "../parts/pins.js";
import {
  ADDRESS,
  ADDRESS_SHIFT,
  addressOf,
  DATA,
  LINES,
  PIN,
  PIN_GROUPS,
  pinsIn,
} from "../parts/pins.js";

export type FaultKind =
  | "swapped"
  | "stuck-low"
  | "stuck-high"
  | "reversed"
  | "shifted"
  | "backwards"
  | "digits-reversed"
  | "modules-reversed"
  | "modules-swapped"
  | "module-dead"
  | "modules-together"
  | "no-writes"
  | "two-faults";

export interface WiringFault {
  readonly kind: FaultKind;
  readonly pins: readonly PinName[];
  readonly message: string;
  /** What the data and address lines carry at a module, for what the firmware meant. */
  lines(meant: number, module: number): number;
  /** The modules that take a write that was meant for this one. */
  modules(meant: number): number[];
  /** For a fault at one module: which, and the same fault at them all. */
  readonly module?: number;
  readonly wider?: WiringFault;
}

/** Above this, faults of one module or of a pair are too many to try. */
const MOST_MODULES_SINGLED_OUT = 16;

const DATA_BITS = PIN_GROUPS.D.length;

function lineFault(
  kind: FaultKind,
  pins: readonly PinName[],
  message: string,
  lines: (meant: number) => number,
): WiringFault {
  return { kind, pins, message, lines, modules: (meant) => [meant] };
}

function dataFault(kind: FaultKind, message: string, alter: (code: number) => number): WiringFault {
  return lineFault(
    kind,
    PIN_GROUPS.D,
    message,
    (meant) => (meant & ADDRESS) | (alter(meant & DATA) & DATA),
  );
}

function moduleFault(
  kind: FaultKind,
  message: string,
  modules: (meant: number) => number[],
): WiringFault {
  return { kind, pins: [], message, lines: (meant) => meant, modules };
}

function pairsOf<T>(items: readonly T[]): [T, T][] {
  return items.flatMap((a, at) => items.slice(at + 1).map((b): [T, T] => [a, b]));
}

function reverseBits(value: number, width: number): number {
  return integers(width).reduce((sum, bit) => (sum << 1) | ((value >> bit) & 1), 0);
}

function swapped(a: PinName, b: PinName, part: Part): WiringFault {
  const both = PIN[a] | PIN[b];
  const isOutOfOrder = a === "D4" && b === "D6" && part.pins.slice(14, 17).join() === "D6,D5,D4";
  const note = isOutOfOrder ? " (pins 15, 16 and 17 of a 2416 are D6, D5 and D4)" : "";
  return lineFault("swapped", [a, b], `${a} and ${b} are swapped${note}`, (meant) =>
    [0, both].includes(meant & both) ? meant : meant ^ both,
  );
}

const DIGITS_REVERSED = lineFault(
  "digits-reversed",
  PIN_GROUPS.A,
  "the digits are reversed: address 0 is the rightmost digit",
  (meant) => meant ^ ADDRESS,
);

function lineFaults(part: Part): WiringFault[] {
  const swaps = (pairs: [PinName, PinName][]): WiringFault[] =>
    pairs.map(([a, b]) => swapped(a, b, part));
  return [
    DIGITS_REVERSED,
    ...swaps([...pairsOf(PIN_GROUPS.A), ...pairsOf(PIN_GROUPS.D)]),
    dataFault("reversed", "D0 to D6 are in reverse order", (code) => reverseBits(code, DATA_BITS)),
    dataFault(
      "backwards",
      "the byte is shifted out in the wrong bit order (MSBFIRST for LSBFIRST, or the reverse)",
      (code) => reverseBits(code, 8),
    ),
    ...pinsIn(LINES).flatMap((pin) => [
      lineFault("stuck-low", [pin], `${pin} is stuck low`, (meant) => meant & ~PIN[pin]),
      lineFault("stuck-high", [pin], `${pin} is stuck high`, (meant) => meant | PIN[pin]),
    ]),
    dataFault(
      "shifted",
      "the data lines are all one place too high, so D1 gets bit 0",
      (code) => code << 1,
    ),
    dataFault(
      "shifted",
      "the data lines are all one place too low, so D0 gets bit 1",
      (code) => code >> 1,
    ),
    ...swaps(
      PIN_GROUPS.D.flatMap((data) =>
        PIN_GROUPS.A.map((address): [PinName, PinName] => [data, address]),
      ),
    ),
  ];
}

function atModule(fault: WiringFault, faulty: number): WiringFault {
  return {
    ...fault,
    module: faulty,
    wider: fault,
    message: `at module ${faulty}, ${fault.message}`,
    lines: (meant, module) => (module === faulty ? fault.lines(meant, module) : meant),
  };
}

function selectFaults(modules: readonly number[]): WiringFault[] {
  const copying = (message: string, from: number, to: readonly number[]): WiringFault =>
    moduleFault("modules-together", message, (meant) =>
      meant === from ? [...to] : to.includes(meant) ? [] : [meant],
    );
  const pairs = modules.length > 2 ? pairsOf(modules) : [];
  return [
    ...modules.map((dead) =>
      moduleFault("module-dead", `module ${dead} is never selected for a write`, (meant) =>
        meant === dead ? [] : [meant],
      ),
    ),
    ...modules.map((from) => copying("the modules are all selected together", from, modules)),
    ...pairs.flatMap(([a, b]) => [
      moduleFault("modules-swapped", `modules ${a} and ${b} are swapped`, (meant) => [
        meant === a ? b : meant === b ? a : meant,
      ]),
      ...[a, b].map((from) => copying(`modules ${a} and ${b} are selected together`, from, [a, b])),
    ]),
  ];
}

/** The commonest first. */
export function wiringFaults(part: Part, moduleCount: number): WiringFault[] {
  const ofLines = lineFaults(part);
  if (moduleCount === 1) return ofLines;
  const reversed = moduleFault("modules-reversed", "the modules are in reverse order", (meant) => [
    moduleCount - 1 - meant,
  ]);
  const bothReversed = {
    ...DIGITS_REVERSED,
    modules: reversed.modules,
    message: "the digits and the modules are both reversed",
  };
  const modules = moduleCount <= MOST_MODULES_SINGLED_OUT ? integers(moduleCount) : [];
  return [
    bothReversed,
    reversed,
    ...ofLines,
    ...selectFaults(modules),
    ...modules.flatMap((module) => ofLines.map((fault) => atModule(fault, module))),
  ];
}

/** Nothing reaches any module, so the panel is dark or frozen. */
export const NO_WRITES = moduleFault("no-writes", "no write reaches the display", () => []);

/** Both at once, the first being nearer to the firmware. */
export function together(first: WiringFault, second: WiringFault): WiringFault {
  return {
    kind: "two-faults",
    pins: [...new Set([...first.pins, ...second.pins])],
    message: `${first.message}, and ${second.message}`,
    lines: (meant, module) => second.lines(first.lines(meant, module), module),
    modules: (meant) => first.modules(meant).flatMap(second.modules),
  };
}

export interface Write {
  readonly module: number;
  readonly lines: number;
}

export function linesFor(digit: number, code: number): number {
  return (addressOfColumn(digit) << ADDRESS_SHIFT) | code;
}

/** The writes that reach the modules when a code is meant for a digit of the panel. */
export function writesUnder(fault: WiringFault, digit: number, code: number): Write[] {
  const meant = linesFor(digit, code);
  return fault
    .modules(Math.floor(digit / DIGITS))
    .map((module) => ({ module, lines: fault.lines(meant, module) }));
}

export function digitOf({ module, lines }: Write): number {
  return module * DIGITS + addressOfColumn(addressOf(lines));
}

/** Leaves out a fault at one module where the same fault at all of them is listed. */
export function widest(faults: readonly WiringFault[]): WiringFault[] {
  return faults.filter(({ wider }) => !wider || !faults.includes(wider));
}

/** Two faults from one slip: neither address line is driven, and both rest at one level. */
export function undrivenAddress(part: Part): WiringFault[] {
  return ["stuck-low", "stuck-high"].map((level) =>
    lineFaults(part)
      .filter(({ kind, pins }) => kind === level && PIN[pins[0]] & ADDRESS)
      .reduce((first, second) => together(first, second)),
  );
}
