// From "I sent this and it shows that" to the wiring faults that would do so.

import { checkObject, checkText, checkWhole, listFrom } from "../common/arguments.js";
import { HdlxError } from "../common/errors.js";
import { DIGITS } from "../common/family.js";
import { integers } from "../common/lists.js";
import { listAll } from "../common/text.js";
import type { TextOptions } from "../display/text.js";
import { partAndFont } from "../display/text.js";
import { type Charset, charsetOf, nameCharacter } from "../font/charset.js";
import { SPACE } from "../font/font.js";
import { ROM } from "../font/rom.js";
import { getPart } from "../parts/catalogue.js";
import type { Part } from "../parts/part.js";
import type { PinName } from "../parts/pins.js";
import { DATA, LINES, PIN } from "../parts/pins.js";
import { checklistFor, withPinNumber } from "./checklist.js";
import { nextText } from "./next-text.js";
import type { Seen, Sighting } from "./sighting.js";
import { FIT, fitOf, UNNAMED } from "./sighting.js";
import type { FaultKind, WiringFault } from "./wiring-faults.js";
import { NO_WRITES, together, widest, wiringFaults } from "./wiring-faults.js";

export interface Trial {
  readonly sent: string;
  /** `?` stands for a digit that cannot be named. */
  readonly shows: string;
}

export interface Cause {
  readonly kind: FaultKind | "lower-case";
  readonly pins: readonly PinName[];
  readonly message: string;
}

export interface Diagnosis {
  /** The likeliest first. Empty if the display is right, or if nothing fits. */
  readonly causes: Cause[];
  /** The text that best tells the causes apart, if any does. */
  readonly tryNext: string | null;
}

const MOST_DIGITS = 64;
const MOST_TRIALS = 100;
const MOST_PAIRS_LISTED = 40;

/** A fault can turn LL into two backslashes, so only `\x41` is an escape here. */
const literal = (text: string): string => text.replace(/\\(?!x[0-7][\da-f])/gi, "\\\\");

function seenIn(shows: string, charset: Charset): Seen {
  return shows.split(UNNAMED).flatMap((piece, at) => {
    const { codes, replaced } = charset.encode(literal(piece));
    const lacking = replaced.find(
      ({ character, replacement }) => replacement !== character.toUpperCase(),
    );
    if (lacking) {
      throw new HdlxError(
        `the display cannot show ${nameCharacter(lacking.character)}. Write ${UNNAMED} for a digit that you cannot name`,
      );
    }
    return [...(at > 0 ? [undefined] : []), ...codes.map((code) => charset.decode([code]))];
  });
}

function sightingsOf(trials: readonly Trial[], charset: Charset): Sighting[] {
  const dots = charsetOf(ROM, getPart().family);
  const read = trials.map((trial) => {
    checkObject("a trial", trial);
    checkText("the text sent", trial.sent);
    checkText("the text that shows", trial.shows);
    const folded = charset.encode(literal(trial.sent)).codes;
    const raw = dots.encode(literal(trial.sent)).codes;
    const mayBeRaw = raw.length === folded.length && raw.some((code) => !charset.glyphs[code]);
    return { readings: mayBeRaw ? [folded, raw] : [folded], seen: seenIn(trial.shows, charset) };
  });
  const longest = Math.max(
    1,
    ...read.flatMap(({ readings, seen }) => [readings[0].length, seen.length]),
  );
  if (longest > MOST_DIGITS)
    throw new HdlxError(
      `a text of ${longest} digits is over the limit of ${MOST_DIGITS}. Send a shorter one`,
    );
  const digits = integers(DIGITS * Math.ceil(longest / DIGITS));
  const padded = read.map(({ readings, seen }) => ({
    readings: readings.map((codes) => digits.map((digit) => codes[digit] ?? SPACE)),
    seen: digits.map((digit) => (digit < seen.length ? seen[digit] : " ")),
  }));
  return padded.map((sighting, at) => ({ ...sighting, before: padded[at - 1]?.seen }));
}

