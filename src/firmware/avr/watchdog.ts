// The watchdog timer, on its own oscillator, and the reset flags in MCUSR.
//
//   WDE  WDIE  On a time-out
//    0    1    an interrupt
//    1    0    a reset
//    1    1    an interrupt, which clears WDIE when it is taken; a reset if it is still waiting
//
// WDRF holds WDE set, so the watchdog is still on after its reset, at its shortest time-out.
import type { Alarm, Clock } from "./clock.js";
import type { WatchdogConfig } from "./config.js";
import type { Core } from "./core.js";
import type { Interrupt } from "./interrupts.js";
import { bitIf, TIMED_SEQUENCE_CYCLES } from "./registers.js";

// MCUSR
export const PORF = 0x01;
const WDRF = 0x08;
// WDTCSR
const [WDIF, WDIE, WDP3, WDCE, WDE, WDP2_0] = [0x80, 0x40, 0x20, 0x10, 0x08, 0x07];
const OSCILLATOR_HZ = 128_000;
const SHORTEST_TICKS = 2048;
const LARGEST_WDP = 9;

export class Watchdog {
  private readonly clock: Clock;
  private readonly timeOut: Alarm;
  private readonly interrupt: Interrupt;
  private control = 0;
  private changeableUntil = -1;
  private startTicks = 0;
  /** Whether the program has done anything with the watchdog since the last reset. */
  private isTended = false;

  constructor(
    private readonly core: Core,
    config: WatchdogConfig,
    private MCUSR: number,
    /** Takes MCUSR as it is after the reset. */
    private readonly onReset: (MCUSR: number) => void,
  ) {
    const { cpu, events, registers, clocks, interrupts } = core;
    this.clock = clocks.create({ domain: "always", hz: OSCILLATOR_HZ });
    this.timeOut = this.clock.alarm(() => this.expire());
    this.interrupt = interrupts.add(config.vector, { domain: "always" });
    this.interrupt.onTaken = () => {
      if (this.control & WDE) this.configure(this.control & ~WDIE);
    };
    cpu.onWatchdogReset = () => {
      events.advanceTo(cpu.cycles);
      this.isTended = true;
      this.restart();
    };
    registers.define(config.MCUSR, {
      read: () => this.MCUSR,
      write: (value) => {
        this.MCUSR &= value;
      },
    });
    registers.define(config.WDTCSR, {
      read: () =>
        this.control | bitIf(this.interrupt.isFlagged, WDIF) | bitIf(this.isChangeable, WDCE),
      write: (value) => this.writeWDTCSR(value),
    });
    this.configure(0);
  }

  private get isChangeable(): boolean {
    return this.core.events.now <= this.changeableUntil;
  }

  private get isOn(): boolean {
    return (this.control & (WDE | WDIE)) !== 0;
  }

  private writeWDTCSR(value: number): void {
    const { isChangeable } = this;
    const opens = (value & (WDCE | WDE)) === (WDCE | WDE);
    // WDE can be set at any time. Clearing it, or changing the time-out, takes the timed sequence.
    const kept = isChangeable ? 0 : this.control & (WDE | WDP3 | WDP2_0);
    const written = value & (WDIE | WDE | bitIf(isChangeable, WDP3 | WDP2_0));
    this.changeableUntil = opens ? this.core.events.now + TIMED_SEQUENCE_CYCLES : -1;
    this.isTended = true;
    if (value & WDIF) this.interrupt.flag(false);
    this.configure(kept | written);
  }

  private configure(control: number): void {
    if (!this.isOn) this.startTicks = this.clock.now;
    this.control = control | bitIf((this.MCUSR & WDRF) !== 0, WDE);
    this.interrupt.enable((control & WDIE) !== 0);
    this.schedule();
  }

  private restart(): void {
    this.startTicks = this.clock.now;
    this.schedule();
  }

  /** The next multiple of the time-out, so the timed sequence's shortest one does not bite. */
  private schedule(): void {
    const WDP = ((this.control & WDP3) >> 2) | (this.control & WDP2_0);
    if (WDP > LARGEST_WDP) this.core.notEmulated("a reserved watchdog time-out", "it is 8 s");
    const period = SHORTEST_TICKS << Math.min(WDP, LARGEST_WDP);
    const periods = Math.floor((this.clock.now - this.startTicks) / period) + 1;
    this.timeOut.at(this.isOn ? this.startTicks + periods * period : Infinity);
  }

  private expire(): void {
    const { control, interrupt } = this;
    if (control & WDIE && !(control & WDE && interrupt.isFlagged)) {
      interrupt.flag();
      this.restart();
      return;
    }
    if (!this.isTended) {
      this.core.notEmulated(
        "a bootloader to stop the watchdog after its reset",
        "the processor resets every 16 ms. Start with MCUSR = 0 and wdt_disable()",
      );
    }
    this.onReset(this.MCUSR | WDRF);
  }
}
