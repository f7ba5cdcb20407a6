const COMMON_PINS = {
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

/**
 * Each input's bit in a pin mask. A set bit is a high level. CE3 and CE4 are not enumerable, since
 * programs loop over this to drive parts that refuse those two.
 */
export const PIN = Object.defineProperties(COMMON_PINS, {
  CE3: { value: 1 << 16 },
  CE4: { value: 1 << 17 },
}) as typeof COMMON_PINS & { readonly CE3: number; readonly CE4: number };

export type PinName = keyof typeof PIN;

/** The inputs of any part. `pinoutOf` gives one part's. */
export const PIN_NAMES = Object.getOwnPropertyNames(PIN) as PinName[];

export const { CU, WR, CE1, CE2, CE3, CE4, CLR, CUE, BL } = PIN;
export const DATA = 0x7f;
export const ADDRESS_SHIFT = 7;
export const ADDRESS = PIN.A0 | PIN.A1;
/** The data and address lines together. */
export const LINES = DATA | ADDRESS;
export const ENABLES = CE1 | CE2 | CE3 | CE4;
/** The write gate is open while all of these are active. */
export const GATE = ENABLES | WR;

/** Every pin inactive, on a part whose two enables are active low. */
export const IDLE_PINS = CU | WR | CE1 | CE2 | CLR | BL;

/** The pins that carry one number between them, least significant first. */
export const PIN_GROUPS = {
  D: PIN_NAMES.filter((name) => PIN[name] & DATA),
  A: PIN_NAMES.filter((name) => PIN[name] & ADDRESS),
} as const;

export function isPinName(name: string): name is PinName {
  return Object.hasOwn(PIN, name);
}

export function addressOf(pins: number): number {
  return (pins & ADDRESS) >> ADDRESS_SHIFT;
}

export function pinsIn(mask: number): PinName[] {
  return PIN_NAMES.filter((name) => PIN[name] & mask);
}

export function maskOfPins(pins: readonly PinName[]): number {
  return pins.reduce((mask, pin) => mask | PIN[pin], 0);
}
