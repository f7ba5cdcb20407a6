import { DIGITS } from "../common/family.js";
import { roundTo } from "../common/numbers.js";
import { litEmitters } from "../display/emitters.js";
import { type Frame, originOf } from "../display/frame.js";
import { cursorLevelOf } from "../display/logic.js";
import { partAndFont, type TextOptions } from "../display/text.js";
import type { Current, Part } from "../parts/part.js";

/** Totals over all the modules of a frame. */
export interface Power extends Current {
  /** The multiplexing peak of the typical current. Dimming does not lower it. */
  readonly peakMa: number;
  /** The multiplexing peak of the maximum current. */
  readonly peakMaxMa: number;
  readonly minMcd: number;
  readonly typicalMcd: number;
}

type Column = keyof Current;

interface Digit {
  readonly isCursor: boolean;
  /** How many dots or segments it shows. */
  readonly lit: number;
  readonly level: number;
  /** The level before a cursor halves it. */
  readonly duty: number;
}

/** The LEDs' share of the brightness table at a level, in straight lines between its rows. */
function tableCurrent({ currents }: Part, column: Column, level: number): number {
  const rows = [...currents.byLevel, { level: 0, ...currents.blank }];
  const next = Math.max(
    1,
    rows.findIndex((row) => row.level <= level),
  );
  const [above, below] = [rows[next - 1], rows[next]];
  const share = (level - below.level) / (above.level - below.level);
  return below[column] + share * (above[column] - below[column]) - currents.blank[column];
}

/** What the LEDs of four test characters draw at a level. */
function characterCurrent(part: Part, column: Column, level: number): number {
  const { characters, blank, byLevel } = part.currents;
  const ownCurrent = characters[column] - blank[column];
  if (level === part.levels[0]) return ownCurrent;
  // Parts with other LEDs follow the table's curve, scaled to pass through their own figure.
  const isTablePart = characters.typicalMa === byLevel[0].typicalMa;
  const scale = isTablePart ? 1 : ownCurrent / tableCurrent(part, column, part.levels[0]);
  return scale * tableCurrent(part, column, level);
}

function totalCurrent(part: Part, column: Column, digits: readonly Digit[]): number {
  const { cursors, characters, testEmitters } = part.currents;
  const blank = part.currents.blank[column];
  const cursorWeight = (cursors[column] - blank) / (characters[column] - blank);
  return digits.reduce((sum, { isCursor, lit, duty }) => {
    const weight = isCursor ? cursorWeight : lit / testEmitters;
    return sum + (blank + weight * characterCurrent(part, column, duty)) / DIGITS;
  }, 0);
}

/** Supply current and light for a frame. docs/parts.md says how they are interpolated. */
export function power(frame: Frame, options: TextOptions = {}): Power {
  const { part, font } = partAndFont(options, originOf(frame));
  const { currents, intensity } = part;
  const digits = frame.codes.map((code, digit): Digit => {
    const [isCursor, level] = [frame.cursors[digit], frame.levels[digit]];
    const lit = litEmitters(part, font, code, isCursor).length;
    return { isCursor, lit, level, duty: isCursor ? level / cursorLevelOf(part) : level };
  });
  // Dimming only shortens the pulses, so a digit that lights at all peaks as at full brightness.
  const undimmed = digits.map((digit) => ({ ...digit, duty: digit.duty > 0 ? 1 : 0 }));

  const average = (column: Column): number => roundTo(totalCurrent(part, column, digits), 2);
  const peak = (column: Column): number =>
    roundTo(totalCurrent(part, column, undimmed) * currents.peakFactor, 2);
  const light = digits.reduce((sum, { lit, level }) => sum + lit * level, 0);
  const testCharacters = light / (intensity.testEmitters * part.levels[0]);

  return {
    typicalMa: average("typicalMa"),
    max25Ma: average("max25Ma"),
    maxMa: average("maxMa"),
    peakMa: peak("typicalMa"),
    peakMaxMa: peak("maxMa"),
    minMcd: roundTo(testCharacters * intensity.minMcd, 2),
    typicalMcd: roundTo(testCharacters * intensity.typicalMcd, 2),
  };
}
