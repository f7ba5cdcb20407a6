// What running firmware needs of a board.
import {
  BoardError,
  type BoardSpec,
  glueOutputs,
  unlistedPins,
  wiresOf,
} from "../board/board-spec.js";
import { quote } from "../common/text.js";
import { getPart, type PartLike } from "../parts/catalogue.js";
import type { Part } from "../parts/part.js";
import { pinoutOf } from "../parts/pinout.js";
import type { Processor } from "./processor.js";
import { PROCESSORS } from "./processors.js";

export function processorNamed(mcu = PROCESSORS[0].name): Processor {
  const processor = PROCESSORS.find(({ namePattern }) => namePattern.test(mcu));
  if (processor) return processor;
  const names = new Intl.ListFormat("en-GB").format(PROCESSORS.map(({ name }) => name));
  const verb = PROCESSORS.length === 1 ? "is" : "are";
  throw new BoardError(["mcu"], `${quote(mcu)} is not emulated. Only the ${names} ${verb}`);
}

function checkWiresArePins(spec: BoardSpec, { name, pins }: Processor): void {
  const outputs = new Set(glueOutputs(spec));
  for (const [path, wire] of wiresOf(spec)) {
    const isGroup = path[0] !== "chips" && (path.at(-1) === "D" || path.at(-1) === "A");
    if (isGroup) throw new BoardError(path, "names a bus, but firmware needs a wire for each pin");
    if (typeof wire !== "string" || outputs.has(wire) || pins.has(wire)) continue;
    throw new BoardError(
      path,
      `${quote(wire)} is not a pin of the ${name}. Use ${pins.describe()}`,
    );
  }
}

function checkAllDriven(spec: BoardSpec, part: Part, { pins }: Processor): void {
  const missing = unlistedPins(spec, part).filter((pin) => !(pin in pinoutOf(part).tieOffs));
  if (missing.length === 0) return;
  const advice = `Give each a pin, such as ${quote(pins.example)}`;
  throw new BoardError(["wires"], `nothing drives ${missing.join(", ")}. ${advice}`);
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
