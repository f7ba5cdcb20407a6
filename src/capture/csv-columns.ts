// What each column of a CSV capture is called, and which one holds the time.
import { fileError, type HdlxError } from "../common/errors.js";
import { integers } from "../common/lists.js";
import { plural } from "../common/text.js";
import { PIN_NAMES } from "../parts/pins.js";
import { checkSignalCount, type ReaderContext, type Signal, splitRange } from "./capture.js";
import { isUnnamed, levelOf, type Row } from "./csv-cells.js";
import type { Outline } from "./csv-outline.js";
import { TimeReader, unitNamed, unitOfHeading } from "./csv-time.js";
import { findPin } from "./signal-search.js";

export interface Columns {
  readonly names: readonly string[];
  /** The names in other rows of headings, each with its column. */
  readonly aliases: readonly (readonly [string, number])[];
  /** Absent when each row is one sample. The unit is as written, and "" if there is none. */
  readonly time?: { readonly column: number; readonly unit: string };
}

export function signalNamed(heading: string, channel: number): Signal {
  const split = splitRange(heading);
  return { ...split, path: split.name, depth: 0, channel };
}

export function faultAt(file: string, row: Row | undefined, cause: string): HdlxError {
  return fileError(file, row?.number ?? 1, cause, row?.text);
}

export const cellsOf = (data: readonly Row[], column: number): string[] =>
  data.map(({ cells }) => cells[column] ?? "");

/** Whether a column rises as only a time or a count does. */
function rises(cells: readonly string[]): boolean {
  const times = new TimeReader(1e9).readAll(cells);
  const isSorted = times.every((time, at) => time >= (times[at - 1] ?? time));
  return isSorted && new Set(times).size > 2 && cells.some((cell) => levelOf(cell) === undefined);
}

/** Without labels, a column more than the channels is sigrok's time or else its trigger. */
function hasTimeFirst(file: string, { preamble, data }: Outline): boolean {
  const first = cellsOf(data, 0);
  if (first.some((cell) => Number(cell) > 1)) return true;
  if (first.includes("1") || (preamble.rateHz && !preamble.isRateLate)) return false;
  // A trigger marks one row, and times that sigrok could not count are all 0.
  if (data.filter(({ cells }) => cells.at(-1) === "1").length > 1) return true;
  const cause = "one column more than there are channels, which may be the time or the trigger";
  throw faultAt(file, data[0], `${cause}. Export it with labels`);
}

/** sigrok names the channels in a comment, and may add a time before them and a trigger after. */
function sigrokNames(file: string, outline: Outline): string[] | undefined {
  const { preamble, headings, data } = outline;
  const names = [...preamble.channelNames];
  const labels = headings.find(({ cells }) => cells.some(isUnnamed));
  if (names.length === 0 || (headings.length > 0 && !labels)) return undefined;
  const mismatch = (): HdlxError => {
    const cause = `the columns do not match the ${plural(names.length, "channel")} in the comment`;
    const advice = "Export it again, with one row on each line";
    return faultAt(file, labels ?? data[0], `${cause}. ${advice}`);
  };
  if (labels) {
    // An analogue channel is labelled with its unit.
    const isAnyChannel = (label: string): boolean =>
      !/^trigger$/i.test(label) && unitOfHeading(label) === undefined;
    const isChannel = [isUnnamed, isAnyChannel].find(
      (test) => labels.cells.filter(test).length === names.length,
    );
    // The trigger comes last, unless someone has moved the columns.
    const trigger = labels.cells.findIndex((label) => /^trigger$/i.test(label));
    if (!isChannel || (trigger >= 0 && trigger < labels.cells.findLastIndex(isChannel)))
      throw mismatch();
    return labels.cells.map((label) => (isChannel(label) && names.shift()) || label);
  }
  const extra = (data[0]?.cells.length ?? names.length) - names.length;
  if (extra < 0 || extra > 2) throw mismatch();
  const time = extra === 2 || (extra === 1 && hasTimeFirst(file, outline)) ? ["Time"] : [];
  return [...time, ...names, ...(extra > time.length ? ["Trigger"] : [])];
}

