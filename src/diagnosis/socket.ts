// One part in another's socket: which of its pins meets which, by package pin number.

import { HdlxError } from "../common/errors.js";
import type { Part } from "../parts/part.js";
import { pinoutOf } from "../parts/pinout.js";
import type { PinName } from "../parts/pins.js";
import { ENABLES, isPinName, PIN } from "../parts/pins.js";

type PackagePin = Part["pins"][number];

const isEnable = (pin: PackagePin): pin is PinName => isPinName(pin) && (PIN[pin] & ENABLES) !== 0;

/** A pin's job. The makers number their enables differently, so only their polarity counts. */
function jobOf(part: Part, pin: PackagePin): string {
  return isEnable(pin) ? `enable ${pinoutOf(part).activeLevel(pin)}` : pin;
}

function sharePackage(a: Part, b: Part): boolean {
  const agree = (pin: PackagePin, at: number): boolean =>
    [pin, b.pins[at]].includes("NC") || jobOf(a, pin) === jobOf(b, b.pins[at]);
  return a.pins.length === b.pins.length && a.pins.every(agree);
}

function shareSignals(a: Part, b: Part): boolean {
  const [jobsA, jobsB] = [a, b].map((part) =>
    pinoutOf(part)
      .inputs.map((pin) => jobOf(part, pin))
      .join(),
  );
  return jobsA === jobsB;
}

export class Socket {
  /** The enables that only one of the parts connects, with their pin numbers. */
  readonly lostEnables: readonly (readonly [PinName, number])[];
  readonly addedEnables: readonly (readonly [PinName, number])[];

  private readonly needsAdapter: boolean;
  /** Masks of each of the original's enables, and of the substitute's that meets it. */
  private readonly enables: readonly (readonly [from: number, to: number])[];

  constructor(
    readonly original: Part,
    readonly substitute: Part,
  ) {
    this.needsAdapter = !sharePackage(original, substitute);
    if (this.needsAdapter && !shareSignals(original, substitute)) {
      const [a, b] = [original, substitute].map(
        ({ name, pins }) => `the ${name} has ${pins.length} pins`,
      );
      throw new HdlxError(
        `cannot compare parts that share no socket: ${a}, and ${b}. See their pins with hdlx parts`,
      );
    }
    const facing = this.needsAdapter ? original.pins : substitute.pins;
    const alone = (pins: Part["pins"], others: Part["pins"]): [PinName, number][] =>
      pins.flatMap((pin, at): [PinName, number][] =>
        isEnable(pin) && others[at] === "NC" ? [[pin, at + 1]] : [],
      );
    this.lostEnables = alone(original.pins, facing);
    this.addedEnables = alone(facing, original.pins);
    this.enables = original.pins.flatMap((pin, at) => {
      const other = facing[at];
      return isEnable(pin) && isEnable(other) ? [[PIN[pin], PIN[other]] as const] : [];
    });
  }

  /** A mask of the original's pins, as the substitute's. In standard form an added enable is active. */
  carry(mask: number): number {
    let carried = mask & ~ENABLES;
    for (const [from, to] of this.enables) if (mask & from) carried |= to;
    return carried;
  }

  /** What no capture can show. */
  notices(): string[] {
    const { original, substitute } = this;
    const [was, is] = [original, substitute].map(({ ratings }) => ratings.inputHighVolts);
    return [
      this.needsAdapter &&
        `the ${substitute.name} does not fit the ${original.name}'s socket: comparing them signal by signal, as through an adapter`,
      is > was &&
        `the ${substitute.name} needs up to ${is} V for a high, where the ${original.name} needs ${was} V: check the board's logic levels`,
    ].filter((notice) => typeof notice === "string");
  }
}
