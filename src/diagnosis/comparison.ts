// Where one part, dropped into another's socket, would show something else, and why.

import { checkObject, misuse } from "../common/arguments.js";
import { DIGITS } from "../common/family.js";
import { integers } from "../common/lists.js";
import { NEVER } from "../common/time.js";
import { Display } from "../display/display.js";
import { VISIBLE_NS } from "../display/frame.js";
import type { DisplayState, Memory } from "../display/memory.js";
import { addressOfColumn, NOT_DUE } from "../display/memory.js";
import type { PartLike } from "../parts/catalogue.js";
import { addressOf, BL, CLR, GATE } from "../parts/pins.js";
import type { DifferenceCause, Explanation } from "./digit-differences.js";
import { digitViewOf, explainDigit, explainEnables } from "./digit-differences.js";
import { Socket } from "./socket.js";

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

/** Follows one module with a second display of another part on the same pins. */
export class Comparison {
  private readonly found = new Map<DifferenceCause, Difference>();
  /** When the lights last changed, or NOT_DUE once that state has been compared. */
  private uncheckedSinceNs = NOT_DUE;
  private memoryChangedNs = NEVER;
  /** The addresses of the writes that only the substitute took, as a mask. */
  private strayWrites = 0;

  constructor(
    private readonly original: Display,
    readonly substitute: Display,
    private readonly socket: Socket,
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
    const { substitute, socket } = this;
    const { timeNs, pins, undriven } = this.original.state;
    substitute.step(timeNs, substitute.pinout.toLevels(socket.carry(pins)), socket.carry(undriven));
    if (substitute.state.pins & GATE) return;
    if (pins & GATE) this.strayWrites |= 1 << addressOf(pins);
    else if (socket.addedEnables.length > 0 && !this.found.has("enable")) {
      for (const column of integers(DIGITS)) this.record(explainEnables(socket), column, timeNs);
    }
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
    const timeNs = this.uncheckedSinceNs;
    this.uncheckedSinceNs = NOT_DUE;
    for (const column of integers(DIGITS)) {
      const [a, b] = [this.original, this.substitute].map((display) =>
        digitViewOf(display, column),
      );
      const isStray = (this.strayWrites >> addressOfColumn(column)) & 1;
      for (const explanation of explainDigit(a, b, (pins & BL) !== 0)) {
        const isOfMemory = explanation[0] === "clear" || explanation[0] === "cursor";
        this.record(
          isStray && isOfMemory ? explainEnables(this.socket) : explanation,
          column,
          timeNs,
        );
      }
    }
  }

  private record([cause, message]: Explanation, column: number, timeNs: number): void {
    const { module } = this;
    const difference = this.found.get(cause) ?? {
      cause,
      module,
      timeNs: Math.round(timeNs),
      columns: [],
      message,
    };
    if (!difference.columns.includes(column)) difference.columns.push(column);
    difference.columns.sort();
    this.found.set(cause, difference);
  }
}

/** Runs the same steps through two parts. By default: an HDLO-2416 in an HPDL-2416's socket. */
export function compareParts(
  steps: Iterable<PinStep>,
  original: PartLike = "HPDL-2416",
  substitute?: PartLike,
): Difference[] {
  const display = new Display(original);
  const other = new Display(substitute);
  const comparison = new Comparison(display, other, new Socket(display.part, other.part), 0);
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
