// Settles how the rows of a CSV capture are timed, from what the user and the file say.

import { grouped, quote } from "../common/text.js";
import { formatNs, SECOND } from "../common/time.js";
import type { ReaderContext } from "./capture.js";
import { isUnnamed, type Row } from "./csv-cells.js";
import { type Columns, cellsOf, faultAt } from "./csv-columns.js";
import type { Outline } from "./csv-outline.js";
import { sigrokUnitNs, UNIT_CHOICES, unitNamed } from "./csv-time.js";

export interface Clock {
  /** Absent when each row is one sample. */
  readonly column?: number;
  readonly unitNs: number;
  /** Nothing states the unit, so it is taken to be seconds. */
  readonly isAssumed?: boolean;
}

export const UNIT_ADVICE = 'write the unit in the heading, as in "Time [ns]", or add --time-unit';

/** A table of changes has few rows like the one before, and a table of samples has many. */
function hasEverySample(data: readonly Row[]): boolean {
  return 2 * data.filter(({ text }, at) => text === data[at - 1]?.text).length > data.length;
}

export function clockOf(context: ReaderContext, outline: Outline, { time }: Columns): Clock {
  const { preamble, headings, data } = outline;
  const { sampleRateHz = preamble.rateHz, timeUnit } = context;
  const refuse = (cause: string): never => {
    throw faultAt(context.file, headings[0] ?? data[0], cause);
  };
  const periodNs = (problem: string): number =>
    sampleRateHz ? SECOND / sampleRateHz : refuse(`${problem} --sample-rate`);
  const noTimes = 'no times in this capture. Give a VCD, or a CSV with a "Time [s]" column, or add';
  if (!time) return { unitNs: periodNs(noTimes) };

  const { column } = time;
  const times = cellsOf(data, column);
  const isSigrok = preamble.sigrokVersion || headings[0]?.cells.some(isUnnamed);
  if (isSigrok && times.every((cell) => cell === "0") && hasEverySample(data)) {
    context.notices.push("sigrok wrote every time as 0: taking each row as one sample");
    return { unitNs: periodNs(noTimes) };
  }
  const written = timeUnit ?? time.unit;
  const unit = unitNamed(written);
  if (unit === "sample") {
    return { column, unitNs: periodNs("the times count samples, but no rate is stated. Add") };
  }
  const sigrokRateHz = isSigrok && !timeUnit && (preamble.rateHz ?? sampleRateHz);
  if (sigrokRateHz) {
    // The versions that round also begin at the end of the first sample.
    const { sigrokVersion: version } = preamble;
    const isRounded = version ? /^0\.[0-5]\b/.test(version) : times[0] !== "0";
    const unitNs = sigrokUnitNs(sigrokRateHz, isRounded);
    // Rounding at most doubles the unit. DSView has sigrok's comments, but counts in seconds.
    if (written === "" || (unit && unitNs >= unit && unitNs < 2 * unit)) return { column, unitNs };
  }
  if (written === "") return { column, unitNs: SECOND, isAssumed: true };
  const unknown = `${quote(written)} is not a known unit of time`;
  return { column, unitNs: unit ?? refuse(`${unknown}. Use ${UNIT_CHOICES}: ${UNIT_ADVICE}`) };
}

/** Whether `1,600` is sixteen hundred, as against a time with a decimal comma. */
export function hasThousands(cells: readonly string[], unitNs: number, notices: string[]): boolean {
  const marked = cells.filter((cell) => cell.includes(","));
  const isGrouped = (cell: string): boolean => /^-?[1-9]\d{0,2}(?:,\d{3})+(?:\.\d+)?$/.test(cell);
  if (marked.length === 0 || !marked.every(isGrouped)) return false;
  const isSure = cells.some((cell) => /,.*[,.]|^\d{3}$/.test(cell));
  // Few instruments count picoseconds.
  const isThousands = isSure || unitNs <= 1;
  if (!isSure) {
    const reading = isThousands ? "a thousands separator" : "a decimal comma";
    notices.push(
      `taking the comma in ${quote(marked[0])} as ${reading}. If it is not, export the times without it`,
    );
  }
  return isThousands;
}

/** A comment's rate excuses short pulses, so it must agree with the rows. Times may be rounded. */
export function credibleRate(
  rateHz: number | undefined,
  timesNs: readonly number[],
  notices: string[],
): number | undefined {
  if (!rateHz) return undefined;
  const gapNs = timesNs
    .map((timeNs, at) => timeNs - timesNs[at - 1])
    .find((ns) => ns > 0 && 2 * ns < SECOND / rateHz);
  if (gapNs === undefined) return rateHz;
  notices.push(
    `ignoring the stated rate of ${grouped(rateHz)} Hz, as two rows are only ${formatNs(gapNs)} apart`,
  );
  return undefined;
}
