// The files of an Arduino library, in the 1.5 format.
import type { BoardSpec } from "../../board/board-spec.js";
import { HdlxError } from "../../common/errors.js";
import { printable, quote } from "../../common/text.js";
import { partAndFont, type TextOptions } from "../../display/text.js";
import type { Part } from "../../parts/part.js";
import { pinoutOf } from "../../parts/pinout.js";
import { exportFont } from "../export-font.js";
import { checkIdentifier } from "../source-text.js";
import { BUS_SOURCE, busHeader } from "./bus-source.js";
import { CLASS_HEADER, CLASS_SOURCE } from "./class-source.js";
import { exampleSketches } from "./examples.js";
import { powerOnWarnings, type SketchPin, wiringOf } from "./wiring.js";

export interface LibraryOptions extends TextOptions {
  /** Of the library and its class. */
  readonly name?: string;
  readonly version: string;
  /** Already checked against its processor. */
  readonly board: BoardSpec;
  readonly sketchPin: SketchPin;
}

export interface Library {
  readonly name: string;
  /** By path from the library's folder. */
  readonly files: Readonly<Record<string, string>>;
  readonly warnings: readonly string[];
}

const USUAL_MAX_MODULES = 16;
const NAMES_IN_SKETCHES =
  /^(?:arduino|print|stream|string|serial|wire|spi|display|pins|setup|loop)$/i;
const METHODS = `begin clear home setCursor writeCode scrollDisplayLeft scrollDisplayRight scroll
  noScroll update cursor noCursor noDisplay brightness`.split(/\s+/);

/** One module on an Uno, clear of the serial port and the LED. */
export function usualBoard(part: Part): BoardSpec {
  const controls = pinoutOf(part).has("CU") && { CU: "D12", CLR: "A0", CUE: "A1", BL: "A2" };
  return { wires: { D: "D2..D8", A: "D9,D10", WR: "D11", ...controls } };
}

function properties(name: string, version: string, part: Part): string {
  return `name=${name}
version=${version}
author=hdlx
maintainer=hdlx
sentence=Drives ${printable(part.name)} LED displays, directly or through a 74HC595.
paragraph=It prints UTF-8 in the manner of LiquidCrystal, and scrolls without delay().
category=Display
url=
architectures=*
includes=${name}.h
`;
}

function keywords(name: string): string {
  const types = [name, `${name}Pin`, `${name}Shifter`].map((type) => `${type}\tKEYWORD1\n`);
  return [...types, ...METHODS.map((method) => `${method}\tKEYWORD2\n`)].join("");
}

export async function arduinoLibrary(options: LibraryOptions): Promise<Library> {
  const { name = "HDLx", version, board, sketchPin } = options;
  const { part, font } = partAndFont(options);
  checkIdentifier(name);
  if (NAMES_IN_SKETCHES.test(name) || METHODS.includes(name)) {
    throw new HdlxError(`the name ${quote(name)} is in use in a sketch. Choose another`);
  }
  const wiring = wiringOf(board, part, sketchPin);
  const prefix = name.toLowerCase();
  const names: Record<string, string> = {
    HDLx: name,
    hdlx_: `${prefix}_`,
    HDLX_: `${name.toUpperCase()}_`,
  };
  const renamed = (source: string): string =>
    source.replace(/\b(?:HDLx(?! part)|hdlx_|HDLX_)/g, (found) => names[found]);
  const maxModules = Math.max(USUAL_MAX_MODULES, wiring.modules.length);
  const examples = Object.entries(exampleSketches(wiring, part, name)).map(([title, source]) => [
    `examples/${title}/${title}.ino`,
    source,
  ]);
  const files = {
    "library.properties": properties(name, version, part),
    "keywords.txt": keywords(name),
    [`src/${name}.h`]: renamed(CLASS_HEADER),
    [`src/${name}.cpp`]: renamed(CLASS_SOURCE),
    [`src/utility/${name}Bus.h`]: renamed(busHeader(maxModules)),
    [`src/utility/${name}Bus.cpp`]: renamed(BUS_SOURCE),
    [`src/utility/${prefix}_driver.h`]: await exportFont("c-driver", { part, font, name: prefix }),
    ...Object.fromEntries(examples),
    "extras/board.json": `${JSON.stringify({ ...board, part: part.name }, null, 2)}\n`,
  };
  return { name, files, warnings: powerOnWarnings(wiring, part) };
}
