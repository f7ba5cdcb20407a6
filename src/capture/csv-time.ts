// The time column of a CSV capture: its heading, its unit and its cells.
import { nsPerUnit, SECOND } from "../common/time.js";

/** So many nanoseconds, or one sample. */
export type TimeUnit = number | "sample";

export const UNIT_CHOICES = "s, ms, us, ns, ps or samples";

const CLOCK_TIME =
  /^(?:(\d{4}-\d\d-\d\d)[T ])?(\d\d:\d\d:\d\d)(?:[.,](\d+))?\s*(Z|[+-]\d\d:?\d\d)?$/i;
const NUMBER = /^([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)\s*(\p{L}*)$/iu;
/** Times since 1970 leave a double no room for nanoseconds, so they are taken apart. By unit. */
const EPOCH_TIMES = new Map(
  [0, 3, 6, 9].map((places) => [
    SECOND / 10 ** places,
    new RegExp(`^(\\d{9,10})(\\d{${places}})(?:\\.(\\d*))?$`),
  ]),
);
/** These say where the times start from, and are no unit. */
const ORIGIN =
  /^(?:utc|gmt|local|iso.*|rel(?:ative)?|abs(?:olute)?|elapsed|(?:since|from|relative) .*)$/i;
const LONGEST_CELL = 64;

const SAMPLES = /^(?:samples?|sa|smpl?s?|ticks?)[ _]?(?:number|num|no\.?|nr\.?|index|count|#)?$/i;
const TIME_WORD = /^(?:(?:elapsed|abs(?:olute)?|rel(?:ative)?|sample)[ _]?)?time(?:[ _]?stamp)?/i;

const unwrapped = (text: string): string =>
  text
    .replace(/^[\s_/,:.-]*[[({<]?\s*(?:in[ _]|units?: ?)?/i, "")
    .replace(/[\])}>]$/, "")
    .trim();

/** `ns`, `[usec]` or `Sample #`. */
export function unitNamed(text: string): TimeUnit | undefined {
  const word = unwrapped(text);
  return SAMPLES.test(word) ? "sample" : nsPerUnit(word);
}

/** What a heading gives as its unit, known or not: "" for none. Undefined if it is not a time's. */
export function unitOfHeading(text: string): string | undefined {
  if (text.length > LONGEST_CELL) return undefined;
  const heading = text.replace("（", "(").replace("）", ")");
  const word = TIME_WORD.exec(heading)?.[0] ?? /^t\b|^t_/i.exec(heading)?.[0];
  const rest = heading.slice(word?.length);
  const isBracketed = /[[(].*[\])]$/.test(heading);
  if (word === undefined) {
    // "nanoseconds" or "Zeit [µs]", but not a signal named S or TICK.
    const unit = heading.slice(Math.max(0, heading.search(/[[(]/)));
    const isPlain = isBracketed || /^sample|second/i.test(heading);
    return isPlain && unitNamed(unit) ? unwrapped(unit) : undefined;
  }
  // "Time (jiffies)" is a time's heading, and "Timer" and "T_CS" are not.
  const isTime = rest === "" || unitNamed(rest) || /^\s*[[(]/.test(rest);
  if (!isTime && !(word.length > 2 && /^[ /,]/.test(rest))) return undefined;
  const unit = unwrapped(/[[(][^[(]*[\])]$/.exec(rest)?.[0] ?? rest);
  return ORIGIN.test(unit) ? "" : unit;
}

/**
 * sigrok counts in the largest unit that is no longer than a sample. Before 0.6 it also rounds the
 * sample period down to a whole number of them.
 */
export function sigrokUnitNs(rateHz: number, isRounded: boolean): number {
  let unitsPerSecond = 1;
  while (unitsPerSecond < rateHz) unitsPerSecond *= 1000;
  return SECOND / (isRounded ? rateHz * Math.floor(unitsPerSecond / rateHz) : unitsPerSecond);
}

/** Clock times count from the first row; plain numbers stand as they are. */
export class TimeReader {
  /** Whether any cell has relied on the column's unit. */
  hasUsedUnit = false;

  private origin: [seconds: number, ns: number] | undefined;

  /** With `isGrouped` a comma separates thousands; without, it is the decimal point. */
  constructor(
    private readonly unitNs: number,
    private readonly isGrouped = false,
  ) {}

  readAll(cells: readonly string[]): number[] {
    return cells.map((cell) => this.read(cell));
  }

  /** In nanoseconds, or NaN. */
  read(cell: string): number {
    if (cell.length > LONGEST_CELL) return Number.NaN;
    const clock = (cell[4] === "-" || cell[2] === ":") && CLOCK_TIME.exec(cell);
    if (clock) {
      const [, date = "1970-01-01", time, fraction, zone = "Z"] = clock;
      return this.sinceOrigin(Date.parse(`${date}T${time}${zone}`) / 1000, fraction);
    }
    const [, digits, ownUnit] =
      NUMBER.exec(cell.replace(/,/g, this.isGrouped ? "" : ".").replace("−", "-")) ?? [];
    if (digits === undefined) return Number.NaN;
    this.hasUsedUnit ||= !ownUnit;
    const unitNs = ownUnit ? (nsPerUnit(ownUnit) ?? Number.NaN) : this.unitNs;
    const epoch = digits.length > 8 && EPOCH_TIMES.get(unitNs)?.exec(digits);
    if (epoch) return this.sinceOrigin(Number(epoch[1]), epoch[2] + (epoch[3] ?? ""));
    return Math.round(Number(digits) * unitNs * 1000) / 1000;
  }

  private sinceOrigin(seconds: number, fraction = ""): number {
    const ns = Number(`0.${fraction}0e9`);
    this.origin ??= [seconds, ns];
    return (seconds - this.origin[0]) * SECOND + ns - this.origin[1];
  }
}
