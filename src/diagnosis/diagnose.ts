// From "I sent this and it shows that" to the wiring faults that would do so.

import { checkObject, checkText, checkWhole, listFrom } from "../common/arguments.js";
import { DIGITS } from "../common/family.js";
import { integers } from "../common/lists.js";
import { listAll } from "../common/text.js";
import type { TextOptions } from "../display/text.js";
import { partAndFont } from "../display/text.js";
import { type Charset, charsetOf } from "../font/charset.js";
import { SPACE } from "../font/font.js";
import { ROM } from "../font/rom.js";
import { getPart } from "../parts/catalogue.js";
import type { Part } from "../parts/part.js";
import type { PinName } from "../parts/pins.js";
import { DATA, LINES, PIN } from "../parts/pins.js";
import { type Checklist, checklistFor, withPinNumber } from "./checklist.js";
import { nextText } from "./next-text.js";
import type { Sighting } from "./sighting.js";
import { FIT, fitOf } from "./sighting.js";
import { digitsFor, encodeLiterally, readShown } from "./trial-text.js";
import type { FaultKind, WiringFault } from "./wiring-faults.js";
import { NO_WRITES, together, widest, wiringFaults } from "./wiring-faults.js";

export interface Trial {
  readonly sent: string;
  /** `?` stands for a digit that cannot be named, and `\x3f` for a question mark. */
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

export interface DetailedCause extends Cause {
  /** The parts of its message, for a display that is dark or frozen. */
  readonly checklist?: Checklist;
}

/** A diagnosis with what it takes to present it. */
export interface Examination extends Diagnosis {
  readonly causes: DetailedCause[];
  /** How far what shows is what was sent. */
  readonly agreement: "whole" | "as-far-as-named" | "none";
}

const MOST_TRIALS = 100;
const MOST_PAIRS_LISTED = 40;

function sightingsOf(trials: readonly Trial[], charset: Charset): Sighting[] {
  const dots = charsetOf(ROM, getPart().family);
  const read = trials.map((trial) => {
    checkObject("a trial", trial);
    checkText("the text sent", trial.sent);
    checkText("the text that shows", trial.shows);
    const folded = encodeLiterally(trial.sent, charset).codes;
    const raw = encodeLiterally(trial.sent, dots).codes;
    const mayBeRaw = raw.length === folded.length && raw.some((code) => !charset.glyphs[code]);
    const seen = readShown(trial.shows, charset).map((code) =>
      code === undefined ? undefined : charset.decode([code]),
    );
    return { readings: mayBeRaw ? [folded, raw] : [folded], seen };
  });
  const lengths = read.flatMap(({ readings, seen }) => [readings[0].length, seen.length]);
  const digits = integers(digitsFor(lengths));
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

function causeOf(fault: WiringFault, part: Part, isDark: boolean): DetailedCause {
  const { kind, pins, message } = fault;
  if (kind === "no-writes") {
    const checklist = checklistFor(part, isDark);
    const { state, checks } = checklist;
    return {
      kind,
      pins: checklist.pins,
      message: `${state}. Check that ${checks.join("; ")}.`,
      checklist,
    };
  }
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

export function examine(trials: readonly Trial[], options: TextOptions): Examination {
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
  if (isAllNamed && showsAsSent(0)) return { causes: [], tryNext: null, agreement: "whole" };

  const isDark = sightings.every(({ seen }) => seen.every((character) => character === " "));
  const faults = faultsThatFit(sightings, part, charset);
  // Modules that are selected together are one cause, whichever's writes they take.
  const byMessage = new Map(faults.map((fault) => [fault.message, causeOf(fault, part, isDark)]));
  const causes = [...byMessage.values()];
  const tryNext = causes.length > 1 ? nextText(faults, charset, sightings) : null;
  if (!showsAsSent(0) && showsAsSent(-1)) {
    causes.unshift({
      kind: "lower-case",
      pins: [],
      message: `The ${part.name} shows lower case as blanks. Send upper case.`,
    });
  }
  return { causes, tryNext, agreement: showsAsSent(0) ? "as-far-as-named" : "none" };
}

/** Lists the wiring faults that turn each text that was sent into the one that shows. */
export function diagnose(trials: readonly Trial[], options: TextOptions = {}): Diagnosis {
  const { causes, tryNext } = examine(trials, options);
  return { causes: causes.map(({ kind, pins, message }) => ({ kind, pins, message })), tryNext };
}
