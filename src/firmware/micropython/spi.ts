// An SPI controller, with words of eight bits.
import type { Clock } from "./clock.js";
import type { Gpio } from "./gpio.js";

export interface SpiSettings {
  readonly sck: Gpio;
  readonly mosi?: Gpio;
  readonly miso?: Gpio;
  readonly periodNs: number;
  /** The clock's idle level. */
  readonly polarity: number;
  /** 0 to sample at the clock's first edge, and 1 at its second. */
  readonly phase: number;
  readonly isMsbFirst: boolean;
}

/** Gives the byte that came back, or 0 with no `miso`. */
export function transferByte(clock: Clock, settings: SpiSettings, byte: number): number {
  const { sck, mosi, miso, periodNs, polarity, phase, isMsbFirst } = settings;
  let received = 0;
  for (let count = 0; count < 8; count++) {
    const bit = isMsbFirst ? 7 - count : count;
    sck.write(polarity ^ phase);
    mosi?.write((byte >> bit) & 1);
    clock.spend(periodNs / 2);
    received |= (miso?.read() ?? 0) << bit;
    sck.write(polarity ^ phase ^ 1);
    clock.spend(periodNs / 2);
  }
  sck.write(polarity);
  return received;
}
