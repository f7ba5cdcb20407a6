// The options that say how a board is wired.

import { type Command, InvalidArgumentError } from "commander";
import { checkBoard } from "../board/board-check.js";
import type { BoardSpec, Wires } from "../board/board-spec.js";
import { BoardError } from "../board/board-spec.js";
import { expandLists, railNamed, withPins } from "../board/signal-lists.js";
import { HdlxError } from "../common/errors.js";
import { quote } from "../common/text.js";
import { checkWiredTo } from "../firmware/board-check.js";
import type { Processor } from "../firmware/processor.js";
import { openBoard } from "../node/load.js";
import type { PartLike } from "../parts/catalogue.js";
import { getPart } from "../parts/catalogue.js";
import type { Part } from "../parts/part.js";
import { pinoutOf } from "../parts/pinout.js";
import { isPinName, PIN_GROUPS, PIN_NAMES } from "../parts/pins.js";
import { notify } from "./output.js";

export interface WiringFlags {
  readonly board?: string;
  readonly pin?: Wires;
  readonly part?: PartLike;
}

function parsePin(text: string, earlier: Wires = {}): Wires {
  const [, pin, wire] = /^\s*(\w+)\s*=\s*(.+)$/s.exec(text) ?? [];
  if (!pin) throw new InvalidArgumentError("Write it as WR=D11, D=D2..D8, or CE1=GND for a rail.");
  const name = pin.toUpperCase().replace(/^CE$/, "CE1");
  const signal = wire.trim();
  if (isPinName(name) || name in PIN_GROUPS) {
    if (name in earlier)
      notify([
        `--pin ${name} is given twice, and the last counts. For several modules, list them: ${name}=A,B`,
      ]);
    return {
      ...earlier,
      [name]: /^[01]$/.test(signal) && isPinName(name) ? Number(signal) : signal,
    };
  }
  const isBackwards = isPinName(signal.toUpperCase());
  const advice = isBackwards
    ? `write ${signal}=${pin}`
    : `its pins are D, A, ${PIN_NAMES.join(", ")}`;
  throw new InvalidArgumentError(
    `The display's pin comes first, and ${quote(pin)} is not one: ${advice}.`,
  );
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

/** A processor has pins numbered 0 and 1, and nobody ties a data or address line to a rail. */
function readRails(pins: Wires, part: Part, processor: Processor): Wires {
  const settled = Object.entries(pins).map(([pin, wire]) => {
    const isPin =
      typeof wire === "number" && !(pin in pinoutOf(part).tieOffs) && processor.pins.has(`${wire}`);
    if (isPin)
      notify([`taking ${pin}=${wire} as the processor's pin ${wire}. Write GND or VCC for a rail`]);
    return [pin, isPin ? `${wire}` : (railNamed(`${wire}`) ?? wire)];
  });
  return Object.fromEntries(settled);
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
    const board = { ...withPins(spec, readRails(pins, part, processor)), ...(mcu && { mcu }) };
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
