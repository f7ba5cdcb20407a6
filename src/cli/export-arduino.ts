// `export arduino`: from the flags to a board, and from the library to a folder or a zip.

import fs from "node:fs";
import { HdlxError } from "../common/errors.js";
import { quote } from "../common/text.js";
import { arduinoLibrary, usualBoard } from "../export/arduino/library.js";
import type { SketchPin } from "../export/arduino/wiring.js";
import { zipFolder } from "../export/arduino/zip.js";
import type { AvrConfig } from "../firmware/avr/config.js";
import { AVRS } from "../firmware/avr/configs.js";
import { portPinOf } from "../firmware/avr/pin-names.js";
import type { PinNames } from "../firmware/processor.js";
import { PROCESSORS } from "../firmware/processors.js";
import { withChecksums, writeFolder } from "../node/folders.js";
import { getPart } from "../parts/catalogue.js";
import { withFont } from "./options.js";
import { deliver, extensionOf, notify } from "./output.js";
import { packageFile } from "./package-files.js";
import { type WiringFlags, wiredBoard } from "./wiring.js";

export interface ArduinoFlags extends WiringFlags {
  readonly output?: string;
  readonly font?: string;
  readonly name?: string;
  readonly mcu?: string;
}

function avrSketchPin(config: AvrConfig): SketchPin {
  const { digital, analog } = config.arduino;
  return (signal) => {
    const pin = portPinOf(config, signal) ?? "";
    if (digital.includes(pin)) return `${digital.indexOf(pin)}`;
    return analog.includes(pin) ? `A${analog.indexOf(pin)}` : undefined;
  };
}

/** On a processor that is not emulated, a pin is a number, or a name that its core defines. */
const foreignSketchPin: SketchPin = (signal) => {
  const number = Number(/^(?:GP|GPIO|IO)?(\d+)$/i.exec(signal)?.[1]);
  if (number < 255) return `${number}`;
  return /^(?:[AD]|P[A-Z]_?)\d\d?$/i.test(signal) ? signal.toUpperCase() : undefined;
};

const FOREIGN_PINS: PinNames = {
  has: (signal) => foreignSketchPin(signal) !== undefined,
  all: "0 1 2 3 4 5 6 7 8".split(" "),
  describe: () => "its number, or a name such as D5, A0 or PB3",
  example: "5",
};

function avrIndexOf(mcu: string | undefined): number {
  return mcu === undefined ? 0 : PROCESSORS.findIndex(({ namePattern }) => namePattern.test(mcu));
}

export async function exportArduino(flags: ArduinoFlags): Promise<void> {
  const { output } = flags;
  if (!output || output === "-") {
    throw new HdlxError("a library is several files. Name a folder or a .zip file with -o");
  }
  const given = await wiredBoard(flags, async (mcu) => {
    return PROCESSORS[avrIndexOf(mcu)] ?? { ...PROCESSORS[0], name: mcu, pins: FOREIGN_PINS };
  });
  const part = getPart(flags.part ?? given.part);
  const avr: AvrConfig | undefined = AVRS[avrIndexOf(given.mcu)];
  const isWired = flags.board !== undefined || flags.pin !== undefined;
  if (!isWired && !avr) throw new HdlxError("--mcu needs that board's pins. Add --pin or --board");
  const library = await arduinoLibrary({
    ...withFont(flags),
    part,
    board: isWired ? given : { ...given, ...usualBoard(part) },
    sketchPin: avr ? avrSketchPin(avr) : foreignSketchPin,
    version: JSON.parse(fs.readFileSync(packageFile("package.json"), "utf8")).version,
  });
  const files = withChecksums(library.files);
  if (extensionOf(output) === "zip") deliver(output, await zipFolder(library.name, files));
  else writeFolder(output, files);
  if (!avr)
    notify([
      `${quote(given.mcu ?? "")} is not a processor that hdlx knows, so its pins are not checked`,
    ]);
  notify(library.warnings);
}
