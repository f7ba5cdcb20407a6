// Checks that a text showed, and if not, finds the wiring faults that would explain what did.

import { HdlxError } from "../common/errors.js";
import { DIGITS } from "../common/family.js";
import { integers } from "../common/lists.js";
import { plural, quote, splitRows } from "../common/text.js";
import type { Frame } from "../display/frame.js";
import { addressOfColumn } from "../display/memory.js";
import type { Panel } from "../display/panel.js";
import { type Charset, nameCharacter } from "../font/charset.js";
import { SPACE } from "../font/font.js";
import { PIN } from "../parts/pins.js";
import type { Hint } from "./hints/hint.js";
import { Mismatch, type StepSource } from "./mismatch.js";
import { isBlankCode, isLowerCase } from "./plain-text.js";
import { Suspect } from "./suspect.js";
import { TextPace } from "./text-pace.js";
import { widest, wiringFaults } from "./wiring-faults.js";
import type { WriteTally } from "./write-tally.js";

export interface Expectation {
  readonly text: string;
  /** Whether any frame showed it. */
  readonly met: boolean;
  readonly message: string;
}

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
      isBlankCode(frame.codes[digit], this.panel.part) ||
      this.tallies[Math.floor(digit / DIGITS)].writesAt[addressOfColumn(digit)] === 0;
    for (const suspect of this.suspects) suspect.see(frame, isUntouched);
  }

  /** Call once the frames are over. Undefined if the text showed. */
  mismatch(): Mismatch | undefined {
    if (this.isMet) return undefined;
    const { panel, tallies, expected, wanted, pace, last, wasLowerCase } = this;
    const fitting = this.suspects.filter((suspect) => suspect.match && suspect.fitsWrites(tallies));
    const faults = widest(fitting.map(({ fault }) => fault));
    const suspects = fitting.filter(({ fault }) => faults.includes(fault));
    const plainCause = this.plainCause();
    return new Mismatch({
      panel,
      tallies,
      expected,
      wanted,
      pace,
      last,
      suspects,
      wasLowerCase,
      plainCause,
    });
  }

  finish(mismatch: Mismatch | undefined, hints: readonly Hint[], source: StepSource): Expectation {
    const { text } = this;
    const outcome = mismatch ? `never showed${mismatch.explain(hints, source)}` : "showed.";
    return { text, met: !mismatch, message: `${quote(text)} ${outcome}` };
  }

  private seeWanted({ levels, cursors }: Frame): void {
    const isDark = this.expected.some((code, digit) => code !== SPACE && levels[digit] === 0);
    const isCovered = cursors.some((isOn, digit) => isOn && levels[digit] > 0);
    this.isMet = !isDark && !isCovered;
    this.hiddenBy = isDark ? "the digits were blanked" : "a cursor covered part of it";
  }

  private capitalsOf(codes: readonly number[]): string {
    return this.charset.decode(codes.map((code) => (isLowerCase(code) ? code ^ PIN.D5 : code)));
  }

  private plainCause(): string | undefined {
    if (this.lacking) return `the ${this.panel.part.name} has no ${nameCharacter(this.lacking)}`;
    return this.hiddenBy && `it was written, but ${this.hiddenBy}`;
  }
}
