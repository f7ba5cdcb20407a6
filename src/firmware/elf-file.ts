// An AVR's ELF file, reduced to the Intel HEX that avr-objcopy would make of it.
import intelHex from "nrf-intel-hex";
import { checkFileSize } from "../common/decode.js";
import { fileError } from "../common/errors.js";
import { MEGABYTE } from "../common/limits.js";
import { integers } from "../common/lists.js";

const MemoryMap = intelHex as unknown as typeof intelHex.default;

/** Debug information can be many times the size of the code. */
export const MOST_ELF_BYTES = 64 * MEGABYTE;
/** More than the memories of any AVR that runs here, and still within the limit on HEX. */
const MOST_LOADED_BYTES = 320 * 1024;

// Offsets in the 32-bit file header and program header, by their names in the ELF specification.
const [EI_CLASS, EI_DATA, E_TYPE, E_MACHINE, E_PHOFF, E_SHOFF] = [4, 5, 16, 18, 28, 32];
const [E_PHNUM, E_SHENTSIZE, E_SHNUM, HEADER_BYTES] = [44, 46, 48, 52];
const [P_TYPE, P_OFFSET, P_PADDR, P_FILESZ, PROGRAM_HEADER_BYTES] = [0, 4, 12, 16, 32];
const [ELFCLASS32, ELFDATA2MSB, ET_REL, ET_EXEC, EM_AVR, PT_LOAD] = [1, 2, 1, 2, 83, 1];

const MACHINES: Record<number, string> = {
  3: "x86",
  40: "ARM",
  62: "x86-64",
  94: "Xtensa",
  105: "MSP430",
  183: "64-bit ARM",
  243: "RISC-V",
};
const CUT_SHORT = "the ELF file is cut short. Build or copy it again";
const DAMAGED = "the ELF file is damaged. Build or copy it again";

export function isElf(content: Uint8Array): boolean {
  return String.fromCharCode(...content.subarray(0, 4)) === "\x7fELF";
}

function headerFault(view: DataView): string | undefined {
  if (view.byteLength < HEADER_BYTES) return CUT_SHORT;
  const machine = view.getUint16(E_MACHINE, view.getUint8(EI_DATA) !== ELFDATA2MSB);
  if (machine !== EM_AVR) {
    const target = MACHINES[machine] ?? `machine type ${machine}`;
    return `an ELF file for ${target}, not for an AVR. Build it with avr-gcc`;
  }
  const type = view.getUint16(E_TYPE, true);
  if (type === ET_REL) return "an object file, not a whole program. Link it: avr-gcc without -c";
  if (type !== ET_EXEC || view.getUint8(EI_CLASS) !== ELFCLASS32) return DAMAGED;
  const ends = [
    view.getUint32(E_PHOFF, true) + view.getUint16(E_PHNUM, true) * PROGRAM_HEADER_BYTES,
    view.getUint32(E_SHOFF, true) +
      view.getUint16(E_SHNUM, true) * view.getUint16(E_SHENTSIZE, true),
  ];
  return Math.max(...ends) > view.byteLength ? CUT_SHORT : undefined;
}

interface Segment {
  /** Where it is stored. For the first values of variables, that is in flash and not in RAM. */
  readonly address: number;
  readonly offset: number;
  readonly size: number;
}

function storedSegments(view: DataView): Segment[] {
  const word = (at: number): number => view.getUint32(at, true);
  return integers(view.getUint16(E_PHNUM, true))
    .map((index) => word(E_PHOFF) + index * PROGRAM_HEADER_BYTES)
    .filter((at) => word(at + P_TYPE) === PT_LOAD && word(at + P_FILESZ) > 0)
    .map((at) => ({
      address: word(at + P_PADDR),
      offset: word(at + P_OFFSET),
      size: word(at + P_FILESZ),
    }))
    .sort((a, b) => a.address - b.address);
}

function segmentFault(segments: readonly Segment[], fileBytes: number): string | undefined {
  if (segments.some(({ offset, size }) => offset + size > fileBytes)) return CUT_SHORT;
  // avr-gcc's address spaces all lie below this.
  const limit = 0x1000000;
  const overlaps = ({ address, size }: Segment, index: number): boolean =>
    address + size > (segments[index + 1]?.address ?? limit);
  if (segments.some(overlaps)) return DAMAGED;
  if (segments[0]?.address !== 0) return "no code at address 0. Give the program's own .elf file";
  const total = segments.reduce((sum, { size }) => sum + size, 0);
  return total > MOST_LOADED_BYTES ? "the program is beyond the chip's memory" : undefined;
}

/** Flash and EEPROM, as Intel HEX, so that both kinds of file meet the same checks. */
export function elfToHex(file: string, content: Uint8Array): Uint8Array {
  checkFileSize(file, content.length, MOST_ELF_BYTES);
  const view = new DataView(content.buffer, content.byteOffset, content.length);
  const fault = headerFault(view) ?? segmentFault(storedSegments(view), content.length);
  if (fault) throw fileError(file, undefined, fault);
  const memory = new MemoryMap();
  for (const { address, offset, size } of storedSegments(view)) {
    memory.set(address, content.subarray(offset, offset + size));
  }
  return new TextEncoder().encode(memory.asHexString());
}
