// Lists and ranges of signals: `"D": "D2..D8"` for a bus, and `"WR": "D11,D12"` for two modules.

import { LIMITS } from "../common/limits.js";
import { integers } from "../common/lists.js";
import { grouped, plural, quote } from "../common/text.js";
import { isPinName, PIN_GROUPS } from "../parts/pins.js";
import type { BoardSpec, KeyPath, Wire, Wires } from "./board-spec.js";
import { BoardError, glueOutputs } from "./board-spec.js";

/** Whether a text is one signal's whole name, although it looks like a list. */
type IsSignal = (text: string) => boolean;

interface Known {
  readonly isSignal: IsSignal;
  /** The chips' outputs, in order. */
  readonly outputs: readonly string[];
}

const RAILS: Readonly<Record<string, Wire>> = { GND: 0, VCC: 1 };
const NUMBERED = /^(.*?)(\d{1,4})(\]?)$/s;
const LETTERED = /^(.*)([A-Za-z])()$/s;
const LONGEST_NAME = 200;

export const isList = (wire: unknown): boolean => typeof wire === "string" && /,|\.\./.test(wire);

export function railNamed(name: string): Wire | undefined {
  return Object.hasOwn(RAILS, name.toUpperCase()) ? RAILS[name.toUpperCase()] : undefined;
}

/** `D2..D8`, `D8..2`, `BUS[0]..BUS[6]` or `U1.QA..QG`. Undefined if the ends do not match. */
function rangeOf(first: string, last: string): string[] | undefined {
  if (Math.max(first.length, last.length) > LONGEST_NAME) return undefined;
  const isNumbered = NUMBERED.test(first);
  const [from, to] = [first, last].map((end) => (isNumbered ? NUMBERED : LETTERED).exec(end));
  if (!from || !to || !from[1].toUpperCase().endsWith(to[1].toUpperCase())) return undefined;
  const [start, end] = [from[2], to[2]].map((mark) =>
    isNumbered ? Number(mark) : mark.charCodeAt(0),
  );
  // Leading zeros are kept, as in `P00..7` and `P10..P08`.
  const width = from[2].startsWith("0") ? from[2].length : Math.min(from[2].length, to[2].length);
  return integers(Math.abs(end - start) + 1).map((step) => {
    const value = start + Math.sign(end - start) * step;
    return (
      from[1] +
      (isNumbered ? String(value).padStart(width, "0") : String.fromCharCode(value)) +
      from[3]
    );
  });
}

/** A chip's outputs run on from one port to the next, as in `U1.P06..P11`. */
function outputsBetween(first: string, last: string, { outputs }: Known): string[] | undefined {
  const chip = first.slice(0, first.lastIndexOf(".") + 1);
  const [from, to] = [first, last.startsWith(chip) ? last : chip + last].map((end) =>
    outputs.indexOf(end),
  );
  if (from < 0 || to < 0) return undefined;
  return from <= to ? outputs.slice(from, to + 1) : outputs.slice(to, from + 1).reverse();
}

function wiresIn(list: string, path: KeyPath, known: Known): Wire[] {
  const wires: Wire[] = [];
  for (const item of list.split(",")) {
    const ends = item.split("..").map((end) => end.trim());
    if (ends.includes(""))
      throw new BoardError(path, `${quote(list)} has a gap. Write it as D2,D3 or D2..D8`);
    const names =
      ends.length === 1
        ? ends
        : ends.length === 2 &&
          (outputsBetween(ends[0], ends[1], known) ?? rangeOf(ends[0], ends[1]));
    if (!names)
      throw new BoardError(
        path,
        `${quote(item.trim())} is not a range. Its ends may differ only in a number or last letter, as in D2..D8`,
      );
    wires.push(...names.map((name) => (known.isSignal(name) ? name : (railNamed(name) ?? name))));
    if (wires.length > LIMITS.modules)
      throw new BoardError(path, `lists over ${grouped(LIMITS.modules)} signals`);
  }
  return wires;
}

/** The same wires, with each bus that is a list spelled out pin by pin. */
function withBusLists(wires: Wires, path: KeyPath, known: Known): Wires {
  const spelled: Record<string, Wire> = {};
  const rest = { ...wires };
  for (const group of ["D", "A"] as const) {
    const list = wires[group];
    if (list === undefined || !isList(list) || known.isSignal(list)) continue;
    const pins = PIN_GROUPS[group];
    const signals = wiresIn(list, [...path, group], known);
    if (signals.length !== pins.length) {
      const needed = `the display has ${pins.length}, ${pins[0]} to ${pins.at(-1)}`;
      throw new BoardError(
        [...path, group],
        `${quote(list)} lists ${plural(signals.length, "signal")}, but ${needed}. Give one for each`,
      );
    }
    for (const [bit, pin] of pins.entries()) spelled[pin] = signals[bit];
    delete rest[group];
  }
  return { ...spelled, ...rest };
}

/** The same board with no lists. A list on any pin but a bus gives one signal to each module. */
export function expandLists(spec: BoardSpec, isSignal: IsSignal = () => false): BoardSpec {
  const known = { isSignal, outputs: glueOutputs(spec) };
  const wires: Record<string, Wire> = withBusLists(spec.wires ?? {}, ["wires"], known);
  let modules = spec.modules?.map((own, at) => withBusLists(own, ["modules", at], known));
  for (const [pin, list] of Object.entries(wires)) {
    if (!isPinName(pin) || typeof list !== "string" || !isList(list) || known.isSignal(list))
      continue;
    const signals = wiresIn(list, ["wires", pin], known);
    if (modules && modules.length !== signals.length) {
      const counts = `${plural(signals.length, "signal")}, but the board has ${plural(modules.length, "module")}`;
      throw new BoardError(
        ["wires", pin],
        `${quote(list)} lists ${counts}. Give one for each, from the left`,
      );
    }
    modules = signals.map((signal, at) => ({ [pin]: signal, ...modules?.[at] }));
    delete wires[pin];
  }
  return { ...spec, wires, ...(modules && { modules }) };
}

/** For a check made before the signals are known: a faulty list may yet prove to be a name. */
export function expandListsIfSound(spec: BoardSpec): BoardSpec {
  try {
    return expandLists(spec);
  } catch (error) {
    if (error instanceof BoardError) return spec;
    throw error;
  }
}

/** The same board with these wires on every module, in place of its own. */
export function withPins(board: BoardSpec, pins: Wires = {}): BoardSpec {
  const isReplaced = (key: string): boolean =>
    key in pins || (/^[DA]\d$/.test(key) && key[0] in pins);
  const kept = (wires: Wires = {}): Wires =>
    Object.fromEntries(Object.entries(wires).filter(([key]) => !isReplaced(key)));
  // A module's own bus would otherwise outrank a shared pin of it.
  const lines = Object.fromEntries(
    Object.entries(pins).filter(([key, wire]) => /^[DA]\d$/.test(key) && !isList(wire)),
  );
  const modules = board.modules?.map((own) => ({ ...kept(own), ...((own.D || own.A) && lines) }));
  return { ...board, wires: { ...kept(board.wires), ...pins }, ...(modules && { modules }) };
}
