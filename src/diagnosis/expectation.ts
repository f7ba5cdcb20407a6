// Checks that a text showed, and if not, finds the wiring faults that would explain what did.

import { HdlxError } from "../common/errors.js";
import { DIGITS } from "../common/family.js";
import { integers } from "../common/lists.js";
import { hex, plural, quote, shorten, splitRows } from "../common/text.js";
import { formatNs } from "../common/time.js";
import type { Frame } from "../display/frame.js";
import { logicOf } from "../display/logic.js";
import { addressOfColumn } from "../display/memory.js";
import type { Panel } from "../display/panel.js";
import { type Charset, nameCharacter } from "../font/charset.js";
import { SPACE } from "../font/font.js";
import { DATA, maskOfPins, PIN } from "../parts/pins.js";
import type { Hint } from "./hints/hint.js";
import { isLowerCase, isPlain } from "./plain-text.js";
import { Suspect } from "./suspect.js";
import { TextPace } from "./text-pace.js";
import type { WiringFault } from "./wiring-faults.js";
import { widest, wiringFaults } from "./wiring-faults.js";
import { codesWritten, type WriteTally } from "./write-tally.js";

export interface Expectation {
  readonly text: string;
  /** Whether any frame showed it. */
  readonly met: boolean;
  readonly message: string;
}

/** What the hints may lean on. */
export interface Verdict {
  readonly isMet: boolean;
  readonly faults: readonly WiringFault[];
  /** The text was written, but with lower case for capitals. */
  readonly wasLowerCase: boolean;
  /** The digits that should show a character, where nothing else says why the text did not. */
  readonly unexplainedDigits: readonly number[];
}

/** With this many distinct characters, one text does not pass for another by chance. */
const DISTINCT_BEYOND_CHANCE = 6;

export class ExpectationCheck {
  private readonly charset: Charset;
  private readonly expected: number[];
  private readonly wanted: string;
  /** A character that the part has nothing like. */
  private readonly lacking: string | undefined;
  private readonly suspects: Suspect[];
  private readonly pace = new TextPace();
  private last: Frame | undefined;
  private isMet = false;
  private wasLowerCase = false;
  private hiddenBy: string | undefined;

  constructor(
    private readonly text: string,
    private readonly panel: Panel,
    private readonly tallies: readonly WriteTally[],
  ) {
    const { displays, rows, part } = panel;
    this.charset = displays[0].charset;
    const columns = (displays.length * DIGITS) / rows;
    const lines = splitRows(text).map((line) => this.charset.encode(line));
    // One long line may also run on through the rows.
    const width = lines.length === 1 ? columns * rows : columns;
    if (lines.length > rows || lines.some(({ codes }) => codes.length > width)) {
      const room = `${plural(rows, "row")} of ${columns} digits`;
      throw new HdlxError(`the expected text ${quote(text)} does not fit ${room}`);
    }
    this.expected = integers(columns * rows).map(
      (digit) => lines[Math.floor(digit / width)]?.codes[digit % width] ?? SPACE,
    );
    this.wanted = this.charset.decode(this.expected);
    const replaced = lines.flatMap((line) => line.replaced);
    this.lacking = replaced.find(({ replacement }) => replacement === "?")?.character;
    this.suspects = wiringFaults(part, displays.length).map(
      (fault) => new Suspect(fault, this.expected),
    );
  }

  see(frame: Frame): void {
    if (this.isMet || this.lacking) return;
    if (frame.text === this.wanted) this.seeWanted(frame);
    if (this.last?.codes.every((code, digit) => code === frame.codes[digit])) return;
    this.last = frame;
    this.pace.see(frame);
    this.wasLowerCase ||=
      frame.codes.some(isLowerCase) &&
      this.capitalsOf(frame.codes) === this.capitalsOf(this.expected);
    const isUntouched = (digit: number): boolean =>
      this.isBlank(frame.codes[digit]) ||
      this.tallies[Math.floor(digit / DIGITS)].writesAt[addressOfColumn(digit)] === 0;
    for (const suspect of this.suspects) suspect.see(frame, isUntouched);
  }

  /** Call once the frames are over. */
  verdict(): Verdict {
    const { isMet, wasLowerCase, expected } = this;
    const faults = this.culprits().map(({ fault }) => fault);
    const isExplained =
      isMet ||
      this.plainCause() !== undefined ||
      faults.length > 0 ||
      wasLowerCase ||
      this.isChanging();
    const unexplainedDigits = isExplained
      ? []
      : integers(expected.length).filter((digit) => expected[digit] !== SPACE);
    return { isMet, faults, wasLowerCase, unexplainedDigits };
  }

