// What follows from a part's pins: which it has, their polarity, and how spare ones are tied.

import { HdlxError } from "../common/errors.js";
import type { Part } from "./part.js";
import {
  BL,
  CLR,
  CU,
  CUE,
  ENABLES,
  IDLE_PINS,
  maskOfPins,
  PIN,
  PIN_NAMES,
  type PinName,
  pinsIn,
} from "./pins.js";

/** In standard form, see `Pinout`: every pin inactive. It is also how an undriven pin reads. */
export const INACTIVE = IDLE_PINS | ENABLES;

/** In standard form: the control pins at the levels that let writes through and show characters. */
const TIED = CU | CLR | BL;
const CONTROL_PINS = ENABLES | CU | CLR | CUE | BL;

/**
 * Logic and rules see every part's pins in one standard form: all four enables active low, and a
 * pin that the part lacks at its tie-off. So a part with no CE is a part that is always selected.
 */
export class Pinout {
  readonly inputs: readonly PinName[];
  /** The same pins as a mask. */
  readonly mask: number;
  /** The pins that a board may leave out, and the level that each then takes. */
  readonly tieOffs: Readonly<Partial<Record<PinName, 0 | 1>>>;

  private readonly inverted: number;
  private readonly tied: number;

  constructor(private readonly part: Part) {
    this.inputs = PIN_NAMES.filter((pin) => part.pins.includes(pin));
    this.mask = maskOfPins(this.inputs);
    this.inverted = maskOfPins(part.activeHighEnables ?? []);
    this.tied = TIED & ~this.mask;
    this.tieOffs = Object.fromEntries(
      pinsIn(this.mask & CONTROL_PINS).map((pin) => [pin, this.toLevels(TIED) & PIN[pin] ? 1 : 0]),
    );
  }

  has(pin: PinName): boolean {
    return (this.mask & PIN[pin]) !== 0;
  }

  /** `purpose` completes "so it cannot …". */
  require(pin: PinName, purpose: string): void {
    if (this.has(pin)) return;
    throw new HdlxError(`the ${this.part.name} has no ${pin} pin, so it cannot ${purpose}`);
  }

  toStandard(levels: number, undriven: number): number {
    return (
      ((((levels ^ this.inverted) & ~undriven) | (INACTIVE & undriven)) & this.mask) | this.tied
    );
  }

  toLevels(standard: number): number {
    return (standard ^ this.inverted) & this.mask;
  }

  /** The level at which a control pin does its job. */
  activeLevel(pin: PinName): 0 | 1 {
    return this.toLevels(INACTIVE) & PIN[pin] ? 0 : 1;
  }
}

const pinouts = new WeakMap<Part, Pinout>();

export function pinoutOf(part: Part): Pinout {
  const pinout = pinouts.get(part) ?? new Pinout(part);
  pinouts.set(part, pinout);
  return pinout;
}
