// What a fault would make of a text, against what somebody saw.

import type { Charset } from "../font/charset.js";
import { Landing } from "./landing.js";
import type { WiringFault } from "./wiring-faults.js";

/** A character for each digit, or undefined for one that could not be named. */
export type Seen = readonly (string | undefined)[];

/** What somebody writes for such a digit. */
export const UNNAMED = "?";

export interface Sighting {
  /** The codes that may have been sent: firmware may or may not fold lower case for a segment part. */
  readonly readings: readonly (readonly number[])[];
  readonly seen: Seen;
  /** What showed before, if that is known. */
  readonly before?: Seen;
}

/** A `loose` fit needs a digit that no write reaches to hold something from power-on or earlier. */
export const FIT = { none: 0, loose: 1, exact: 2 } as const;

export class Prediction {
  /** For each digit, the characters that land there. Several codes may look alike. */
  private readonly characters: string[][];
  private readonly isWritten: readonly boolean[];

  constructor(
    private readonly fault: WiringFault,
    sent: readonly number[],
    charset: Charset,
  ) {
    const { codes, isWritten } = new Landing(fault, sent);
    this.characters = codes.map((landed) => landed.map((code) => charset.decode([code])));
    this.isWritten = isWritten;
  }

  /** On a blank panel that is written from the left. */
  get likeliest(): string[] {
    return this.characters.map((characters) => characters.at(-1) ?? " ");
  }

  fit(seen: Seen, before?: Seen): number {
    // A module that takes no writes would otherwise explain anything at all.
    const isFrozen = this.fault.kind === "module-dead" || this.fault.kind === "no-writes";
    let worst: number = FIT.exact;
    for (const [digit, character] of seen.entries()) {
      if (character === undefined || this.characters[digit].includes(character)) continue;
      if (this.isWritten[digit]) return FIT.none;
      if (character === " " || character === before?.[digit]) continue;
      if (isFrozen && before?.[digit] !== undefined) return FIT.none;
      worst = FIT.loose;
    }
    return worst;
  }
}

export function fitOf(
  fault: WiringFault,
  sightings: readonly Sighting[],
  charset: Charset,
): number {
  let worst: number = FIT.exact;
  for (const { readings, seen, before } of sightings) {
    const fits = readings.map((sent) => new Prediction(fault, sent, charset).fit(seen, before));
    worst = Math.min(worst, Math.max(...fits));
    if (worst === FIT.none) break;
  }
  return worst;
}