function findTime(file: string, rows: readonly Row[], data: readonly Row[]): Columns["time"] {
  const found = rows.flatMap((row, at) =>
    row.cells.flatMap((heading, column) => {
      const own = unitOfHeading(heading);
      if (own === undefined) return [];
      if (row.cells.lastIndexOf(heading) !== column) {
        throw faultAt(file, row, "a time column for each channel. Export one row for each change");
      }
      const others = cellsOf(rows, column).filter((cell) => cell !== heading);
      const below = cellsOf(rows.slice(at + 1), column).find(
        (cell) => /\p{L}/u.test(cell) && unitOfHeading(cell) === undefined,
      );
      const unit =
        own || others.map(unitOfHeading).find(Boolean) || others.find(unitNamed) || below;
      return { column, unit: unit ?? "" };
    }),
  );
  const isIn = (kind: string) => (time: { unit: string }) => typeof unitNamed(time.unit) === kind;
  const best = found.find(isIn("number")) ?? found.find(isIn("string")) ?? found[0];
  if (best) return best;

  // Under any other heading, a first column that only rises must not be taken for a signal.
  const first = cellsOf(data, 0);
  if (!rises(first)) return undefined;
  const headings = cellsOf(rows, 0);
  const bracketed = headings.map((cell) => /[[(]([^[(]+)[\])]$/.exec(cell)?.[1]).find(Boolean);
  const isCount = first.every((cell, at) => Number(cell) === Number(first[0]) + at);
  return { column: 0, unit: headings.find(unitNamed) ?? bracketed ?? (isCount ? "samples" : "") };
}

/** A group's name over its bits' numbers, as `Data,,` over `0,1,2`. */
function joined([upper, lower]: readonly (readonly string[])[], width: number): string[] {
  let group = "";
  return integers(width).map((column) => {
    group = upper[column] || group;
    return /^\d+$/.test(lower[column] ?? "") ? group + lower[column] : lower[column] || group;
  });
}

/** A name that is used twice, such as a unit, names nothing. */
function distinct(cells: readonly string[]): string[] {
  const counts = new Map<string, number>();
  for (const cell of cells) counts.set(cell, (counts.get(cell) ?? 0) + 1);
  return cells.map((cell) => (counts.get(cell) === 1 ? cell : ""));
}

function countPins(names: readonly string[]): number {
  const signals = names.map(signalNamed);
  const isFound = (pin: (typeof PIN_NAMES)[number]): boolean =>
    [false, true].some((isLoose) => findPin(signals, pin, isLoose).length > 0);
  return PIN_NAMES.filter(isFound).length;
}

/** Of several rows of headings, the one that names the most pins, and then the most columns. */
function chooseNames(rows: readonly Row[], notices: string[]): Pick<Columns, "names" | "aliases"> {
  const lists = rows.map(({ cells }) => cells);
  if (lists.length === 1) return { names: lists[0], aliases: [] };
  const width = Math.max(...lists.map(({ length }) => length));
  const ranked = [...lists, joined(lists, width)]
    .map((cells, at) => ({ cells: distinct(cells), row: rows[at] }))
    .map((list) => ({ ...list, pins: countPins(list.cells), size: new Set(list.cells).size }))
    .sort((a, b) => b.pins - a.pins || b.size - a.size);
  const [best, rival] = ranked.filter(({ row }, at) => row || at === 0);
  if (best.row && rival.pins > 0) {
    notices.push(`taking the names on line ${best.row.number}, not line ${rival.row.number}`);
  }
  const choices = [...ranked.map(({ cells }) => cells), ...lists];
  const names = integers(width).map((at) => choices.find((cells) => cells[at])?.[at] ?? "");
  const taken = new Set(["", ...names]);
  const aliases = lists
    .flatMap((cells) => distinct(cells).map((name, column) => [name, column] as const))
    .filter(([name]) => !taken.has(name));
  return { names, aliases };
}

export function columnsOf({ file, notices }: ReaderContext, outline: Outline): Columns {
  const { headings, data } = outline;
  const first = headings.at(-1) ?? data[0];
  for (const row of [...headings, ...data.slice(0, 1)])
    checkSignalCount(file, row.number, row.cells.length);
  const sigrok = sigrokNames(file, outline);
  const rows = sigrok ? [{ ...first, cells: sigrok }] : headings;
  const time = findTime(file, rows, data);
  const skipped = time?.column === 0 ? 1 : 0;
  if (rows.length === 0) {
    notices.push("the columns have no headings: numbering the channels from 0");
    const names = integers(first?.cells.length ?? 0, -skipped).map(String);
    return { names, aliases: [], time };
  }
  const { names, aliases } = chooseNames(rows, notices);
  if (!names.some(isUnnamed)) return { names, aliases, time };
  notices.push("the channels have no names: calling them D0, D1 and so on, from the left");
  const numbered = names.map((name, column) => (isUnnamed(name) ? `D${column - skipped}` : name));
  return { names: numbered, aliases, time };
}
