// Why an expected text never showed: the causes that fit, and how sure each is.

import { DIGITS } from "../common/family.js";
import { hex, quote, shorten } from "../common/text.js";
import { formatNs } from "../common/time.js";
import type { Frame } from "../display/frame.js";
import type { Panel } from "../display/panel.js";
import { SPACE } from "../font/font.js";
import { DATA, maskOfPins } from "../parts/pins.js";
import type { Hint } from "./hints/hint.js";
import { isBlankCode, isPlain } from "./plain-text.js";
import type { Suspect } from "./suspect.js";
import type { TextPace } from "./text-pace.js";
import { linesFor } from "./wiring-faults.js";
import { codesWritten, type WriteTally } from "./write-tally.js";

export interface Observed {
  readonly panel: Panel;
  readonly tallies: readonly WriteTally[];
  /** The text as codes, and as the part shows them. */
  readonly expected: readonly number[];
  readonly wanted: string;
  readonly pace: TextPace;
  readonly last: Frame | undefined;
  /** Those that fit a frame and all the writes. */
  readonly suspects: readonly Suspect[];
  /** The text was written, but with lower case for capitals. */
  readonly wasLowerCase: boolean;
  /** A cause that leaves nothing to guess. */
  readonly plainCause: string | undefined;
}

/** With this many distinct characters, one text does not pass for another by chance. */
const DISTINCT_BEYOND_CHANCE = 6;
/** After this many texts, a longer run may well not help. */
const MANY_TEXTS = 8;
const LONGER = { capture: "try a longer capture", run: "try a longer --for" } as const;

/** Where the pin changes come from. */
export type StepSource = keyof typeof LONGER;

export class Mismatch {
  readonly culprits: readonly Suspect[];
  readonly wasLowerCase: boolean;

  private readonly isChanging: boolean;
  private readonly isAllPlain: boolean;
  private readonly causes: readonly string[];

  constructor(private readonly seen: Observed) {
    const { pace, panel, tallies, suspects, plainCause } = seen;
    this.wasLowerCase = seen.wasLowerCase;
    this.isChanging = pace.isChangingAt(panel.timeNs);
    this.isAllPlain = codesWritten(tallies).every(isPlain);
    const mayBeEarly = this.isChanging && !pace.goesRound && this.isAllPlain;
    this.culprits = suspects.filter(
      (suspect) => !plainCause && !(mayBeEarly && this.mayBeChance(suspect)),
    );
    this.causes = this.listCauses();
  }

  /** Whether this digit should show a character, and nothing yet says why the text did not. */
  needs(digit: number): boolean {
    const isExplained = this.seen.plainCause || this.causes.length > 0 || this.isChanging;
    return !isExplained && this.seen.expected[digit] !== SPACE;
  }

  /** Follows "… never showed". */
  explain(hints: readonly Hint[], source: StepSource): string {
    const { plainCause, last, panel, tallies, suspects, pace } = this.seen;
    if (plainCause) return `: ${plainCause}.`;
    const lastFrame = `. The last frame is ${quote(last?.text ?? "")}`;
    // A pin that a peripheral holds would pass for a wiring fault.
    const override = hints.find(({ kind }) => kind === "peripheral");
    if (override) return `${lastFrame}. A likely cause: ${override.message}`;
    const longer = LONGER[source];
    const ifLater = this.isAllPlain ? ` If the text comes later, ${longer}.` : "";
    const { causes } = this;
    if (causes.length > 0) {
      const mayBeOtherText = this.culprits.some((suspect) => this.isWeak(suspect));
      return `, but ${causes.join(". Or ")}.${mayBeOtherText ? ifLater : ""}`;
    }

    if (this.isChanging) {
      const doubtful = pace.count >= MANY_TEXTS ? this.describeAll(suspects) : [];
      const otherwise =
        doubtful.length > 0 ? ` If it was due by now, then ${doubtful.join(". Or ")}.` : "";
      return `${lastFrame}, and the text was still changing: ${longer}.${otherwise}`;
    }
    if (hints.length > 0) return `${lastFrame}. A likely cause: ${hints[0].message}`;
    if (codesWritten(tallies).every((code) => isBlankCode(code, panel.part))) {
      return `. No text was written in ${formatNs(panel.timeNs)}: ${longer}.`;
    }
    if (this.wasAllWritten()) {
      return `${lastFrame}. Each character was written, but then cleared or overwritten before they could all be seen.`;
    }
    return `${lastFrame}, which no single wiring fault explains.${ifLater}`;
  }

  /** The firmware's own slips come before the wiring. */
  private listCauses(): string[] {
    const { last, expected } = this.seen;
    const isUnpadded =
      expected.some((code) => code !== SPACE) &&
      expected.every((code, digit) => code === SPACE || code === last?.codes[digit]);
    const isNulPadded = expected.every(
      (code, digit) => code !== SPACE || [SPACE, 0].includes(last?.codes[digit] ?? 0),
    );
    const cure = isNulPadded
      ? "0x00, which has a glyph on this part, so write 0x20 for a blank"
      : "leftovers, so pad the text with spaces or clear first";
    const leftovers = `${quote(last?.text ?? "")} did: its other digits hold ${cure}`;
    return [
      ...(this.wasLowerCase ? ["it was written in lower case"] : []),
      ...(isUnpadded ? [leftovers] : []),
      ...this.describeAll(this.culprits),
    ];
  }

  private wasAllWritten(): boolean {
    const { expected, tallies } = this.seen;
    return expected.every(
      (code, digit) =>
        code === SPACE || tallies[Math.floor(digit / DIGITS)].hasWritten(linesFor(digit, code)),
    );
  }

  /** Whether another text could have given the same codes as this fault. */
  private isWeak({ fault }: Suspect): boolean {
    const distinct = new Set(this.seen.wanted.replaceAll(" ", "")).size;
    return (maskOfPins(fault.pins) & DATA) !== 0 && distinct < DISTINCT_BEYOND_CHANCE;
  }

  /** Plain text on its way to the expected one can look like a fault: a count does so often. */
  private mayBeChance(suspect: Suspect): boolean {
    const { fault, match } = suspect;
    const wanted = [...this.seen.wanted];
    const differing = [...(match?.text ?? "")].filter((char, digit) => char !== wanted[digit]);
    if (fault.kind === "module-dead" || /^\d+$/.test(differing.join(""))) return true;
    return this.isWeak(suspect) && match !== this.seen.last;
  }

  /** A clause for each frame that some of them explain. */
  private describeAll(suspects: readonly Suspect[]): string[] {
    const frames = new Set(suspects.flatMap(({ match }) => match ?? []));
    return [...frames].map((frame) => {
      const causes = suspects
        .filter(({ match }) => match === frame)
        .map(({ fault }) => fault.message);
      return `${this.describe(frame)}: ${[...new Set(causes)].join(", or ")}`;
    });
  }

  /** A code with no glyph looks like a space, so then the codes are given too. */
  private describe({ text, codes }: Frame): string {
    const { displays, part } = this.seen.panel;
    const isHidden = codes.some(
      (code) => !displays[0].charset.glyphs[code] && !isBlankCode(code, part),
    );
    const listed = shorten(codes.map((code) => hex(code)).join(" "));
    return `${quote(text)} did${isHidden ? `, from the codes ${listed}` : ""}`;
  }
}
