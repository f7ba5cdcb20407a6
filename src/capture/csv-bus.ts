// A bus in one column of a CSV capture, as numbers in binary, decimal or hex.
import { listAll, plural, quote } from "../common/text.js";
import { plainNumber } from "./csv-cells.js";

export type Base = "binary" | "decimal" | "hex";

/** The digits of each base, with the marks that are not proof of it: b1 and d5 are hex too. */
const DIGITS: Record<Base, RegExp> = {
  binary: /^(?:0?b)?([01xz]+)b?$/,
  decimal: /^d?(\d+)$/,
  hex: /^([\da-f]+)$/,
};
const SURE_MARKS: readonly [RegExp, Base][] = [
  [/^(?:0x|h|\$|#|&h|\d*'h)(.+)$/, "hex"],
  [/^(.+)h$/, "hex"],
  [/^(?:%|\d*'b|0b(?=...))(.+)$/, "binary"],
  [/^\d*'d(.+)$/, "decimal"],
];
const BASES = ["binary", "decimal", "hex"] as const;
const STATED_BASE = /[[( _](hex(?:adecimal)?|bin(?:ary)?|dec(?:imal)?)[\])]?$/i;
const LONGEST_CELL = 1100;

/** Splits `Data (hex)` into a name and a base. */
export function splitBase(heading: string): { name: string; base?: Base } {
  const match = STATED_BASE.exec(heading);
  const name = heading.slice(0, match?.index).trim();
  if (!match || name === "") return { name: heading };
  return { name, base: BASES.find((base) => base.startsWith(match[1].slice(0, 3).toLowerCase())) };
}

/** A cell's bits from the highest that is not 0, as 0, 1, x and z. Undefined if it is no number. */
function bitsOf(cell: string, columnBase: Base): string | undefined {
  if (cell.length > LONGEST_CELL) return undefined;
  const text = plainNumber(cell.toLowerCase().replace(/[_\s]/g, ""));
  const [mark, base] = SURE_MARKS.find(([mark]) => mark.test(text)) ?? [/^(.*)$/, columnBase];
  const bare = text.replace(mark, "$1");
  if (/^[xz]+$/.test(bare)) return "x";
  const digits = DIGITS[base].exec(bare)?.[1];
  if (digits === undefined) return undefined;
  const bits =
    base === "binary" ? digits : BigInt(base === "hex" ? `0x${digits}` : digits).toString(2);
  return bits.replace(/^0+(?=[01])/, "");
}

export const isNumber = (cell: string): boolean =>
  BASES.some((base) => bitsOf(cell, base) !== undefined);

/** Finds the base by ruling out those in which some value is no number, or is too wide. */
export class BusColumn {
  private fitting: readonly Base[];
  /** Chosen at the first value that the bases still in the running read differently. */
  private chosen: Base | undefined;
  private longest = 0;
  private isPadded = false;
  private last = { cell: "", bits: "" };

  constructor(
    private readonly heading: string,
    private readonly width: number | undefined,
    private readonly stated: Base | undefined,
    firstCells: readonly string[],
  ) {
    this.fitting = stated ? [stated] : BASES;
    for (const cell of new Set(firstCells)) this.narrow(cell);
  }

  /** A value's bits, highest first. Undefined if it cannot be read: see `faultOf`. */
  read(cell: string): string | undefined {
    if (cell === this.last.cell) return this.last.bits;
    this.narrow(cell);
    if (!this.chosen && new Set(this.fitting.map((base) => this.bitsIn(cell, base))).size > 1) {
      this.chosen = this.likeliest();
    }
    const bits = this.bitsIn(cell, this.chosen ?? this.fitting[0]);
    if (bits !== undefined) this.last = { cell, bits };
    return bits;
  }

  faultOf(cell: string): string {
    const { heading, width, stated, chosen } = this;
    const bases = chosen ? [chosen] : this.fitting;
    const value = `${quote(cell)} under ${quote(heading)}`;
    const advice = stated
      ? "Mend the value or the heading"
      : `If it is right, ${this.advice("hex")}`;
    if (!bases.some((base) => bitsOf(cell, base) !== undefined)) {
      return `${value} is not a ${bases.join(" or ")} number. ${advice}`;
    }
    const reading = bases.length === 1 ? ` as ${bases[0]}` : "";
    return `${value} does not fit ${plural(width ?? 0, "bit")}${reading}. Check the width and base`;
  }

  /** Owns up to a guess, if the whole column has left one. */
  notices(): string[] {
    const others = this.fitting.filter((base) => base !== this.chosen);
    if (!this.chosen || others.length === 0) return [];
    const guess = `taking ${quote(this.heading)} as ${this.chosen}, though ${listAll(others)} would fit too`;
    return [`${guess}. To choose, ${this.advice(others.at(-1))}`];
  }

  private advice(base: Base | undefined): string {
    return `write the base in the heading, as in ${quote(`${this.heading} (${base})`)}`;
  }

  private bitsIn(cell: string, base: Base): string | undefined {
    const bits = bitsOf(cell, base);
    return bits && bits.length <= (this.width ?? bits.length) ? bits : undefined;
  }

  /** A cell that no base can read is refused in its turn, and says nothing of the others. */
  private narrow(cell: string): void {
    const fitting = this.fitting.filter((base) => this.bitsIn(cell, base) !== undefined);
    if (fitting.length === 0) return;
    this.fitting = fitting;
    this.longest = Math.max(this.longest, cell.length);
    this.isPadded ||= /^0\d/.test(cell);
  }

  /** Decimal is seldom padded with zeros, and 100, 101, 110 and 111 are letters in it. */
  private likeliest(): Base {
    const isDecimalLikely =
      !this.isPadded && (this.longest === 3 || !this.fitting.includes("binary"));
    const order: readonly Base[] = isDecimalLikely
      ? ["decimal", "binary", "hex"]
      : ["binary", "hex", "decimal"];
    return order.find((base) => this.fitting.includes(base)) ?? this.fitting[0];
  }
}
