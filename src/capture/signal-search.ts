// Finds a capture's signals by a name from a board file, or by the usual spellings of a pin.
import { PIN_GROUPS, type PinName } from "../parts/pins.js";
import { type Bit, type Signal, splitRange } from "./capture.js";

export interface Match extends Bit {
  readonly signal: Signal;
  /** The full name of this bit. */
  readonly label: string;
}

const GROUP_NAMES = { D: "D|DATA|DB|DAT", A: "A|ADDR|ADDRESS|ADR|AD" };
const OTHER_NAMES: Partial<Record<PinName, string>> = {
  WR: "WR|WE|WRITE",
  CLR: "CLR|CLEAR",
  BL: "BL|BLANK",
  CE1: "CE1|CS1",
  CE2: "CE2|CS2",
};

const ANY_WIDTH = [31, 0] as const;

/** Case, spaces and underscores never tell two signals apart. */
const squeeze = (name: string): string => name.toUpperCase().replace(/[\s_]+/g, "");

export function describeSignal({ path, range }: Signal): string {
  if (!range) return path;
  return `${path}[${range[0] === range[1] ? range[0] : range.join(":")}]`;
}

function scalar(signal: Signal): Match[] {
  if (signal.range && signal.range[0] !== signal.range[1]) return [];
  return [{ signal, channel: signal.channel, position: 0, label: describeSignal(signal) }];
}

function bitOf(signal: Signal, index: number): Match[] {
  const { isNumeric, range = isNumeric ? ANY_WIDTH : undefined, channel, path } = signal;
  if (!range || index < Math.min(...range) || index > Math.max(...range)) return [];
  return [{ signal, channel, position: Math.abs(index - range[1]), label: `${path}[${index}]` }];
}

/**
 * The first search that finds anything. Aliases count once, and a signal hides its namesakes in
 * the scopes within its own, which are the same wire seen through a port.
 */
function firstFound(
  signals: readonly Signal[],
  searches: ((signal: Signal) => Match[])[],
): Match[] {
  for (const search of searches) {
    const matches = signals.flatMap(search).sort((a, b) => a.signal.depth - b.signal.depth);
    if (matches.length === 0) continue;
    const [{ signal: outer }] = matches;
    const scope = outer.path.slice(0, outer.path.length - outer.name.length);
    const isHidden = ({ depth, name, path }: Signal): boolean =>
      depth > outer.depth && name === outer.name && path.startsWith(scope);
    const distinct = new Map<string, Match>();
    for (const match of matches.filter(({ signal }) => !isHidden(signal))) {
      const key = `${match.channel} ${match.position}`;
      if (!distinct.has(key)) distinct.set(key, match);
    }
    return [...distinct.values()];
  }
  return [];
}

/** By path, name or the end of a path: as written, and then loosely. `D[3]` and `D3` are alike. */
export function findByName(signals: readonly Signal[], wire: string): Match[] {
  const indexed = splitRange(wire);
  const [, stem = "", digits] = /^(.*\D)(\d{1,9})$/s.exec(wire) ?? [];
  const search = (isNamed: (signal: Signal, name: string) => boolean) => (signal: Signal) => {
    if (isNamed(signal, wire)) return scalar(signal);
    return indexed.range && isNamed(signal, indexed.name) ? bitOf(signal, indexed.range[0]) : [];
  };
  const endsWith = (path: string, name: string): boolean => `.${path}`.endsWith(`.${name}`);
  const isLike = (signal: Signal, name: string): boolean =>
    endsWith(squeeze(signal.path), squeeze(name));
  // simavr dumps whole ports, so that PD7 is bit 7 of PORTD.
  const port = stem.replace(/^P([A-L])$/i, "PORT$1");
  // A channel that has only a number for a name is also ch0, which no one can take for a rail.
  const number = /^ch(?:annel)?[ _]?(\d+)$/i.exec(wire)?.[1];
  return firstFound(signals, [
    search(({ path }, name) => path === name),
    search(({ path }, name) => endsWith(path, name)),
    search(isLike),
    (signal) =>
      digits && (isLike(signal, stem) || isLike(signal, port)) ? bitOf(signal, Number(digits)) : [],
    (signal) =>
      indexed.range && isLike(signal, indexed.name + indexed.range[0]) ? scalar(signal) : [],
    (signal) => (signal.name === number ? scalar(signal) : []),
  ]);
}

/** `WR`, `/WR`, `nWR`, `~{WR}`, `WR_N`, `WR#`; or, if `isLoose`, one word of `LEFT_WR_N`. */
function spelling(names: string, isLoose: boolean): RegExp {
  const core = `(?:N|NOT)?[ _]?(?:${names})(?:[ _]?(?:N|B|L|BAR))?`;
  const edge = "[^A-Z\\d]";
  return new RegExp(
    isLoose ? `(?:^|${edge})${core}(?:$|${edge})` : `^${edge}{0,3}${core}${edge}{0,3}$`,
    "i",
  );
}

/**
 * By the pin's usual spellings, or with `isLoose` by any name that has one of them as a word. A plain
 * CE or CS is active low, and so is `lowEnable`.
 */
export function findPin(
  signals: readonly Signal[],
  pin: PinName,
  isLoose: boolean,
  lowEnable: PinName = "CE1",
): Match[] {
  const group = PIN_GROUPS.D.includes(pin) ? "D" : PIN_GROUPS.A.includes(pin) ? "A" : undefined;
  const index = Number(pin.slice(1));
  const names = group
    ? `(?:${GROUP_NAMES[group]})[ _]?${index}`
    : (OTHER_NAMES[pin] ?? pin) + (pin === lowEnable ? "|CE|CS" : "");
  // Loosely, CS and WE are too often another chip's, and one letter could be anything.
  const looseNames = pin === "WR" ? "(?:WR|WRITE)\\d*" : names.replace(/\|CS\d?\b/g, "");
  const own = spelling(isLoose ? looseNames : names, isLoose);
  const whole =
    group && spelling(isLoose ? GROUP_NAMES[group].slice(2) : GROUP_NAMES[group], isLoose);
  const search = (signal: Signal): Match[] => {
    if (signal.isAlias) return [];
    if (own.test(signal.name)) {
      // Every bit of a bus of chip enables or write strobes is a candidate.
      const [first = 0, last = 0] = signal.range ?? [];
      if (first === last) return scalar(signal);
      return group || isLoose ? [] : [first, last].flatMap((bit) => bitOf(signal, bit));
    }
    return whole?.test(signal.name) ? bitOf(signal, index) : [];
  };
  // A column of numbers beside the single lines only repeats them.
  return firstFound(signals, [(signal) => (signal.isNumeric ? [] : search(signal)), search]);
}
