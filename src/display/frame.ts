import { checkNumber, checkWhole, misuse } from "../common/arguments.js";
import { HdlxError } from "../common/errors.js";
import { DIGITS } from "../common/family.js";
import { LIMITS } from "../common/limits.js";
import { chunks } from "../common/lists.js";
import { roundTo } from "../common/numbers.js";
import { listSome, percent } from "../common/text.js";
import { MILLISECOND } from "../common/time.js";
import { charsetOf } from "../font/charset.js";
import { CODE_COUNT } from "../font/font.js";
import { cursorLevelOf, logicOf } from "./logic.js";
import { addressOfColumn, attributesAt, characterAt, DC, MB, type Memory } from "./memory.js";
import type { PartAndFont } from "./text.js";

/** What a panel shows. The arrays run left to right over all modules, row by row. */
export interface Frame {
  readonly timeNs: number;
  /** The character memory as text. */
  readonly text: string;
  readonly codes: readonly number[];
  /** The light given, from 0 (dark) to 1; halved under a cursor of dots. */
  readonly levels: readonly number[];
  /** Where a cursor is selected. */
  readonly cursors: readonly boolean[];
  /** How many rows the modules stand in. Absent for one. */
  readonly rows?: number;
}

/** A state must last this long to be seen. */
export const VISIBLE_NS = MILLISECOND;

/** Pulses with a shorter period, faster than 50 Hz, blend into a steady level. */
export const FUSION_PERIOD_NS = 20 * MILLISECOND;

/** One module's memories, with the share of the time that BL and CUE are high, and MB is set. */
export interface ModuleView extends Memory {
  blShare: number;
  cueShare: number;
  mbShare: number;
}

/** By a frame's codes, so that it is no part of the JSON and yet survives `{ ...frame }`. */
const origins = new WeakMap<Frame["codes"], PartAndFont>();

/** The part and font that showed a frame. Undefined for one that was made by hand or from JSON. */
export function originOf(frame: Frame): PartAndFont | undefined {
  checkFrame(frame);
  return origins.get(frame.codes);
}

function checkFrame(frame: Frame): void {
  const { codes, levels, cursors, rows = 1 } = frame ?? {};
  if (!codes || !levels || !cursors) throw misuse("the frame", "what frame() gives", frame);
  checkWhole("the frame's rows", rows, 1, LIMITS.modules);
  const isWhole = codes.length > 0 && codes.length % (DIGITS * rows) === 0;
  if (!isWhole || levels.length !== codes.length || cursors.length !== codes.length) {
    throw new HdlxError("a frame needs a code, level and cursor for each digit of whole modules");
  }
  for (const code of codes) checkWhole("a code of the frame", code, 0, CODE_COUNT - 1);
  for (const level of levels) checkNumber("a level of the frame", level, 0, 1);
}

/** Over time, for something that is on for this share of it. */
function mean(onShare: number, levelWhen: (isOn: boolean) => number): number {
  return onShare * levelWhen(true) + (1 - onShare) * levelWhen(false);
}

export function composeFrame(
  timeNs: number,
  views: readonly ModuleView[],
  { part, font }: PartAndFont,
  rows: number,
): Frame {
  const logic = logicOf(part);
  const codes: number[] = [];
  const levels: number[] = [];
  const cursors: boolean[] = [];
  for (const view of views) {
    for (let column = 0; column < DIGITS; column++) {
      const address = addressOfColumn(column);
      const attributes = attributesAt(view, address);
      const cursorShare = attributes & DC ? view.cueShare : 0;
      const level = mean(view.blShare, (isBlHigh) =>
        mean(view.mbShare, (isMbSet) =>
          logic.level(isMbSet ? attributes | MB : attributes & ~MB, isBlHigh, part),
        ),
      );
      codes.push(characterAt(view, address));
      levels.push(roundTo(level * (1 - cursorShare * (1 - cursorLevelOf(part))), 6));
      cursors.push(cursorShare > 0);
    }
  }
  origins.set(codes, { part, font });
  const text = charsetOf(font, part.family).decode(codes);
  const frame = { timeNs: Math.round(timeNs), text, codes, levels, cursors };
  return rows > 1 ? { ...frame, rows } : frame;
}

export function isSameFrame(a: Frame, b: Frame): boolean {
  return a.codes.every(
    (code, digit) =>
      code === b.codes[digit] &&
      a.levels[digit] === b.levels[digit] &&
      a.cursors[digit] === b.cursors[digit],
  );
}

/** `60%`, `dark | 17%` where modules differ, or `100% 50% 100% 100%  cursor at 1`. */
export function describeLight({ levels, cursors }: Frame): string {
  const words = levels.map((level) => (level === 0 ? "dark" : percent(level)));
  const merged = (items: string[], gap: string): string =>
    new Set(items).size > 1 ? items.join(gap) : items[0];
  const light = merged(
    chunks(words, DIGITS).map((module) => merged(module, " ")),
    " | ",
  );
  const columns = cursors.flatMap((isOn, column) => (isOn ? `${column}` : []));
  return columns.length > 0 ? `${light}  cursor at ${listSome(columns, 8)}` : light;
}
