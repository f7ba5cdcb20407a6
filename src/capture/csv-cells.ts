// A line of a CSV capture, and the cells in it.
import { HIGH, LOW, UNDRIVEN } from "../board/signals.js";
import type { SourceLine } from "../common/text.js";

export interface Row extends SourceLine {
  readonly cells: readonly string[];
}

export const SPACES = " ";

const BLANK = /^[\s,;"]*$/;
/** With analogue channels on, sigrok-cli prints their values and frames among the rows. */
const COMMENT = /^\s*"?(?:;|# |\/\/|META |FRAME-(?:BEGIN|END)|\w+: -?[\d.]+ \w+(?: \w+)?$)/;

const LEVELS = new Map(
  Object.entries({ 0: LOW, 1: HIGH, false: LOW, true: HIGH, x: UNDRIVEN, z: UNDRIVEN }),
);

export const isBlank = (line: string): boolean => BLANK.test(line) || line === "\x1a";

/** Between semicolons, a row whose first cell is empty starts as sigrok's comments do. */
export function isComment(line: string, delimiter = ","): boolean {
  return COMMENT.test(line) && !(delimiter === ";" && /^;(?! )[^;]*;.*[^;\s]/.test(line));
}

/** As RFC 4180 has it: a quoted cell may hold the delimiter, and `""` for a quote. */
function splitQuoted(line: string, delimiter: string): string[] {
  const cells: string[][] = [];
  let isOpen = false;
  for (const piece of line.split(delimiter)) {
    const opens: boolean = !isOpen && piece.startsWith('"');
    const text: string = opens ? piece.slice(1) : piece;
    if (!isOpen) cells.push([]);
    if (isOpen || opens) {
      isOpen = !text.replaceAll('""', "x").trimEnd().endsWith('"');
      cells.at(-1)?.push((isOpen ? text : text.trimEnd().slice(0, -1)).replaceAll('""', '"'));
    } else cells.at(-1)?.push(text);
  }
  return cells.map((pieces) => pieces.join(delimiter));
}

export function splitCells(line: string, delimiter: string): string[] {
  // A heading's unit stays with it.
  if (delimiter === SPACES) return line.trim().split(/(?<=\S)\s+(?![\s[(])/);
  // After a row, sigrok takes back only the last character of its delimiter.
  if (delimiter.length > 1 && line.endsWith(delimiter.slice(0, -1))) line += delimiter.at(-1);
  const cells = line.includes('"')
    ? splitQuoted(line.replaceAll(`${delimiter} "`, `${delimiter}"`), delimiter)
    : line.split(delimiter);
  return cells.map((cell) => cell.trim());
}

/** Without the empty cells that a spreadsheet leaves at the end. */
export function rowOf(line: SourceLine, delimiter: string): Row {
  const cells = splitCells(line.text, delimiter);
  cells.length = cells.findLastIndex(Boolean) + 1;
  return { ...line, cells };
}

export function levelOf(cell: string): number | undefined {
  return LEVELS.get(cell) ?? LEVELS.get(plainNumber(cell.toLowerCase()));
}

/** A whole number without a spreadsheet's dress, as in `1.00` or `8,4e+01`. Else the cell itself. */
export function plainNumber(cell: string): string {
  if (!/^\d{1,20}(?:[.,]\d{0,20})?(?:e\+\d\d?)?$/.test(cell)) return cell;
  return cell.includes("e") ? String(Number(cell.replace(",", "."))) : cell.replace(/[.,]0*$/, "");
}

/** sigrok's heading for any logic channel, unless it is asked for their names. */
export const isUnnamed = (heading: string): boolean => heading.toLowerCase() === "logic";