/** Two orders of one pair, and some pairs of pairs, do the same thing. */
function distinct(faults: readonly WiringFault[], modules: number): WiringFault[] {
  const effectOf = (fault: WiringFault): string =>
    String([
      integers(LINES + 1).map((lines) => fault.lines(lines, 0)),
      integers(modules).map(fault.modules).join(";"),
    ]);
  const effects = faults.map(effectOf);
  return faults.filter((_, at) => effects.indexOf(effects[at]) === at);
}

function causeOf(fault: WiringFault, part: Part, isDark: boolean): Cause {
  const { kind, pins, message } = fault;
  if (kind === "no-writes") return { kind, ...checklistFor(part, isDark) };
  const check =
    pins.length > 0
      ? listAll(pins.map((pin) => withPinNumber(pin, part)))
      : "the wires that select each module";
  return { kind, pins, message: `${message[0].toUpperCase()}${message.slice(1)}. Check ${check}.` };
}

/** The pins that are out of order on the package are the ones that people most often cross. */
const isUsualSlip = ({ kind, pins }: WiringFault, part: Part): boolean =>
  kind === "swapped" &&
  pins.every((pin) => PIN[pin] & DATA) &&
  part.pins.indexOf(pins[0]) > part.pins.indexOf(pins[1]);

/** A module that takes no writes fits anything loosely, which says less than any good fit. */
const isVague = ({ kind }: WiringFault): boolean => kind === "no-writes" || kind === "module-dead";

function faultsThatFit(
  sightings: readonly Sighting[],
  part: Part,
  charset: Charset,
): WiringFault[] {
  const modules = sightings[0].seen.length / DIGITS;
  const ranked = (faults: readonly WiringFault[]): { fault: WiringFault; fit: number }[] =>
    faults
      .map((fault) => ({ fault, fit: fitOf(fault, sightings, charset) }))
      .filter(({ fit }) => fit !== FIT.none)
      .sort(
        (a, b) =>
          b.fit - a.fit || Number(isUsualSlip(b.fault, part)) - Number(isUsualSlip(a.fault, part)),
      );

  const all = wiringFaults(part, modules);
  const singles = ranked([NO_WRITES, ...all]);
  const faults = widest(singles.map(({ fault }) => fault));
  const sure = singles.filter(({ fit }) => fit === FIT.exact).map(({ fault }) => fault);
  // One text may fit another fault well by chance, but a second would not.
  const unsure = faults.filter(
    (fault) => sightings.length === 1 && !sure.includes(fault) && !isVague(fault),
  );
  if (sure.length > 0) return [...widest(sure), ...unsure];

  const shared = all.filter(({ wider, kind }) => !wider && !kind.startsWith("module"));
  const pairs = ranked(shared.flatMap((first) => shared.map((second) => together(first, second))));
  const exact = pairs.filter(({ fit }) => fit === FIT.exact).map(({ fault }) => fault);
  const listed = distinct(exact, modules).slice(0, MOST_PAIRS_LISTED);
  return [...faults.filter((fault) => !isVague(fault)), ...listed, ...faults.filter(isVague)];
}

/** Lists the wiring faults that turn each text that was sent into the one that shows. */
export function diagnose(trials: readonly Trial[], options: TextOptions = {}): Diagnosis {
  const { part, font } = partAndFont(options);
  const charset = charsetOf(font, part.family);
  const list = listFrom("the trials", trials);
  checkWhole("the number of trials", list.length, 1, MOST_TRIALS);
  const sightings = sightingsOf(list, charset);

  const showsAsSent = (reading: number): boolean =>
    sightings.every(({ readings, seen }) =>
      seen.every((character, digit) =>
        [undefined, charset.decode([readings.at(reading)?.[digit] ?? SPACE])].includes(character),
      ),
    );
  const isAllNamed = sightings.every(({ seen }) => !seen.includes(undefined));
  if (isAllNamed && showsAsSent(0)) return { causes: [], tryNext: null };

  const isDark = sightings.every(({ seen }) => seen.every((character) => character === " "));
  const faults = faultsThatFit(sightings, part, charset);
  const causes = faults.map((fault) => causeOf(fault, part, isDark));
  if (!showsAsSent(0) && showsAsSent(-1)) {
    causes.unshift({
      kind: "lower-case",
      pins: [],
      message: `The ${part.name} shows lower case as blanks. Send upper case.`,
    });
  }
  return { causes, tryNext: nextText(faults, charset, sightings) };
}
