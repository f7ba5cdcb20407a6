import { checkChoice, checkWhole } from "../common/arguments.js";
import { HdlxError } from "../common/errors.js";
import { DIGITS } from "../common/family.js";
import { integers } from "../common/lists.js";
import { plural, splitRows } from "../common/text.js";
import { hasControlRegister } from "../display/logic.js";
import { addressOfColumn } from "../display/memory.js";
import { controlWord } from "../display/registers.js";
import type { Replacement } from "../font/charset.js";
import { SPACE } from "../font/font.js";
import { Bus } from "./bus.js";

export const ALIGNMENTS = ["left", "center", "right"] as const;
export type Alignment = (typeof ALIGNMENTS)[number];

function pad(codes: readonly number[], width: number, align: Alignment): number[] {
  const spare = width - codes.length;
  const before = { left: 0, center: Math.floor(spare / 2), right: spare }[align];
  return integers(width).map((column) => codes[column - before] ?? SPACE);
}

/** Text and settings in, legal bus cycles out. Digits count from 0, left to right, row by row. */
export class Driver extends Bus {
  private brightnessCode = 0;
  private cursors = new Set<number>();
  private darkDigits = new Set<number>();

  /** The number of digits in a row. */
  get columns(): number {
    return (this.displays.length * DIGITS) / this.rows;
  }

  /** Fills the whole panel; a newline starts the next row. Throws if the text does not fit. */
  print(text: string, { align = "left" }: { readonly align?: Alignment } = {}): Replacement[] {
    checkChoice("the alignment", align, ALIGNMENTS);
    const lines = splitRows(text).map((line) => this.displays[0].charset.encode(line));
    if (lines.length > this.rows) {
      const rows = `${plural(lines.length, "line")} but the panel has ${plural(this.rows, "row")}`;
      throw new HdlxError(`the text has ${rows}`);
    }
    const longest = Math.max(...lines.map(({ codes }) => codes.length));
    if (longest > this.columns) {
      const room = `${plural(longest, "digit")} but a row has ${this.columns}`;
      throw new HdlxError(
        `the text needs ${room}. Use ${Math.ceil(longest / DIGITS)} modules, or scroll it`,
      );
    }
    this.write(
      integers(this.rows).flatMap((row) => pad(lines[row]?.codes ?? [], this.columns, align)),
    );
    return lines.flatMap(({ replaced }) => replaced);
  }

  /** Writes codes from digit `first` on, and leaves the other digits alone. */
  write(codes: readonly number[], first = 0): void {
    this.checkDigits([first, first + Math.max(codes.length - 1, 0)]);
    codes.forEach((code, offset) => {
      const digit = first + offset;
      this.writeCharacter(Math.floor(digit / DIGITS), addressOfColumn(digit), code);
    });
  }

  /** Takes the part's nearest level, and returns it as a percentage. */
  setBrightness(percent: number): number {
    if (!(percent >= 0 && percent <= 100)) {
      throw new HdlxError(`the brightness must be from 0 to 100 percent, not ${percent}`);
    }
    const distances = this.part.levels.map((level) => Math.abs(level * 100 - percent));
    this.brightnessCode = distances.indexOf(Math.min(...distances));
    this.storeAttributes();
    return Math.round(this.part.levels[this.brightnessCode] * 100);
  }

  /** Shows a cursor on just these digits. */
  setCursor(digits: number | readonly number[]): void {
    this.cursors = this.checkDigits([digits].flat());
    this.storeAttributes();
    this.setPin("CUE", this.cursors.size > 0 ? 1 : 0);
  }

  /** Darkens the whole panel by BL, or a list of digits by MB and DBD; `false` undoes both. */
  blank(which: boolean | readonly number[] = true): void {
    const digits = this.checkDigits(typeof which === "boolean" ? [] : which);
    if (digits.size > 0 && !hasControlRegister(this.part)) {
      throw new HdlxError(`the ${this.part.name} cannot blank single digits. Print spaces there`);
    }
    this.darkDigits = digits;
    this.storeAttributes();
    this.setPin("BL", which === true ? 0 : 1);
  }

  /** Back to spaces, brightness code 000, no cursor and nothing blanked. */
  clear(): void {
    this.brightnessCode = 0;
    this.cursors.clear();
    this.setPin("CUE", 0);
    this.blank(false);
    this.pulseClear();
  }

  private checkDigits(digits: readonly number[]): Set<number> {
    for (const digit of digits) checkWhole("a column", digit, 0, this.columns * this.rows - 1);
    return new Set(digits);
  }

  private storeAttributes(): void {
    const masterBlank = this.darkDigits.size > 0;
    for (const digit of integers(this.columns * this.rows)) {
      const word = controlWord({
        cursor: this.cursors.has(digit),
        blankDisable: masterBlank && !this.darkDigits.has(digit),
        masterBlank,
        brightnessCode: this.brightnessCode,
      });
      this.writeAttributes(Math.floor(digit / DIGITS), addressOfColumn(digit), word);
    }
  }
}
