// A board as its file describes it, and what that means for each pin.
import { HdlxError } from "../common/errors.js";
import type { Part } from "../parts/part.js";
import { pinoutOf } from "../parts/pinout.js";
import { PIN_GROUPS, type PinName } from "../parts/pins.js";
import { CHIP_TYPES, type ChipName } from "./chips/chips.js";
import { isSetting } from "./chips/settings.js";

/** A signal's name, or a rail. */
export type Wire = string | 0 | 1;

/**
 * `D` and `A` name a whole group of pins: `"D": "DATA"` wires D0 to `DATA[0]`, and so on, and
 * `"D": "D2..D8"` lists them. A list on any other pin gives one signal to each module.
 */
export type Wires = { readonly [Pin in PinName]?: Wire } & {
  readonly D?: string;
  readonly A?: string;
};

/** A glue chip's type, the wire on each of its inputs, and any `address` or `time`. */
export type ChipSpec = { readonly type: ChipName } & { readonly [key: string]: string | number };

export interface BoardSpec {
  /** The version of this format. */
  readonly version?: 1;
  readonly part?: string;
  /** What all the modules share. */
  readonly wires?: Wires;
  /** What differs, left to right and row by row. Default: one module. */
  readonly modules?: readonly Wires[];
  readonly rows?: number;
  /** Glue chips by name. The outputs of chip `U1` are the signals `U1.Y0` and so on. */
  readonly chips?: Readonly<Record<string, ChipSpec>>;
  readonly mcu?: string;
  readonly clockHz?: number;
}

export type PinWires = Partial<Record<PinName, Wire>>;
export type KeyPath = readonly (string | number)[];

export function describeKey(path: KeyPath): string {
  const steps = path.map((key) => (typeof key === "number" ? `[${key}]` : `.${key}`));
  return steps.join("").replace(/^\./, "");
}

/** A fault in a board, with the key at fault so that a file's reader can find the line. */
export class BoardError extends HdlxError {
  constructor(
    readonly path: KeyPath,
    readonly fault: string,
  ) {
    super(`${describeKey(path)}: ${fault}`);
  }
}

/** The same wires with each group spelled out pin by pin. */
export function expandGroups({ D, A, ...pins }: Wires = {}): PinWires {
  const group = (names: readonly PinName[], signal?: string): [PinName, Wire][] =>
    signal === undefined ? [] : names.map((pin, bit) => [pin, `${signal}[${bit}]`]);
  return { ...Object.fromEntries([...group(PIN_GROUPS.D, D), ...group(PIN_GROUPS.A, A)]), ...pins };
}

/** For each module, the pins that the board lists. */
function listedWires(spec: BoardSpec): PinWires[] {
  const shared = expandGroups(spec.wires);
  return (spec.modules ?? [{}]).map((own) => ({ ...shared, ...expandGroups(own) }));
}

/** The part's pins that some module has no wire for. */
export function unlistedPins(spec: BoardSpec, part: Part): PinName[] {
  const modules = listedWires(spec);
  return pinoutOf(part).inputs.filter((pin) => modules.some((wires) => !(pin in wires)));
}

/** A control pin that is not listed is tied off; any other is on a signal of its own name. */
export function wiresOfModules(spec: BoardSpec, part: Part): PinWires[] {
  const { inputs, tieOffs } = pinoutOf(part);
  return listedWires(spec).map((wires) =>
    Object.fromEntries(inputs.map((pin) => [pin, wires[pin] ?? tieOffs[pin] ?? pin])),
  );
}

export function glueOutputs(spec: BoardSpec): string[] {
  return Object.entries(spec.chips ?? {}).flatMap(([name, { type }]) =>
    CHIP_TYPES[type].outputs.map((output) => `${name}.${output}`),
  );
}

/** A chip's keys, without its type and settings. */
export function wiresOfChip(chip: ChipSpec): Record<string, Wire> {
  const wires = Object.entries(chip).filter(([key]) => key !== "type" && !isSetting(key));
  return Object.fromEntries(wires) as Record<string, Wire>;
}

/** Every wire that the board lists, with its key. */
export function* wiresOf(spec: BoardSpec): Generator<[KeyPath, Wire]> {
  const groups: [KeyPath, object][] = [
    [["wires"], spec.wires ?? {}],
    ...(spec.modules ?? []).map((wires, module): [KeyPath, object] => [["modules", module], wires]),
    ...Object.entries(spec.chips ?? {}).map(([name, chip]): [KeyPath, object] => [
      ["chips", name],
      wiresOfChip(chip),
    ]),
  ];
  for (const [path, wires] of groups) {
    for (const [key, wire] of Object.entries(wires)) yield [[...path, key], wire];
  }
}

/**
 * The same board for a capture: its groups spelled out, and each signal from outside it renamed.
 * SO is left out, since only a processor reads it, and a capture need not have it.
 */
export function renameSignals(spec: BoardSpec, rename: (signal: string) => string): BoardSpec {
  const outputs = new Set(glueOutputs(spec));
  const renamed = (wires: object): Record<string, Wire> =>
    Object.fromEntries(
      Object.entries(wires).map(([key, wire]) => [
        key,
        typeof wire === "string" && !outputs.has(wire) ? rename(wire) : wire,
      ]),
    );
  const chips = Object.entries(spec.chips ?? {}).map(([name, chip]) => {
    const { SO: _, ...kept } = chip;
    return [name, { ...kept, ...renamed(wiresOfChip(kept as ChipSpec)) }];
  });
  return {
    ...spec,
    wires: renamed(expandGroups(spec.wires)),
    modules: spec.modules?.map((wires) => renamed(expandGroups(wires))),
    chips: spec.chips && Object.fromEntries(chips),
  };
}
