// Part names as people type them.

import { HdlxError } from "../common/errors.js";
import { integers } from "../common/lists.js";
import { listSome, quote } from "../common/text.js";
import type { Part } from "./part.js";

/** Relatives that are not modelled, for want of a datasheet, and the nearest part to each. */
const NOT_MODELLED: readonly (readonly [name: RegExp, nearest: string])[] = [
  [/^HDL[RSU]1414/, "DLR1414"],
  [/^HDLG1414/, "DLG1414"],
  [/^HDL[A-Z]?1414/, "DLO1414"],
  [/^DL1414T/, "HPDL-1414"],
  [/^DL2416(?!T)/, "DL2416T"],
  [/^HDLR2416/, "HDLO-2416"],
  [/^HDLR3416/, "HDLO-3416"],
];

/** What may follow an order code: the bins of intensity and colour. */
const BIN_SUFFIX = /^(?:[A-Z][A-Z\d]{0,4})?$/;
/** A name that is further than this from every part is no typo. */
const MOST_EDITS = 3;

const bare = (name: string): string => name.toUpperCase().replace(/[\s\p{Pd}_#]/gu, "");

/** Insertions, deletions, changes and swaps of neighbours. */
function editsBetween(a: string, b: string): number {
  const rows = [integers(b.length + 1)];
  for (let i = 1; i <= a.length; i++) {
    const [above, row] = [rows[i - 1], [i]];
    for (let j = 1; j <= b.length; j++) {
      const isSwap = i > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const changed = above[j - 1] + Number(a[i - 1] !== b[j - 1]);
      row[j] = Math.min(
        above[j] + 1,
        row[j - 1] + 1,
        changed,
        isSwap ? rows[i - 2][j - 2] + 1 : changed,
      );
    }
    rows.push(row);
  }
  return rows[a.length][b.length];
}

/** A zero for the letter O is the likeliest slip of all, so it costs nothing. */
function nearestTo(typed: string, parts: readonly Part[]): string[] {
  const spelled = (name: string): string => bare(name).slice(0, 16).replaceAll("0", "O");
  // A size alone, or a family's name with x for its colour, fits several.
  const fits = (name: string): boolean =>
    /^\d{4}$/.test(typed) ? name.includes(typed) : name.replace(/(?<=DL)[A-Z]/, "X") === typed;
  const fitting = parts.map(({ name }) => name).filter((name) => fits(bare(name)));
  if (fitting.length > 0) return fitting;
  const edits = parts.map(({ name }) => editsBetween(spelled(typed), spelled(name)));
  const fewest = Math.min(MOST_EDITS, ...edits);
  return parts.filter((_, at) => edits[at] === fewest).map(({ name }) => name);
}

export function partNamed(text: string, parts: readonly Part[]): Part {
  const typed = bare(text);
  const [, standIn] = NOT_MODELLED.find(([name]) => name.test(typed)) ?? [];
  if (standIn) {
    throw new HdlxError(
      `unknown part ${quote(text)}: it is not modelled, for want of a datasheet. The nearest is ${standIn}`,
    );
  }
  const found = parts.find(
    ({ name }) => typed.startsWith(bare(name)) && BIN_SUFFIX.test(typed.slice(bare(name).length)),
  );
  if (found) return found;
  const nearest = nearestTo(typed, parts);
  const guess = nearest.length > 0 ? `Did you mean ${listSome(nearest, 6)}? ` : "";
  throw new HdlxError(`unknown part ${quote(text)}. ${guess}List them all with hdlx parts`);
}
