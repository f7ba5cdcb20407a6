// What is inside a module: its memories, packed, and its pins as they were last set.
import { DIGITS } from "../common/family.js";
import { addressOf, DATA } from "../parts/pins.js";

/** The bits of an attribute write (CU low). */
export const DC = 0x01;
export const DBD = 0x02;
export const MB = 0x04;
export const BRIGHTNESS = 0x38;
export const BRIGHTNESS_SHIFT = 3;
export const EFD = 0x40;
const DIGIT_BITS = DC | DBD;
export const CONTROL_BITS = MB | BRIGHTNESS | EFD;

const CONTROL_SHIFT = 8;
/** Where MB is in `Memory.attributes`. */
export const STORED_MB = MB << CONTROL_SHIFT;

/** Packed, so that a change is two comparisons. */
export interface Memory {
  /** Seven bits for each address, address 0 lowest. */
  characters: number;
  /** DC and DBD for each address in the low byte, and the control register above it. */
  attributes: number;
}

export interface DisplayState extends Memory {
  timeNs: number;
  /** In standard form: see `Pinout`. */
  pins: number;
  undriven: number;
  previousPins: number;
  /** When a clear that takes time will be done. */
  clearDueNs: number;
}

/** Later than any real time. Finite, so that saved state survives JSON. */
export const NOT_DUE = 1e30;

/** Address 0 is the rightmost digit, so the mapping is its own inverse. */
export function addressOfColumn(column: number): number {
  return DIGITS - 1 - (column % DIGITS);
}

export function characterAt(memory: Readonly<Memory>, address: number): number {
  return (memory.characters >> (7 * address)) & DATA;
}

/** The digit's own two bits with the control register, laid out as an attribute write. */
export function attributesAt(memory: Pick<Memory, "attributes">, address: number): number {
  return ((memory.attributes >> (2 * address)) & DIGIT_BITS) | (memory.attributes >> CONTROL_SHIFT);
}

export function filledWith(code: number): number {
  return code | (code << 7) | (code << 14) | (code << 21);
}

export function storeCharacter(memory: Memory, pins: number): void {
  const shift = 7 * addressOf(pins);
  memory.characters = (memory.characters & ~(DATA << shift)) | ((pins & DATA) << shift);
}

export function storeAttributes(
  memory: Pick<Memory, "attributes">,
  address: number,
  data: number,
): void {
  const shift = 2 * address;
  const others = memory.attributes & ((1 << CONTROL_SHIFT) - 1) & ~(DIGIT_BITS << shift);
  memory.attributes =
    others | ((data & DIGIT_BITS) << shift) | ((data & CONTROL_BITS) << CONTROL_SHIFT);
}
