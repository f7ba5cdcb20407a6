// A timer's asynchronous operation (ASSR), with a 32,768 Hz crystal on its TOSC pins.
//
// Not emulated: the crystal's start-up time, and the extra interrupts of a CPU that sleeps again
// within one cycle of the crystal.
import type { PinOwner } from "../pin-conflicts.js";
import type { CrystalConfig } from "./config.js";
import type { Core } from "./core.js";
import type { Prescaler } from "./prescaler.js";
import { bitIf } from "./registers.js";

const CRYSTAL_HZ = 32_768;
/** A write reaches the timer after this many of the crystal's edges. */
const LATCH_EDGES = 2;

// ASSR
const [EXCLK, AS] = [0x40, 0x20];
export const UPDATE_BUSY = { TCNT: 0x10, OCR: [0x08, 0x04], TCCRA: 0x02, TCCRB: 0x01 };

export class WatchCrystal {
  private control = 0;
  private busy = 0;

  constructor(
    { registers, clocks, ports, notEmulated }: Core,
    { ASSR, TOSC }: CrystalConfig,
    private readonly prescaler: Prescaler,
    owner: PinOwner,
  ) {
    const pins = TOSC.map((pin, index) => ports.pinFunction(pin, `TOSC${index + 1}`, owner));
    registers.define(ASSR, {
      read: () => this.control | this.busy,
      write: (value) => {
        const wasOn = this.isOn;
        this.control = value & (EXCLK | AS);
        const { isOn } = this;
        if (isOn && value & EXCLK) notEmulated("a clock on TOSC1", "it is taken as 32,768 Hz");
        pins[0].take(isOn ? "oscillator" : undefined);
        pins[1].take(isOn && !(value & EXCLK) ? "oscillator" : undefined);
        if (isOn === wasOn) return;
        prescaler.source.domain = isOn ? "asy" : "timer2";
        prescaler.source.hz = isOn ? CRYSTAL_HZ : undefined;
        clocks.refresh();
        prescaler.reset(prescaler.isHeld);
      },
    });
  }

  get isOn(): boolean {
    return (this.control & AS) !== 0;
  }

  /** Makes a register's writes wait for the crystal while it is on, with this bit of ASSR set. */
  latched(busyBit: number, write: (value: number) => void): (value: number) => void {
    const { clock } = this.prescaler;
    let waiting = 0;
    const alarm = clock.alarm(() => {
      this.busy &= ~busyBit;
      write(waiting);
    });
    return (value) => {
      waiting = value;
      this.busy = (this.busy & ~busyBit) | bitIf(this.isOn, busyBit);
      if (this.isOn) alarm.at(Math.floor(clock.now) + LATCH_EDGES);
      else {
        alarm.cancel();
        write(value);
      }
    };
  }
}
