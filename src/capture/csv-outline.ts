// Divides the first lines of a CSV capture into its preamble, its headings and its data.
import type { SourceLine } from "../common/text.js";
import { isComment, levelOf, type Row, rowOf, SPACES, splitCells } from "./csv-cells.js";
import type { Preamble } from "./csv-preamble.js";
import { TimeReader, unitNamed, unitOfHeading } from "./csv-time.js";

export interface Outline {
  readonly preamble: Preamble;
  readonly delimiter: string;
  /** None, or the names and any row of units or of other names. */
  readonly headings: readonly Row[];
  readonly data: readonly Row[];
}

const DELIMITERS = [",", ";", "\t", "|"];
/** The table must begin within this many lines that are not comments. */
const MOST_TITLE_LINES = 200;
const MOST_HEADING_ROWS = 3;
const MARKED_NUMBER = /^(?:0x|[h$])[\da-f]+$|^(?:0?b|%)[01]{2,}$|^\d+'[bdh]|^\d[\da-f]*h?$/i;

const isTime = (cell: string): boolean => !Number.isNaN(new TimeReader(1).read(cell));
const isValue = (cell: string): boolean =>
  levelOf(cell) !== undefined || isTime(cell) || MARKED_NUMBER.test(cell);
/** In a row that begins with a number, a lone T is a value. */
const hasTimeHeading = ({ cells }: Row): boolean =>
  cells.some((cell) => unitOfHeading(cell) !== undefined && (cell.length > 1 || !isTime(cells[0])));

function delimiterOf(lines: readonly SourceLine[], isSigrok: boolean): string {
  const last = lines.at(-1)?.text ?? "";
  // sigrok puts any string that it is given between the values.
  const own = isSigrok && /^\d+([^\d"]{1,16})\d+\1\d/.exec(last)?.[1];
  if (own) return own.trim() || (own === "\t" ? own : SPACES);
  const counts = DELIMITERS.map((delimiter) =>
    lines.map(({ text }) => splitCells(text, delimiter).length - 1),
  );
  const totals = counts.map((each) => each.reduce((sum, count) => sum + count, 0));
  const best = totals.indexOf(Math.max(...totals));
  const isRare = 2 * counts[best].filter(Boolean).length < lines.length;
  return isRare && /^\s*[\d.e+-]+(?: +\w+)+\s*$/i.test(last) ? SPACES : DELIMITERS[best];
}

function isData(row: Row): boolean {
  const { cells } = row;
  const filled = cells.filter(Boolean);
  if (filled.length < 2 || hasTimeHeading(row) || unitNamed(cells[0])) return false;
  return isTime(cells[0]) || 2 * filled.filter(isValue).length > filled.length;
}

/** Channels that are named by number make a row of headings look like data. */
function isNumbering({ cells }: Row, names: readonly string[]): boolean {
  if (names.length > 0) return cells.join().includes(names.join());
  const numbers = cells.filter(Boolean);
  const rises = (cell: string, at: number): boolean =>
    /^\d+$/.test(cell) && (at === 0 || Number(cell) > Number(numbers[at - 1]));
  return numbers.length > 2 && numbers.every(rises);
}

/** A title is narrower than the table. A row of units may be too, but it begins with one. */
function isHeading(row: Row, width: number): boolean {
  const filled = row.cells.filter(Boolean).length;
  return 2 * filled > width || (filled === 1 && unitNamed(row.cells[0]) !== undefined);
}

/** `lines` are those that the preamble did not know. */
export function outlineOf(preamble: Preamble, lines: readonly SourceLine[]): Outline {
  const delimiter = delimiterOf(
    lines.filter(({ text }) => !isComment(text)).slice(0, MOST_TITLE_LINES),
    preamble.sigrokVersion !== undefined,
  );
  const rows = lines
    .filter(({ text }) => !isComment(text, delimiter))
    .map((line) => rowOf(line, delimiter));
  const top = rows.slice(0, MOST_TITLE_LINES);

  // A title may have numbers in it, or the word "time", but it is not the widest line that has.
  const widths = top.map((row) => (hasTimeHeading(row) ? row.cells.length : 0));
  const widest = Math.max(2, ...widths);
  const timeAt = widths.indexOf(widest);
  const isNumbered = (row: Row): boolean =>
    (timeAt < 0 || row.cells[0] === "") && isNumbering(row, preamble.channelNames);
  let dataAt = top.findIndex((row, at) => at > timeAt && isData(row));
  // A table of one column, or of none.
  if (dataAt < 0) dataAt = top.findIndex(({ cells }, at) => at > timeAt && isValue(cells[0] ?? ""));
  if (dataAt < 0) dataAt = timeAt < 0 ? top.length : timeAt + 1;
  else if (isNumbered(top[dataAt])) dataAt++;

  const width = rows[dataAt]?.cells.length ?? widest;
  const isNamed = timeAt >= 0 && dataAt - timeAt <= MOST_HEADING_ROWS;
  const headings = top.filter((row, at) => {
    if (at >= dataAt || at < dataAt - MOST_HEADING_ROWS) return false;
    const isRemark = row.text.startsWith("#") && at < dataAt - 1;
    return (isNamed && at >= timeAt) || (!isRemark && isHeading(row, width));
  });
  return { preamble, delimiter, headings, data: rows.slice(dataAt) };
}
