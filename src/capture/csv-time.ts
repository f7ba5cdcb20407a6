// The time column of a CSV capture: its heading, its unit and its cells.
import { nsPerUnit, SECOND } from "../common/time.js";

/** So many nanoseconds, or one sample. */
export type TimeUnit = number | "sample";

export const UNIT_CHOICES = "s, ms, us, ns, ps or samples";

const ISO_TIME = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d:\d\d)(?:[.,](\d+))?\s*(Z|[+-]\d\d:?\d\d)?$/i;
const NUMBER = /^([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)\s*(\p{L}*)$/iu;
/** Seconds since 1970 leave a double no room for nanoseconds, so they are taken apart. */
const EPOCH_TIME = /^(\d{9,10})(?:\.(\d*))?$/;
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
  return isTime || (word.length > 2 && /^[ /,]/.test(rest)) ? unwrapped(rest) : undefined;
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

  constructor(private readonly unitNs: number) {}

  /** In nanoseconds, or NaN. */
  read(cell: string): number {
    if (cell.length > LONGEST_CELL) return Number.NaN;
    const iso = cell[4] === "-" && ISO_TIME.exec(cell);
    if (iso) {
      return this.sinceOrigin(Date.parse(`${iso[1]}T${iso[2]}${iso[4] ?? "Z"}`) / 1000, iso[3]);
    }
    const [, digits, ownUnit] = NUMBER.exec(cell.replace(",", ".").replace("−", "-")) ?? [];
    if (digits === undefined) return Number.NaN;
    this.hasUsedUnit ||= !ownUnit;
    const unitNs = ownUnit ? (nsPerUnit(ownUnit) ?? Number.NaN) : this.unitNs;
    const epoch = unitNs === SECOND && EPOCH_TIME.exec(digits);
    if (epoch) return this.sinceOrigin(Number(epoch[1]), epoch[2]);
    return Math.round(Number(digits) * unitNs * 1000) / 1000;
  }

  private sinceOrigin(seconds: number, fraction = ""): number {
    const ns = Number(`0.${fraction}0e9`);
    this.origin ??= [seconds, ns];
    return (seconds - this.origin[0]) * SECOND + ns - this.origin[1];
  }
}
