// Where one part, dropped into another's socket, would show something else, and why.

import { checkObject, misuse } from "../common/arguments.js";
import { DIGITS } from "../common/family.js";
import { hex, percent, quote } from "../common/text.js";
import { NEVER } from "../common/time.js";
import { Display } from "../display/display.js";
import { VISIBLE_NS } from "../display/frame.js";
import { logicOf } from "../display/logic.js";
import type { DisplayState, Memory } from "../display/memory.js";
import { addressOfColumn, attributesAt, characterAt, DC, NOT_DUE } from "../display/memory.js";
import { SPACE } from "../font/font.js";
import type { PartLike } from "../parts/catalogue.js";
import { BL, CLR, CUE } from "../parts/pins.js";
import { isLowerCase } from "./plain-text.js";

export type DifferenceCause =
  "master-blank" | "blank-disable" | "brightness" | "cursor" | "character-set" | "clear";

/** Every difference with one cause on one module, described by the first. */
export interface Difference {
  readonly cause: DifferenceCause;
  readonly module: number;
  readonly timeNs: number;
  /** The digits affected, from 0 at the module's left. */
  readonly columns: number[];
  readonly message: string;
}

export interface PinStep {
  readonly timeNs: number;
  /** A mask of `PIN` bits. */
  readonly pins: number;
  readonly undriven?: number;
}

/** One digit of one part. Dots against segments, and the cursor's own shape, are no difference. */
interface DigitView {
  readonly name: string;
  readonly code: number;
  readonly char: string;
  readonly level: number;
  readonly isCursor: boolean;
}

function digitViewOf({ state, part, charset }: Display, column: number): DigitView {
  const address = addressOfColumn(column);
  const attributes = attributesAt(state, address);
  const code = characterAt(state, address);
  return {
    name: part.name,
    code,
    char: charset.decode([code]),
    level: logicOf(part).level(attributes, (state.pins & BL) !== 0, part),
    isCursor: (attributes & DC) !== 0 && (state.pins & CUE) !== 0,
  };
}

const isEmpty = ({ level, isCursor, char }: DigitView): boolean =>
  level === 0 || (!isCursor && char.charCodeAt(0) === SPACE);

const UNSET_BITS =
  "An HPDL stores only D0 of a cursor write; set D6 in those writes to make an HDLx ignore D1 to D5.";

function explain(a: DigitView, b: DigitView, blHigh: boolean): [DifferenceCause, string][] {
  if (isEmpty(a) && isEmpty(b)) return [];
  const [dim, bright] = a.level <= b.level ? [a, b] : [b, a];
  if (dim.level === 0) {
    return blHigh
      ? [
          [
            "master-blank",
            `The ${dim.name} is dark: D2 of a cursor write set its master blank. ${UNSET_BITS}`,
          ],
        ]
      : [
          [
            "blank-disable",
            `The ${bright.name} stays lit with BL low: D1 of a cursor write set DBD. ${UNSET_BITS}`,
          ],
        ];
  }
  const found: [DifferenceCause, string][] = [];
  const shown = `The ${b.name} shows ${quote(b.char)} where the ${a.name} shows ${quote(a.char)}`;
  if (a.level !== b.level) {
    const levels = `The ${b.name} is at ${percent(b.level)} where the ${a.name} is at ${percent(a.level)}`;
    found.push([
      "brightness",
      `${levels}. On an HDLx, D3 to D5 of a cursor write pick the level, unless D6 is set.`,
    ]);
  }
  if (a.isCursor !== b.isCursor) {
    const keeper = a.isCursor ? a : b;
    found.push([
      "cursor",
      `Only the ${keeper.name} shows a cursor: CLR removes cursors on an HDLx, and leaves them on an HPDL.`,
    ]);
  } else if (!a.isCursor && a.char !== b.char) {
    found.push(
      a.code === b.code
        ? [
            "character-set",
            `${shown}: they decode 0x${hex(a.code)} differently. ${isLowerCase(a.code) ? "Send upper case" : "Write 0x20 for a blank"}.`,
          ]
        : [
            "clear",
            `${shown}: an HDLx clears at once, and an HPDL only after 4 ms of CLR low with BL high.`,
          ],
    );
  }
  return found;
}

/** Follows one module with a second display of another part on the same pins. */
export class Comparison {
  private readonly found = new Map<DifferenceCause, Difference>();
  /** When the lights last changed, or NOT_DUE once that state has been compared. */
  private uncheckedSinceNs = NOT_DUE;
  private memoryChangedNs = NEVER;

  constructor(
    private readonly original: Display,
    readonly substitute: Display,
    private readonly module: number,
  ) {
    for (const display of [original, substitute]) {
      const seen = { characters: display.state.characters, attributes: display.state.attributes };
      display.watch({ onChange: () => this.noteChange(display.state, seen) });
    }
  }

  /** Call before the original steps to `timeNs`, while it still has the state that ends then. */
  beforeStep(timeNs: number): void {
    if (this.uncheckedSinceNs !== NOT_DUE && timeNs - this.memoryChangedNs >= VISIBLE_NS) {
      this.compare();
    }
  }

  /** Call after the original has stepped. */
  afterStep(): void {
    const { timeNs, pins, state } = this.original;
    this.substitute.step(timeNs, pins, state.undriven);
  }

  finish(): Difference[] {
    if (this.uncheckedSinceNs !== NOT_DUE) this.compare();
    return [...this.found.values()];
  }

  private noteChange({ timeNs, characters, attributes }: DisplayState, seen: Memory): void {
    this.uncheckedSinceNs = timeNs;
    if (characters !== seen.characters || attributes !== seen.attributes)
      this.memoryChangedNs = timeNs;
    seen.characters = characters;
    seen.attributes = attributes;
  }

  private compare(): void {
    const { pins } = this.original.state;
    // The parts take different times to clear; what matters is what they show afterwards.
    if ((pins & CLR) === 0) return;
    const timeNs = Math.round(this.uncheckedSinceNs);
    this.uncheckedSinceNs = NOT_DUE;
    for (let column = 0; column < DIGITS; column++) {
      const views = [
        digitViewOf(this.original, column),
        digitViewOf(this.substitute, column),
      ] as const;
      for (const [cause, message] of explain(...views, (pins & BL) !== 0)) {
        const difference = this.found.get(cause) ?? {
          cause,
          module: this.module,
          timeNs,
          columns: [],
          message,
        };
        if (!difference.columns.includes(column)) difference.columns.push(column);
        difference.columns.sort();
        this.found.set(cause, difference);
      }
    }
  }
}

/** Runs the same steps through two parts. By default: an HDLO-2416 in an HPDL-2416's socket. */
export function compareParts(
  steps: Iterable<PinStep>,
  original: PartLike = "HPDL-2416",
  substitute?: PartLike,
): Difference[] {
  const display = new Display(original);
  const comparison = new Comparison(display, new Display(substitute), 0);
  if (!steps?.[Symbol.iterator]) throw misuse("the steps", "a list", steps);
  for (const step of steps) {
    checkObject("a step", step);
    const { timeNs, pins, undriven } = step;
    comparison.beforeStep(timeNs);
    display.step(timeNs, pins, undriven);
    comparison.afterStep();
  }
  return comparison.finish();
}
