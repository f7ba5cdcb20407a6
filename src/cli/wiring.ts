// The options that say how a board is wired.

import { type Command, InvalidArgumentError } from "commander";
import { checkBoard } from "../board/board-check.js";
import type { BoardSpec, Wires } from "../board/board-spec.js";
import { BoardError } from "../board/board-spec.js";
import { expandLists, withPins } from "../board/signal-lists.js";
import { HdlxError } from "../common/errors.js";
import { checkWiredTo } from "../firmware/board-check.js";
import type { Processor } from "../firmware/processor.js";
import { parseWire, readRails } from "../firmware/typed-wiring.js";
import { openBoard } from "../node/load.js";
import type { PartLike } from "../parts/catalogue.js";
import { getPart } from "../parts/catalogue.js";
import { notify } from "./output.js";

export interface WiringFlags {
  readonly board?: string;
  readonly pin?: Wires;
  readonly part?: PartLike;
}

function parsePin(text: string, earlier: Wires = {}): Wires {
  try {
    const [name, wire] = parseWire(text);
    if (name in earlier)
      notify([
        `--pin ${name} is given twice, and the last counts. For several modules, list them: ${name}=A,B`,
      ]);
    return { ...earlier, [name]: wire };
  } catch (error) {
    throw error instanceof HdlxError ? new InvalidArgumentError(error.message) : error;
  }
}

export function addWiringOptions(command: Command, signal: string): Command {
  return command
    .option("--board <file>", `which ${signal} is on each of the display's pins`)
    .option(
      "--pin <PIN=SIGNALS>",
      `a display's pin and its ${signal}, a list or a rail; may be repeated`,
      parsePin,
    );
}

/** The board that the flags describe, checked against its processor. */
export async function wiredBoard(
  flags: WiringFlags & { readonly mcu?: string },
  processorFor: (mcu: string | undefined) => Promise<Processor>,
): Promise<BoardSpec> {
  const { pin: pins = {} } = flags;
  const file = flags.board === undefined ? undefined : await openBoard(flags.board, flags.part);
  const { spec = {} } = file ?? {};
  const mcu = flags.mcu ?? spec.mcu;
  try {
    const part = getPart(flags.part ?? spec.part);
    const processor = await processorFor(mcu);
    const wires = readRails(pins, part, processor, (text) => notify([text]));
    const board = { ...withPins(spec, wires), ...(mcu && { mcu }) };
    checkBoard(board, part);
    if (file || flags.pin) checkWiredTo(processor, expandLists(board), part);
    return board;
  } catch (error) {
    if (!(error instanceof BoardError)) throw error;
    const key = String(error.path.at(-1));
    const typed = [key, key.replace(/^([DA])\d$/, "$1")].find(
      (name) => name in pins && error.path[0] !== "chips",
    );
    if (key === "mcu" && flags.mcu) throw new HdlxError(`--mcu: ${error.fault}`);
    if (file && !typed) throw file.locate(error);
    throw new HdlxError(`--pin${typed ? ` ${typed}` : ""}: ${error.fault}`);
  }
}