  finish(hints: readonly Hint[]): Expectation {
    const { text, isMet } = this;
    return {
      text,
      met: isMet,
      message: `${quote(text)} ${isMet ? "showed." : `never showed${this.explain(hints)}`}`,
    };
  }

  private seeWanted({ levels, cursors }: Frame): void {
    const isDark = this.expected.some((code, digit) => code !== SPACE && levels[digit] === 0);
    const isCovered = cursors.some((isOn, digit) => isOn && levels[digit] > 0);
    this.isMet = !isDark && !isCovered;
    this.hiddenBy = isDark ? "the digits were blanked" : "a cursor covered part of it";
  }

  private isBlank(code: number): boolean {
    return code === SPACE || code === logicOf(this.panel.part).clearedCode;
  }

  private capitalsOf(codes: readonly number[]): string {
    return this.charset.decode(codes.map((code) => (isLowerCase(code) ? code ^ PIN.D5 : code)));
  }

  private isChanging(): boolean {
    return this.pace.isChangingAt(this.panel.timeNs);
  }

  private plainCause(): string | undefined {
    if (this.lacking) return `the ${this.panel.part.name} has no ${nameCharacter(this.lacking)}`;
    return this.hiddenBy && `it was written, but ${this.hiddenBy}`;
  }

  private culprits(): Suspect[] {
    if (this.plainCause()) return [];
    const mayBeEarly =
      this.isChanging() && !this.pace.goesRound && codesWritten(this.tallies).every(isPlain);
    const fitting = this.suspects.filter(
      (suspect) =>
        suspect.match &&
        suspect.fitsWrites(this.tallies) &&
        !(mayBeEarly && this.mayBeChance(suspect)),
    );
    const faults = widest(fitting.map(({ fault }) => fault));
    return fitting.filter(({ fault }) => faults.includes(fault));
  }

  /** Plain text on its way to the expected one can look like a fault: a count does so often. */
  private mayBeChance({ fault, match }: Suspect): boolean {
    const differing = [...(match?.text ?? "")].filter(
      (char, digit) => char !== [...this.wanted][digit],
    );
    if (fault.kind === "module-dead" || /^\d+$/.test(differing.join(""))) return true;
    const altersData = (maskOfPins(fault.pins) & DATA) !== 0;
    return (
      altersData &&
      match !== this.last &&
      new Set(this.wanted.replaceAll(" ", "")).size < DISTINCT_BEYOND_CHANCE
    );
  }

  private explain(hints: readonly Hint[]): string {
    const plainCause = this.plainCause();
    if (plainCause) return `: ${plainCause}.`;

    const causesByFrame = new Map<Frame, Set<string>>();
    for (const { match, fault } of this.culprits()) {
      if (match)
        causesByFrame.set(
          match,
          (causesByFrame.get(match) ?? new Set<string>()).add(fault.message),
        );
    }
    const explained = [...causesByFrame].map(
      ([frame, causes]) => `${this.describe(frame)}: ${[...causes].join(", or ")}`,
    );
    const lowerCase = "it was written in lower case";
    if (this.wasLowerCase)
      return explained.length > 0
        ? `: ${lowerCase}. Or ${explained.join(". Or ")}.`
        : `: ${lowerCase}.`;
    if (explained.length > 0) return `, but ${explained.join(". Or ")}.`;

    const last = `. The last frame is ${quote(this.last?.text ?? "")}`;
    const longer = "try a longer --for, or a longer capture";
    if (this.isChanging()) return `${last}, and the text was still changing: ${longer}.`;
    if (hints.length > 0) return `${last}. A likely cause: ${hints[0].message}`;
    if (codesWritten(this.tallies).every((code) => this.isBlank(code)))
      return `. No text was written in ${formatNs(this.panel.timeNs)}: ${longer}.`;
    return `${last}, which no single wiring fault explains.`;
  }

  /** A code with no glyph looks like a space, so then the codes are given too. */
  private describe({ text, codes }: Frame): string {
    const isHidden = codes.some((code) => !this.charset.glyphs[code] && !this.isBlank(code));
    return `${quote(text)} did${isHidden ? `, from the codes ${shorten(codes.map((code) => hex(code)).join(" "))}` : ""}`;
  }
}
