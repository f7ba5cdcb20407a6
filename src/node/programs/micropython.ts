import { BoardError } from "../../board/board-spec.js";
import { HdlxError } from "../../common/errors.js";
import { quote } from "../../common/text.js";
import { PIN_NAMES } from "../../firmware/micropython/pin-names.js";
import type { Processor } from "../../firmware/processor.js";
import type { ProgramKind } from "./program-kind.js";

const PROCESSOR: Processor = {
  name: "MicroPython board",
  namePattern: /micropython|pico|^rp2|^esp/i,
  pins: PIN_NAMES,
  load: () => Promise.reject(new HdlxError("a MicroPython script must be given by its path")),
};

/** A script, with the modules and files beside it. */
export const MICROPYTHON: ProgramKind = {
  recognises: (path) => /\.py$/i.test(path),
  async processorFor(mcu) {
    if (mcu === undefined || PROCESSOR.namePattern.test(mcu)) return PROCESSOR;
    const cause = `${quote(mcu)} does not run MicroPython. Leave it out, or give "RP2040"`;
    throw new BoardError(["mcu"], cause);
  },
  async open(path, { libraries }) {
    const { openScript } = await import("./micropython-run.js");
    return openScript(path, libraries);
  },
};
