// From "I sent this and it shows that" to the wiring faults that would do so.

import { checkObject, checkText, checkWhole, listFrom } from "../common/arguments.js";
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
import { type Checklist, checklistFor, withPinNumber } from "./checklist.js";
import { type FittingFault, faultsThatFit } from "./fault-search.js";
import { nextText } from "./next-text.js";
import type { Sighting } from "./sighting.js";
import { digitsFor, encodeLiterally, readShown } from "./trial-text.js";
import type { FaultKind } from "./wiring-faults.js";

export interface Trial {
  readonly sent: string;
  /** `?` stands for a digit that cannot be named, and `\x3f` for a question mark. */
  readonly shows: string;
}

export interface Cause {
  readonly kind: FaultKind | "lower-case" | "moved";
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

function causeOf(fitting: FittingFault, part: Part, isDark: boolean): DetailedCause {
  const { kind, pins, message } = fitting.fault;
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
  const places = fitting.narrower.map(({ module }) => `${module}`);
  const sentences = [
    `${message[0].toUpperCase()}${message.slice(1)}`,
    places.length > 0 && `It may be so only at module ${places.join(" or ")}`,
    fitting.isLoose && "This fits only if a digit that gets no write still shows something older",
    `Check ${check}`,
  ];
  return { kind, pins, message: `${sentences.filter(Boolean).join(". ")}.` };
}

/** Every text is whole and in order, wherever it starts. */
function isOnlyMoved(sightings: readonly Sighting[], charset: Charset): boolean {
  return sightings.every(({ readings, seen }) => {
    const sent = charset.decode(readings[0]).trim();
    return (
      sent !== "" &&
      sent ===
        seen
          .map((character) => character ?? "\0")
          .join("")
          .trim()
    );
  });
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
  const fitting = faultsThatFit(sightings, part, charset);
  const faults = fitting.map(({ fault }) => fault);
  // Modules that are selected together are one cause, whichever's writes they take.
  const byMessage = new Map(fitting.map((one) => [one.fault.message, causeOf(one, part, isDark)]));
  const causes = [...byMessage.values()];
  const tryNext = causes.length > 1 ? nextText(faults, charset, sightings) : null;
  if (!showsAsSent(0) && showsAsSent(-1)) {
    causes.unshift({
      kind: "lower-case",
      pins: [],
      message: `The ${part.name} shows lower case as blanks. Send upper case.`,
    });
  }
  if (!showsAsSent(0) && isOnlyMoved(sightings, charset)) {
    const firstLoose = [...fitting.map(({ isLoose }) => isLoose), true].indexOf(true);
    causes.splice(firstLoose, 0, {
      kind: "moved",
      pins: [],
      message: "The text is right, but starts at another digit. Check where the firmware puts it.",
    });
  }
  return { causes, tryNext, agreement: showsAsSent(0) ? "as-far-as-named" : "none" };
}

/** Lists the wiring faults that turn each text that was sent into the one that shows. */
export function diagnose(trials: readonly Trial[], options: TextOptions = {}): Diagnosis {
  const { causes, tryNext } = examine(trials, options);
  return { causes: causes.map(({ kind, pins, message }) => ({ kind, pins, message })), tryNext };
}
