// From a dropped file and the fields to a program and the board that it runs on.
import { checkBoard } from "../../board/board-check.js";
import { BoardError, type BoardSpec } from "../../board/board-spec.js";
import { expandLists, withPins } from "../../board/signal-lists.js";
import { fileError, HdlxError } from "../../common/errors.js";
import { checkWiredTo } from "../../firmware/board-check.js";
import { OtherAvrError } from "../../firmware/hex-file.js";
import type { Processor, Program } from "../../firmware/processor.js";
import { processorNamed } from "../../firmware/processor-named.js";
import { readRails } from "../../firmware/typed-wiring.js";
import { getPart } from "../../parts/catalogue.js";
import type { FirmwareFile } from "./dropped-files.js";
import type { SetUp } from "./set-up.js";

export interface LoadedFirmware {
  readonly name: string;
  readonly processor: Processor;
  readonly program: Program;
  /** Absent if no wiring is given. */
  readonly board?: BoardSpec;
  readonly notices: readonly string[];
}

/** With no `mcu`, on the AVR that the program was built for. */
async function load(file: FirmwareFile, mcu?: string): Promise<[Processor, Program]> {
  const processor = processorNamed(mcu);
  try {
    return [processor, await processor.load(file.name, file.content)];
  } catch (error) {
    if (!(error instanceof OtherAvrError)) throw error;
    if (mcu === undefined) return load(file, error.builtFor);
    const cause = `built for the ${error.builtFor}, not the ${processor.name}. Choose that AVR below`;
    throw fileError(file.name, undefined, cause);
  }
}

function boardFor(processor: Processor, setUp: SetUp, notices: string[]): BoardSpec | undefined {
  if (!setUp.board && !setUp.pins) return undefined;
  const { spec = {} } = setUp.board ?? {};
  const part = getPart(setUp.part ?? spec.part);
  const pins = readRails(setUp.pins ?? {}, part, processor, (text) => notices.push(text));
  const written = { ...withPins(spec, pins), part: part.name };
  checkBoard(written);
  const board = expandLists(written);
  checkWiredTo(processor, board);
  return board;
}

export async function loadFirmware(file: FirmwareFile, setUp: SetUp): Promise<LoadedFirmware> {
  try {
    const [processor, program] = await load(file, setUp.mcu ?? setUp.board?.spec.mcu);
    const notices: string[] = [];
    const board = boardFor(processor, setUp, notices);
    return { name: file.name, processor, program, board, notices };
  } catch (error) {
    if (!(error instanceof BoardError)) throw error;
    if (setUp.board) throw setUp.board.locate(error);
    const place = error.path.length > 1 ? `, at ${error.path.at(-1)}` : "";
    throw new HdlxError(`the wiring${place}: ${error.fault}`);
  }
}
