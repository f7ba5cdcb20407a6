import { BoardError } from "../board/board-spec.js";
import { quote } from "../common/text.js";
import type { Processor } from "./processor.js";
import { PROCESSORS } from "./processors.js";

export function processorNamed(mcu = PROCESSORS[0].name): Processor {
  const processor = PROCESSORS.find(({ namePattern }) => namePattern.test(mcu));
  if (processor) return processor;
  const names = new Intl.ListFormat("en-GB").format(PROCESSORS.map(({ name }) => name));
  const verb = PROCESSORS.length === 1 ? "is" : "are";
  throw new BoardError(["mcu"], `${quote(mcu)} is not emulated. Only the ${names} ${verb}`);
}
