import {
  checkChoice,
  checkNumber,
  checkOptions,
  checkText,
  checkWhole,
  listFrom,
} from "../common/arguments.js";
import { HdlxError } from "../common/errors.js";
import { DIGITS } from "../common/family.js";
import { integers } from "../common/lists.js";
import { plural, splitRows } from "../common/text.js";
import { dimsOnlyByBl, hasControlRegister } from "../display/logic.js";
import {
  addressOfColumn,
  attributesAt,
  BRIGHTNESS,
  BRIGHTNESS_SHIFT,
  DBD,
  DC,
  EFD,
  MB,
} from "../display/memory.js";
import { codesFrom } from "../display/text.js";
import type { Replacement } from "../font/charset.js";
import { SPACE } from "../font/font.js";
import { DATA } from "../parts/pins.js";
import { Bus } from "./bus.js";

export const ALIGNMENTS = ["left", "center", "right"] as const;
export type Alignment = (typeof ALIGNMENTS)[number];

export interface PrintOptions {
  readonly align?: Alignment;
}

function pad(codes: readonly number[], width: number, align: Alignment): number[] {
  const spare = width - codes.length;
  const before = { left: 0, center: Math.floor(spare / 2), right: spare }[align];
  return integers(width).map((column) => codes[column - before] ?? SPACE);
}

/** Text and settings in, legal bus cycles out. Digits count from 0, left to right, row by row. */
export class Driver extends Bus {
  /** The number of digits in a row. */
  get columns(): number {
    return (this.displays.length * DIGITS) / this.rows;
  }

  /** Fills the whole panel; a newline starts the next row. Throws if the text does not fit. */
  print(text: string, options: PrintOptions = {}): Replacement[] {
    checkText("the text", text);
    checkOptions(options);
    const { align = "left" } = options;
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
    const list = codesFrom(codes);
    this.checkDigits([first, first + Math.max(list.length - 1, 0)]);
    list.forEach((code, offset) => {
      const digit = first + offset;
      this.writeCharacter(Math.floor(digit / DIGITS), addressOfColumn(digit), code);
    });
  }

  /** Takes the part's nearest level, and returns it as a percentage. A Siemens part has any, by BL. */
  setBrightness(percent: number): number {
    checkNumber("the brightness, in percent,", percent, 0, 100);
    if (dimsOnlyByBl(this.part)) {
      this.pulseBl(percent / 100);
      return percent;
    }
    const distances = this.part.levels.map((level) => Math.abs(level * 100 - percent));
    const code = distances.indexOf(Math.min(...distances));
    this.changeAttributes(BRIGHTNESS | EFD, () => code << BRIGHTNESS_SHIFT);
    return Math.round(this.part.levels[code] * 100);
  }

  /** Shows a cursor on just these digits. */
  setCursor(digits: number | readonly number[]): void {
    const cursors = this.checkDigits([digits].flat());
    if (cursors.size === 0 && !this.pinout.has("CUE")) return;
    this.pinout.require("CUE", "show a cursor");
    this.changeAttributes(DC, (digit) => (cursors.has(digit) ? DC : 0));
    this.setPin("CUE", cursors.size > 0 ? 1 : 0);
  }

  /** Darkens the whole panel by BL, or a list of digits by MB and DBD; `false` undoes both. */
  blank(which: boolean | readonly number[] = true): void {
    const dark = this.checkDigits(
      typeof which === "boolean" ? [] : listFrom("the digits to blank", which),
    );
    if (dark.size > 0 && !hasControlRegister(this.part)) {
      throw new HdlxError(`the ${this.part.name} cannot blank single digits. Print spaces there`);
    }
    if (which !== true && !this.pinout.has("BL")) return;
    this.pinout.require("BL", "be blanked or dimmed");
    if (dark.size === 0) this.changeAttributes(MB | DBD, () => 0);
    else this.changeAttributes(MB | DBD | EFD, (digit) => (dark.has(digit) ? MB : MB | DBD));
    this.setPin("BL", which === true ? 0 : 1);
  }

  /** Back to spaces, brightness code 000, no cursor and nothing blanked. */
  clear(): void {
    const { pinout } = this;
    if (pinout.has("CUE")) this.setPin("CUE", 0);
    this.changeAttributes(DATA, () => 0);
    this.pulseBl(1);
    if (pinout.has("BL")) this.setPin("BL", 1);
    if (pinout.has("CLR")) this.pulseClear();
    else this.print("");
  }

  private checkDigits(digits: readonly number[]): Set<number> {
    for (const digit of digits) checkWhole("a column", digit, 0, this.columns * this.rows - 1);
    return new Set(digits);
  }

  /** Sets the bits in `mask` on every digit. The rest stay as last sent, by whichever method. */
  private changeAttributes(mask: number, bitsOf: (digit: number) => number): void {
    if (!this.pinout.has("CU")) return;
    for (const digit of integers(this.columns * this.rows)) {
      const [module, address] = [Math.floor(digit / DIGITS), addressOfColumn(digit)];
      const kept = attributesAt(this.sent[module], address) & ~mask;
      this.writeAttributes(module, address, kept | bitsOf(digit));
    }
  }
}
