/** Each input's bit in a pin mask. A set bit is a high level. */
export const PIN = {
  D0: 1 << 0,
  D1: 1 << 1,
  D2: 1 << 2,
  D3: 1 << 3,
  D4: 1 << 4,
  D5: 1 << 5,
  D6: 1 << 6,
  A0: 1 << 7,
  A1: 1 << 8,
  CU: 1 << 9,
  WR: 1 << 10,
  CE1: 1 << 11,
  CE2: 1 << 12,
  CLR: 1 << 13,
  CUE: 1 << 14,
  BL: 1 << 15,
} as const;

export type PinName = keyof typeof PIN;

export const PIN_NAMES = Object.keys(PIN) as PinName[];

export const { CU, WR, CE1, CE2, CLR, CUE, BL } = PIN;
export const DATA = 0x7f;
export const ADDRESS_SHIFT = 7;
export const ADDRESS = PIN.A0 | PIN.A1;
export const ENABLES = CE1 | CE2;
/** The write gate is open while all three are low. */
export const GATE = ENABLES | WR;
export const ALL_PINS = 0xffff;

/** Every pin inactive. It is also how an undriven pin reads. */
export const IDLE_PINS = CU | WR | CE1 | CE2 | CLR | BL;

/** The pins that carry one number between them, least significant first. */
export const PIN_GROUPS = {
  D: PIN_NAMES.filter((name) => PIN[name] & DATA),
  A: PIN_NAMES.filter((name) => PIN[name] & ADDRESS),
} as const;

/** Pins that a board may leave out, at the level that lets writes through and shows characters. */
export const TIE_OFFS: Partial<Record<PinName, 0 | 1>> = {
  CE1: 0,
  CE2: 0,
  CLR: 1,
  CUE: 0,
  CU: 1,
  BL: 1,
};

export function isPinName(name: string): name is PinName {
  return Object.hasOwn(PIN, name);
}

export function addressOf(pins: number): number {
  return (pins & ADDRESS) >> ADDRESS_SHIFT;
}

export function pinsIn(mask: number): PinName[] {
  return PIN_NAMES.filter((name) => PIN[name] & mask);
}
