// Intel HEX to the memories of an AVR.
import intelHex from "nrf-intel-hex";
import { decodeFile } from "../common/decode.js";
import { fileError, HdlxError, messageOf } from "../common/errors.js";
import { LIMITS } from "../common/limits.js";
import { hex, linesOf, type SourceLine } from "../common/text.js";
import { ATMEGA328P } from "./avr/atmega328p.js";
import type { AvrConfig } from "./avr/config.js";
import { otherTargetOf } from "./avr/target-check.js";

export interface Firmware {
  readonly flash: Uint8Array;
  readonly eeprom: Uint8Array;
}

// The package is CommonJS, but its types describe a module with a default export.
const MemoryMap = intelHex as unknown as typeof intelHex.default;

/** Where avr-objcopy puts the EEPROM, and above it the fuses, lock bits and signature. */
const [EEPROM_START, FUSES_START, FUSES_END] = [0x810000, 0x820000, 0x850000];
const ERASED = 0xff;
const END_RECORD = ":00000001FF";
const REBUILD = "Build or copy the file again";

/** A line as the file has it, for messages, and as the library takes it. */
interface HexLine extends SourceLine {
  readonly record: string;
}

/** The library's messages count records or give an address; ours name the line. */
function explain(file: string, lines: readonly HexLine[], error: unknown): HdlxError {
  const message = messageOf(error);
  const offset = /address 0x(\w+)/.exec(message)?.[1].padStart(4, "0").slice(-4).toUpperCase();
  const line: HexLine | undefined =
    lines[Number(/record (\d+)/i.exec(message)?.[1]) - 1] ??
    lines.findLast(({ record }) => record.startsWith(`${offset}00`, 3));
  const cause = /checksum/i.test(message)
    ? "bad checksum"
    : /length/i.test(message)
      ? "the record's length does not match its count"
      : /overlap|duplicate/i.test(message)
        ? "two records fill the same address"
        : /after an EOF/i.test(message)
          ? "records follow the end-of-file record"
          : "not a valid record";
  return fileError(file, line?.number, `${cause}. ${REBUILD}`, line?.text);
}

/** The library refuses an empty data record, and a start address in the last one. Both are legal. */
function plainRecord(text: string): string {
  if (!/^:00[\dA-F]{4}0[01][\dA-F]{2}$/.test(text)) return text;
  const sum = [3, 5, 7, 9].reduce(
    (sum, at) => sum + Number.parseInt(text.slice(at, at + 2), 16),
    0,
  );
  if (sum % 256 !== 0) return text;
  return text[8] === "1" ? END_RECORD : "";
}

function readBlocks(file: string, text: string): Map<number, Uint8Array> {
  const lines = [...linesOf(text)]
    .map((line): HexLine => ({ ...line, record: plainRecord(line.text.trim().toUpperCase()) }))
    .filter(({ record }) => record !== "" && !/^(?:[#;]|\/\/)/.test(record));
  const stray = lines.find(({ text }) => !/^:(?:[\dA-F]{2}){5,260}$/i.test(text.trim()));
  if (stray) {
    const advice = stray === lines[0] ? "Give the .hex file that the build makes" : REBUILD;
    throw fileError(file, stray.number, `not an Intel HEX record. ${advice}`, stray.text);
  }
  try {
    return MemoryMap.fromHex(lines.map(({ record }) => record).join("\n"));
  } catch (error) {
    if (!/No EOF|could not parse any/i.test(messageOf(error))) throw explain(file, lines, error);
    const cause = `no end-of-file record (${END_RECORD}), so the file is cut short. ${REBUILD}`;
    throw fileError(file, lines.at(-1)?.number, cause);
  }
}

function wrongTarget(file: string, cause: string, { name, arduino }: AvrConfig): HdlxError {
  const advice = `build with -mmcu=${name.toLowerCase()}, or for the ${arduino.board}`;
  return fileError(file, undefined, `${cause}. This run is on the ${name}: ${advice}`);
}

/** The program is for another of the AVRs that are emulated. */
export class OtherAvrError extends HdlxError {
  constructor(
    file: string,
    readonly builtFor: string,
    chosen: string,
  ) {
    const advice = `Give --mcu ${builtFor}, or "mcu": "${builtFor}" in the board`;
    super([{ file, cause: `built for the ${builtFor}, not the ${chosen}. ${advice}` }]);
  }
}

function checkTarget(file: string, code: Uint8Array, config: AvrConfig): void {
  const target = otherTargetOf(code, config);
  if (!target) return;
  if (typeof target === "string") throw wrongTarget(file, `built for ${target}`, config);
  throw new OtherAvrError(file, target.name, config.name);
}

export function parseHex(
  file: string,
  content: Uint8Array,
  config: AvrConfig = ATMEGA328P,
): Firmware {
  if (String.fromCharCode(...content.subarray(0, 4)) === "\x7fELF") {
    const advice = "Convert it with: avr-objcopy -O ihex firmware.elf firmware.hex";
    throw fileError(file, undefined, `an ELF file, not Intel HEX. ${advice}`);
  }
  const blocks = readBlocks(file, decodeFile(file, content, LIMITS.firmwareBytes));
  const code = blocks.get(0);
  if (code) checkTarget(file, code, config);
  const flash = new Uint8Array(config.flashBytes).fill(ERASED);
  const eeprom = new Uint8Array(config.eepromBytes).fill(ERASED);
  for (const [address, bytes] of blocks) {
    if (address >= FUSES_START && address < FUSES_END) continue;
    const [memory, offset] =
      address < EEPROM_START ? [flash, address] : [eeprom, address - EEPROM_START];
    if (offset < 0 || offset + bytes.length > memory.length) {
      const cause = `data up to 0x${hex((address >>> 0) + bytes.length - 1)} is beyond the chip's memory`;
      throw wrongTarget(file, cause, config);
    }
    memory.set(bytes, offset);
  }
  if (!code?.length) {
    throw fileError(file, undefined, "no code at address 0. Give the program's own .hex file");
  }
  return { flash, eeprom };
}
