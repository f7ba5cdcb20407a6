// A board as its file describes it, and what that means for each pin.
import { HdlxError } from "../common/errors.js";
import { quote } from "../common/text.js";
import { isPinName, PIN_GROUPS, PIN_NAMES, type PinName, TIE_OFFS } from "../parts/pins.js";
import { GLUE_TYPES, type GlueName, type GlueType } from "./chips/chips.js";

/** A signal's name, or a rail. */
export type Wire = string | 0 | 1;

/** `D` and `A` name a whole group of pins: `"D": "DATA"` wires D0 to `DATA[0]`, and so on. */
export type Wires = { readonly [Pin in PinName]?: Wire } & {
  readonly D?: string;
  readonly A?: string;
};

/** A glue chip's type and the wire on each of its inputs. */
export type ChipSpec = { readonly type: GlueName } & { readonly [input: string]: Wire };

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
    cause: string,
  ) {
    super(`${describeKey(path)}: ${cause}`);
  }
}

/** The same wires with each group spelled out pin by pin. */
export function expandGroups({ D, A, ...pins }: Wires = {}): PinWires {
  const group = (names: readonly PinName[], signal?: string): [PinName, Wire][] =>
    signal === undefined ? [] : names.map((pin, bit) => [pin, `${signal}[${bit}]`]);
  return { ...Object.fromEntries([...group(PIN_GROUPS.D, D), ...group(PIN_GROUPS.A, A)]), ...pins };
}

/** For each module, the pins that the board lists. */
export function listedWires(spec: BoardSpec): PinWires[] {
  const shared = expandGroups(spec.wires);
  return (spec.modules ?? [{}]).map((own) => ({ ...shared, ...expandGroups(own) }));
}

/** The pins that some module has no wire for. */
export function unlistedPins(spec: BoardSpec): PinName[] {
  const modules = listedWires(spec);
  return PIN_NAMES.filter((pin) => modules.some((wires) => !(pin in wires)));
}

/** A control pin that is not listed is tied off; any other is on a signal of its own name. */
export function wireOf(wires: PinWires, pin: PinName): Wire {
  return wires[pin] ?? TIE_OFFS[pin] ?? pin;
}

export function glueOutputs(spec: BoardSpec): string[] {
  return Object.entries(spec.chips ?? {}).flatMap(([name, { type }]) =>
    GLUE_TYPES[type].outputs.map((output) => `${name}.${output}`),
  );
}

/** Every wire that the board lists, with its key. */
export function* wiresOf(spec: BoardSpec): Generator<[KeyPath, Wire]> {
  const groups: [KeyPath, object][] = [
    [["wires"], spec.wires ?? {}],
    ...(spec.modules ?? []).map((wires, module): [KeyPath, object] => [["modules", module], wires]),
    ...Object.entries(spec.chips ?? {}).map(([name, { type: _, ...wires }]): [KeyPath, object] => [
      ["chips", name],
      wires,
    ]),
  ];
  for (const [path, wires] of groups) {
    for (const [key, wire] of Object.entries(wires)) yield [[...path, key], wire];
  }
}

/** The same board with its groups spelled out, and each signal from outside it renamed. */
export function renameSignals(spec: BoardSpec, rename: (signal: string) => string): BoardSpec {
  const outputs = new Set(glueOutputs(spec));
  const renamed = (wires: object): Record<string, Wire> =>
    Object.fromEntries(
      Object.entries(wires).map(([key, wire]) => [
        key,
        key !== "type" && typeof wire === "string" && !outputs.has(wire) ? rename(wire) : wire,
      ]),
    );
  const chips = Object.entries(spec.chips ?? {}).map(([name, chip]) => [name, renamed(chip)]);
  return {
    ...spec,
    wires: renamed(expandGroups(spec.wires)),
    modules: spec.modules?.map((wires) => renamed(expandGroups(wires))),
    chips: spec.chips && Object.fromEntries(chips),
  };
}

function checkChip(name: string, { type, ...wires }: ChipSpec): void {
  if (!Object.hasOwn(GLUE_TYPES, type)) {
    const types = Object.keys(GLUE_TYPES).join(", ");
    throw new BoardError(["chips", name, "type"], `not a known chip. Use one of ${types}`);
  }
  const { inputs }: GlueType = GLUE_TYPES[type];
  for (const input of Object.keys(wires).filter((input) => !Object.hasOwn(inputs, input))) {
    const known = Object.keys(inputs).join(", ");
    throw new BoardError(["chips", name, input], `not an input of the ${type}. It has ${known}`);
  }
  for (const input of Object.keys(inputs).filter((input) => inputs[input] === null)) {
    if (!(input in wires)) throw new BoardError(["chips", name], `needs a wire on ${input}`);
  }
}

/** The checks that a schema cannot make, and those that a board built in code would skip. */
export function checkBoard(spec: BoardSpec): void {
  for (const [name, chip] of Object.entries(spec.chips ?? {})) checkChip(name, chip);
  const outputs = new Set(glueOutputs(spec));
  for (const [path, wire] of wiresOf(spec)) {
    const key = String(path.at(-1));
    if (path[0] !== "chips" && !isPinName(key) && !Object.hasOwn(PIN_GROUPS, key)) {
      throw new BoardError(path, `not a pin. The pins are ${PIN_NAMES.join(", ")}, D and A`);
    }
    if (wire === 0 || wire === 1) continue;
    if (typeof wire !== "string") throw new BoardError(path, "must be a signal's name, 0 or 1");
    const [chip] = wire.split(".", 1);
    if (wire !== chip && Object.hasOwn(spec.chips ?? {}, chip) && !outputs.has(wire)) {
      const known = [...outputs].filter((output) => output.startsWith(`${chip}.`)).join(", ");
      throw new BoardError(path, `${quote(wire)} is not an output. ${chip} has ${known}`);
    }
  }
  const count = spec.modules?.length ?? 1;
  if (count % (spec.rows ?? 1) !== 0) {
    throw new BoardError(["rows"], `does not divide the ${count} listed in "modules" equally`);
  }
}
