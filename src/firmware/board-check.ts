// What running firmware needs of a board.

import {
  BoardError,
  type BoardSpec,
  glueOutputs,
  unlistedPins,
  wiresOf,
} from "../board/board-spec.js";
import { railNamed } from "../board/signal-lists.js";
import { checkNumber, checkObject, checkText } from "../common/arguments.js";
import { HdlxError } from "../common/errors.js";
import { quote } from "../common/text.js";
import { getPart, type PartLike } from "../parts/catalogue.js";
import type { Part } from "../parts/part.js";
import { pinoutOf } from "../parts/pinout.js";
import { PIN_GROUPS } from "../parts/pins.js";
import type { Press, Processor } from "./processor.js";

function checkWiresArePins(spec: BoardSpec, { name, pins }: Processor): void {
  const outputs = new Set(glueOutputs(spec));
  for (const [path, wire] of wiresOf(spec)) {
    const key = String(path.at(-1));
    const isOfChip = path[0] === "chips";
    if (!isOfChip && (key === "D" || key === "A")) {
      const list = pins.all.slice(2, 2 + PIN_GROUPS[key].length).join(",");
      throw new BoardError(
        path,
        `names a bus, but firmware needs a wire for each pin. List them from bit 0, as in ${list}`,
      );
    }
    if (typeof wire !== "string" || outputs.has(wire) || pins.has(wire)) continue;
    const rail = railNamed(wire);
    if (rail !== undefined)
      throw new BoardError(path, `${quote(wire)} is a rail. Write it as ${rail}`);
    const roles = `${key} is the ${isOfChip ? "chip" : "display"}'s pin, and its value is the processor's`;
    throw new BoardError(
      path,
      `${quote(wire)} is not a pin of the ${name}. Use ${pins.describe()}. ${roles}`,
    );
  }
}

function checkAllDriven(spec: BoardSpec, part: Part, { pins }: Processor): void {
  const missing = unlistedPins(spec, part).filter((pin) => !(pin in pinoutOf(part).tieOffs));
  if (missing.length === 0) return;
  const advice = `Give each a pin, such as ${quote(pins.example)}: the display's pin comes first, and the processor's second`;
  throw new BoardError(["wires"], `nothing drives ${missing.join(", ")}. ${advice}`);
}

export function checkPresses({ name, pins }: Processor, presses: readonly Press[]): void {
  for (const press of presses) {
    checkObject("a press", press);
    checkText("the signal of a press", press.signal);
    checkNumber("the time of a press", press.timeNs, 0);
    checkNumber("the length of a press", press.lengthNs, 1);
    if (pins.has(press.signal)) continue;
    throw new HdlxError(
      `cannot press ${quote(press.signal)}: it is not a pin of the ${name}. Use ${pins.describe()}`,
    );
  }
}

/** Throws a `BoardError` unless the board is wired to the processor. */
export function checkWiredTo(
  processor: Processor,
  spec: BoardSpec,
  part: PartLike | undefined = spec.part,
): void {
  checkWiresArePins(spec, processor);
  checkAllDriven(spec, getPart(part), processor);
}
