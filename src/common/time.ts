import { checkNumber, misuse } from "./arguments.js";
import { HdlxError } from "./errors.js";
import { roundTo } from "./numbers.js";
import { quote } from "./text.js";

export const MICROSECOND = 1e3;
export const MILLISECOND = 1e6;
export const SECOND = 1e9;

/** Earlier than any real time. Finite, so that saved state survives JSON. */
export const NEVER = -1e30;

/** The spellings of each unit. Greek mu stands for the micro sign too. */
const UNITS: readonly [spellings: RegExp, ns: number][] = [
  [/^(?:fs|(?:f|femto)sec(?:ond)?s?|femtos)$/, 1e-6],
  [/^(?:ps|(?:p|pico)sec(?:ond)?s?|picos)$/, 1e-3],
  [/^(?:ns|(?:n|nano)sec(?:ond)?s?|nanos)$/, 1],
  [/^(?:[uμ]s|(?:[uμ]|micro)sec(?:ond)?s?|micros)$/, MICROSECOND],
  [/^(?:ms|(?:m|milli)sec(?:ond)?s?|millis)$/, MILLISECOND],
  [/^(?:s|sec(?:ond)?s?)$/, SECOND],
  [/^min(?:ute)?s?$/, 60 * SECOND],
  [/^(?:h|hrs?|hours?)$/, 3600 * SECOND],
];

export function nsPerUnit(unit: string): number | undefined {
  const word = unit
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[\s.-]/g, "");
  return UNITS.find(([spellings]) => spellings.test(word))?.[1];
}

/** `75 ns`, `9.999 µs`, `4 ms`: the unit suits the size, and no nanosecond is rounded away. */
export function formatNs(ns: number): string {
  const size = Math.abs(ns);
  if (size < MICROSECOND) return `${roundTo(ns, 3)} ns`;
  if (size < MILLISECOND) return `${roundTo(ns / MICROSECOND, 3)} µs`;
  if (size < SECOND) return `${roundTo(ns / MILLISECOND, 6)} ms`;
  return `${roundTo(ns / SECOND, 9)} s`;
}

/** Reads `5s`, `250 ms` or `1.5min` as nanoseconds. */
export function parseDuration(text: string): number {
  const match = /^(\d+(?:\.\d*)?|\.\d+)\s*(\S+)$/.exec(text.trim());
  const ns = match ? Number(match[1]) * (nsPerUnit(match[2]) ?? 0) : 0;
  if (ns > 0 && ns <= Number.MAX_SAFE_INTEGER) return ns;
  throw new HdlxError(`${quote(text)} is not a length of time. Write it as 5s, 250ms or 100us`);
}

const RATE =
  /^(\d+(?:\.\d+)?(?:e[+-]?\d+)?)\s*([kmg]?)(?:hz|sps|(?:s|sa|samples?)\/s(?:ec(?:ond)?)?)?$/i;

/** Reads `24 MHz`, `2e+07Hz`, `50 MSa/s` or `1000` as samples a second. Undefined for all else. */
export function parseRate(text: string): number | undefined {
  const [, digits, prefix = ""] = RATE.exec(text.trim()) ?? [];
  const rate = Number(digits) * 1000 ** ["", "k", "m", "g"].indexOf(prefix.toLowerCase());
  // 1.001 kHz is a whole number of hertz, but not quite so as a product of doubles.
  return rate > 0 && Number.isFinite(rate) ? Number(rate.toPrecision(15)) : undefined;
}

export function checkWait(ns: number): void {
  if (!(ns >= 0 && Number.isFinite(ns))) throw misuse("the time to wait", "0 ns or more", ns);
}

export function checkTimeOrder(timeNs: number, lastNs: number): void {
  checkNumber("the time, in ns,", timeNs);
  if (timeNs >= lastNs) return;
  const times = `${formatNs(timeNs)} does not follow ${formatNs(lastNs)}`;
  throw new HdlxError(`steps must come in time order, and ${times}`);
}
