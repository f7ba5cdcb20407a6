// The checks that a schema cannot make, and those that a board built in code would skip.

import { isObject, misuse } from "../common/arguments.js";
import { quote } from "../common/text.js";
import { getPart, type PartLike } from "../parts/catalogue.js";
import type { Part } from "../parts/part.js";
import { pinoutOf } from "../parts/pinout.js";
import { isPinName, PIN_GROUPS } from "../parts/pins.js";
import { BOARD_SCHEMA } from "./board-schema.js";
import {
  BoardError,
  type BoardSpec,
  type ChipSpec,
  glueOutputs,
  type KeyPath,
  wiresOf,
  wiresOfChip,
} from "./board-spec.js";
import type { ChipType } from "./chips/chip.js";
import { CHIP_TYPES } from "./chips/chips.js";
import { isSetting } from "./chips/settings.js";
import { expandListsIfSound, isList } from "./signal-lists.js";

function checkKind(path: KeyPath, isRight: boolean, kind: string): void {
  if (!isRight) throw new BoardError(path, `must be ${kind}`);
}

function checkShape(spec: BoardSpec): void {
  if (!isObject(spec))
    throw misuse("the board", "an object, as loadBoard or parseBoard gives", spec);
  const { wires = {}, modules = [], chips = {}, rows = 1, mcu = "", clockHz } = spec as BoardSpec;
  checkKind(["version"], (spec.version ?? 1) === 1, "1, the version that this release reads");
  checkKind(["wires"], isObject(wires), "an object of pins and their wires");
  checkKind(["modules"], Array.isArray(modules) && modules.every(isObject), "a list of objects");
  checkKind(
    ["chips"],
    isObject(chips) && Object.values(chips).every(isObject),
    "an object of chips",
  );
  checkKind(["rows"], Number.isInteger(rows) && rows >= 1, "a whole number from 1 up");
  checkKind(["mcu"], typeof mcu === "string", "a processor's name");
  if (clockHz === undefined) return;
  const { minimum, maximum, description } = BOARD_SCHEMA.properties.clockHz;
  checkKind(
    ["clockHz"],
    Number.isFinite(clockHz) && clockHz >= minimum && clockHz <= maximum,
    description,
  );
}

function checkChip(name: string, chip: ChipSpec): void {
  const { type } = chip;
  if (!Object.hasOwn(CHIP_TYPES, type)) {
    const types = Object.keys(CHIP_TYPES).join(", ");
    throw new BoardError(["chips", name, "type"], `not a known chip. Use one of ${types}`);
  }
  const { inputs, settings = {} }: ChipType = CHIP_TYPES[type];
  for (const key of Object.keys(chip).filter(isSetting)) {
    const path = ["chips", name, key];
    const setting = settings[key];
    if (!setting) throw new BoardError(path, `the ${type} has no ${key}. Leave it out`);
    const isPossible = setting.read(chip[key] ?? setting.fallback) !== undefined;
    checkKind(path, isPossible, `${setting.description} for the ${type}`);
  }
  const wires = wiresOfChip(chip);
  for (const input of Object.keys(wires).filter((input) => !Object.hasOwn(inputs, input))) {
    const known = Object.keys(inputs).join(", ");
    throw new BoardError(["chips", name, input], `not an input of the ${type}. It has ${known}`);
  }
  for (const input of Object.keys(inputs).filter((input) => inputs[input] === null)) {
    if (!(input in wires)) throw new BoardError(["chips", name], `needs a wire on ${input}`);
  }
}

function checkPin(path: KeyPath, part: Part): void {
  const key = String(path.at(-1));
  const pinout = pinoutOf(part);
  if (Object.hasOwn(PIN_GROUPS, key) || (isPinName(key) && pinout.has(key))) return;
  const problem = isPinName(key) ? `the ${part.name} has no ${key} pin` : "not a pin";
  throw new BoardError(path, `${problem}. The pins are ${pinout.inputs.join(", ")}, D and A`);
}

/** `part` takes the place of the board's own. */
export function checkBoard(written: BoardSpec, part?: PartLike): void {
  checkShape(written);
  const fitted = getPart(part ?? written.part);
  for (const [name, chip] of Object.entries(written.chips ?? {})) checkChip(name, chip);
  const spec = expandListsIfSound(written);
  const outputs = new Set(glueOutputs(spec));
  for (const [path, wire] of wiresOf(spec)) {
    if (path[0] !== "chips") checkPin(path, fitted);
    if (wire === 0 || wire === 1) continue;
    if (typeof wire !== "string") throw new BoardError(path, "must be a signal's name, 0 or 1");
    if (isList(wire)) continue;
    const [chip] = wire.split(".", 1);
    if (wire !== chip && Object.hasOwn(spec.chips ?? {}, chip) && !outputs.has(wire)) {
      const known = [...outputs].filter((output) => output.startsWith(`${chip}.`)).join(", ");
      throw new BoardError(path, `${quote(wire)} is not an output. ${chip} has ${known || "none"}`);
    }
  }
  const count = spec.modules?.length ?? 1;
  if (count % (spec.rows ?? 1) !== 0) {
    throw new BoardError(["rows"], `does not divide the ${count} listed in "modules" equally`);
  }
}
