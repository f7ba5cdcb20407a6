// Names the wiring fault that turns the text someone expected into the text that showed.
import { HdlxError } from "../common/errors.js";
import { DIGITS } from "../common/family.js";
import { integers } from "../common/lists.js";
import { plural, quote, splitRows } from "../common/text.js";
import type { Frame } from "../display/frame.js";
import type { Panel } from "../display/panel.js";
import type { Charset } from "../font/charset.js";
import { SPACE } from "../font/font.js";
import { PIN_GROUPS } from "../parts/pins.js";

export interface Expectation {
  readonly text: string;
  /** Whether any frame showed it. */
  readonly met: boolean;
  readonly message: string;
}

/** A fault, as the codes that each digit could then hold. */
interface Suspect {
  readonly cause: string;
  readonly outcomes: (expected: readonly number[], digit: number) => number[];
}

/** How many of the first frames are kept for the diagnosis, beside the last. */
const MOST_FRAMES_KEPT = 200;

const BITS = integers(PIN_GROUPS.D.length);

function moving(cause: string, from: (digit: number, count: number) => number): Suspect {
  return { cause, outcomes: (expected, digit) => [expected[from(digit, expected.length)]] };
}

/** A space may never have been written, and is then as the clear left it. */
function altering(cause: string, alter: (code: number) => number): Suspect {
  const outcomesOf = (code: number): number[] =>
    code === SPACE ? [code, alter(code)] : [alter(code)];
  return { cause, outcomes: (expected, digit) => outcomesOf(expected[digit]) };
}

function swapBits(value: number, a: number, b: number): number {
  return ((value >> a) ^ (value >> b)) & 1 ? value ^ (1 << a) ^ (1 << b) : value;
}

function swapped(a: number, b: number): Suspect {
  const note = a === 4 && b === 6 ? " (pins 15, 16 and 17 of a 2416 are D6, D5 and D4)" : "";
  return altering(`D${a} and D${b} are swapped${note}`, (code) => swapBits(code, a, b));
}

/** Columns count against addresses, so a line stuck low leaves the columns with that bit set. */
function stuckAddress(bit: number, isHigh: boolean): Suspect {
  return {
    cause: `A${bit} is stuck ${isHigh ? "high" : "low"}`,
    outcomes: (expected, digit) =>
      ((digit >> bit) & 1) === Number(isHigh)
        ? [SPACE]
        : [expected[digit], expected[digit ^ (1 << bit)]],
  };
}

const SUSPECTS: readonly Suspect[] = [
  moving("the digits are reversed: address 0 is the rightmost digit", (digit) => digit ^ 3),
  moving("the digits and the modules are both reversed", (digit, count) => count - 1 - digit),
  moving("the modules are in reverse order", (digit, count) => (count - 1 - digit) ^ 3),
  moving("A0 and A1 are swapped", (digit) => swapBits(digit, 0, 1)),
  ...BITS.flatMap((a) => BITS.slice(a + 1).map((b) => swapped(a, b))),
  altering("D0 to D6 are in reverse order", (code) =>
    [0, 1, 2].reduce((value, bit) => swapBits(value, bit, 6 - bit), code),
  ),
  ...BITS.flatMap((bit) => [
    altering(`D${bit} is stuck low`, (code) => code & ~(1 << bit)),
    altering(`D${bit} is stuck high`, (code) => code | (1 << bit)),
  ]),
  ...[0, 1].flatMap((bit) => [stuckAddress(bit, false), stuckAddress(bit, true)]),
];

export class ExpectationCheck {
  private readonly charset: Charset;
  private readonly expected: number[];
  private readonly wanted: string;
  private readonly kept: Frame[] = [];
  private isMet = false;
  private wasInMemory = false;

  constructor(
    private readonly text: string,
    { displays, rows }: Panel,
  ) {
    this.charset = displays[0].charset;
    const columns = (displays.length * DIGITS) / rows;
    const lines = splitRows(text).map((line) => this.charset.encode(line).codes);
    // One long line may also run on through the rows.
    const width = lines.length === 1 ? columns * rows : columns;
    if (lines.length > rows || lines.some((line) => line.length > width)) {
      const room = `${plural(rows, "row")} of ${columns} digits`;
      throw new HdlxError(`the expected text ${quote(text)} does not fit ${room}`);
    }
    this.expected = integers(columns * rows).map(
      (digit) => lines[Math.floor(digit / width)]?.[digit % width] ?? SPACE,
    );
    this.wanted = this.charset.decode(this.expected);
  }

  see(frame: Frame): void {
    if (this.isMet) return;
    this.kept[Math.min(this.kept.length, MOST_FRAMES_KEPT)] = frame;
    if (frame.text !== this.wanted) return;
    this.wasInMemory = true;
    const isSeen = (code: number, digit: number): boolean =>
      code === SPACE || frame.levels[digit] > 0;
    this.isMet = this.expected.every(isSeen);
  }

  finish(): Expectation {
    const { text } = this;
    if (this.isMet) return { text, met: true, message: `${quote(text)} showed.` };
    return { text, met: false, message: `${quote(text)} never showed${this.diagnose()}` };
  }

  private diagnose(): string {
    if (this.wasInMemory) return ": it was written, but the digits were blanked.";
    const { expected, charset } = this;
    for (const frame of this.kept.toReversed().filter(({ text }) => text.trim() !== "")) {
      const shown = Array.from(frame.codes, (code) => charset.decode([code]));
      const causes = SUSPECTS.filter(({ outcomes }) =>
        shown.every((char, digit) =>
          outcomes(expected, digit).some((code) => charset.decode([code]) === char),
        ),
      ).map(({ cause }) => cause);
      // On one module the first two suspects are the same fault.
      if (causes[0] === SUSPECTS[0].cause && expected.length === DIGITS) causes.splice(1, 1);
      if (causes.length > 0) return `, but ${quote(frame.text)} did: ${causes.join(", or ")}.`;
    }
    const last = quote(this.kept.at(-1)?.text ?? "");
    return `. The last frame is ${last}, which no single wiring fault explains.`;
  }
}
