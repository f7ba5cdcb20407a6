// One byte from an SPI master, which is either the SPI or a USART.
import type { Steps } from "./clock.js";
import type { PinFunction } from "./pin-function.js";

export interface SpiPins {
  readonly SCK: PinFunction;
  readonly MOSI: PinFunction;
  readonly MISO: PinFunction;
}

export interface SpiFormat {
  readonly CPOL: boolean;
  readonly CPHA: boolean;
  /** Least significant bit first. */
  readonly DORD: boolean;
  readonly halfBitTicks: number;
}

/** Gives the byte that came in. */
export function* shiftByte(
  byte: number,
  { SCK, MOSI, MISO }: SpiPins,
  { CPOL, CPHA, DORD, halfBitTicks }: SpiFormat,
): Steps<number> {
  let received = 0;
  for (let index = 0; index < 8; index++) {
    const mask = DORD ? 1 << index : 0x80 >> index;
    SCK.drive(CPOL !== CPHA);
    MOSI.drive((byte & mask) !== 0);
    yield halfBitTicks;
    if (MISO.isHigh) received |= mask;
    SCK.drive(CPOL === CPHA);
    yield halfBitTicks;
  }
  SCK.drive(CPOL);
  return received;
}
