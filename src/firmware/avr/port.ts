// One I/O port, with the datasheet's overriding signals for its alternate functions.
//
// An input is low while a button grounds it. Otherwise it reads what a chip puts on it, or failing
// that, high under its pull-up and low without.
// Not emulated: the cycle that a level takes to reach PINx.
import { HIGH, UNDRIVEN } from "../../board/signals.js";
import type { Host } from "../processor.js";
import type { ClockSystem } from "./clock-system.js";
import type { PortConfig } from "./config.js";
import type { PinFunction } from "./pin-function.js";
import type { Registers } from "./registers.js";

export interface WiredPin {
  readonly bit: number;
  readonly signal: string;
  readonly input: number;
}

export class Port {
  PORT = 0;
  DDR = 0;
  /** The pins that are outputs, whether by DDR or by a peripheral. */
  outputs = 0;
  /** The inputs that have their pull-ups on. */
  pullUps = 0;
  readonly functions: PinFunction[] = [];

  /** Leaving chips aside: the pins that are high, and those that are driven or pulled at all. */
  private high = 0;
  private driven = 0;
  /** The pins that a button holds, and those of them that have had a pull-up meanwhile. */
  private grounded = 0;
  private groundedPullUps = 0;
  private PUD = false;
  /** Masks: pull-up, data direction and port value override enables, and their values. */
  private PUOE = 0;
  private DDOE = 0;
  private DDOV = 0;
  private PVOE = 0;
  private PVOV = 0;
  /** The pins that both a peripheral and the board have. */
  private contested = 0;
  private readonly wiredBits: number;
  private readonly sensed: readonly WiredPin[];
  private readonly listeners: { mask: number; listener: (isHigh: boolean) => void }[] = [];

  constructor(
    { PIN, DDR, PORT, DIDR, width }: PortConfig,
    readonly wired: readonly WiredPin[],
    registers: Registers,
    private readonly clocks: ClockSystem,
    private readonly host: Host,
  ) {
    this.wiredBits = wired.reduce((bits, { bit }) => bits | (1 << bit), 0);
    this.sensed = wired.filter(({ input }) => host.sensedInputs.has(input));
    const pins = (1 << width) - 1;
    const disabledInputs = (): number => (DIDR ? registers.get(DIDR[0]) << DIDR[1] : 0);
    registers.define(PORT, { write: (value) => this.writePORT(value & pins) });
    registers.define(DDR, {
      write: (value) => {
        this.DDR = value & pins;
        this.update();
      },
    });
    registers.define(PIN, {
      read: () => this.highAmong(pins & ~disabledInputs()),
      write: (_, ones) => {
        this.writePORT(this.PORT ^ (ones & pins));
        registers.set(PORT, this.PORT);
      },
    });
  }

  highAmong(mask: number): number {
    let high = this.high & mask;
    for (const pin of this.sensed) {
      const bit = (1 << pin.bit) & mask & ~(this.outputs | this.grounded);
      const level = bit ? this.chipLevel(pin) : UNDRIVEN;
      if (level !== UNDRIVEN) high = level === HIGH ? high | bit : high & ~bit;
    }
    return high;
  }

  isFloating(mask: number): boolean {
    return (
      !(this.driven & mask) && this.sensedOn(mask).every((pin) => this.chipLevel(pin) === UNDRIVEN)
    );
  }

  ground(mask: number, isGrounded: boolean): void {
    this.grounded = isGrounded ? this.grounded | mask : this.grounded & ~mask;
    this.groundedPullUps &= this.grounded;
    this.update();
  }

  hasChipOn(mask: number): boolean {
    return this.sensedOn(mask).length > 0;
  }

  /** A pin that a chip may drive counts too, as there is no telling what it would have been. */
  isGroundedAgainstPullUp(mask: number): boolean {
    return (this.groundedPullUps & mask) !== 0 || this.hasChipOn(mask);
  }

  /** Hears the firmware, its peripherals and the buttons, but not the chips. */
  onChange(mask: number, listener: (isHigh: boolean) => void): void {
    this.listeners.push({ mask, listener });
  }

  disablePullUps(PUD: boolean): void {
    this.PUD = PUD;
    this.update();
  }

  /** Call when one of its `functions` has changed. */
  applyOverrides(): void {
    this.PUOE = this.DDOE = this.DDOV = this.PVOE = this.PVOV = this.contested = 0;
    for (const { role, mask, isDrivenHigh } of this.functions) {
      if (!role) continue;
      this.contested |= mask & this.wiredBits;
      this.PVOE |= mask;
      if (role === "oscillator") this.PUOE |= mask;
      if (role !== "level") this.DDOE |= mask;
      if (role === "output" || (role === "open-drain" && !isDrivenHigh)) this.DDOV |= mask;
      if (isDrivenHigh) this.PVOV |= mask;
    }
    this.update();
  }

  /** Lets go of every pin, as a reset does. */
  float(): void {
    this.PORT = this.DDR = 0;
    this.listeners.length = 0;
    for (const pinFunction of this.functions) pinFunction.release();
    this.update();
  }

  private sensedOn(mask: number): WiredPin[] {
    return this.sensed.filter(({ bit }) => (mask >> bit) & 1);
  }

  private chipLevel({ input }: WiredPin): number {
    const { host } = this;
    return host.levelAt(input, Math.min(this.clocks.timeNs, host.durationNs));
  }

  private writePORT(value: number): void {
    const moved = value ^ this.PORT;
    this.PORT = value;
    if (moved & this.DDR & this.contested) {
      for (const { mask, watch } of this.functions) {
        if (moved & this.DDR & mask) watch?.firmwareMoved(moved === mask);
      }
    }
    this.update();
  }

  private update(): void {
    const { PORT, DDR, grounded } = this;
    const outputs = (DDR & ~this.DDOE) | this.DDOV;
    const pullUps = this.PUD ? 0 : PORT & ~outputs & ~this.PUOE;
    const high = (outputs & ((PORT & ~this.PVOE) | this.PVOV)) | (pullUps & ~grounded);
    const driven = outputs | pullUps | grounded;
    const flipped = high ^ this.high;
    const moved = flipped | (driven ^ this.driven);
    this.outputs = outputs;
    this.pullUps = pullUps;
    this.groundedPullUps |= pullUps & grounded;
    this.high = high;
    this.driven = driven;
    if (this.contested) this.tellWatches(DDR & ((high ^ PORT) | ~driven));
    if (moved & this.wiredBits) this.send(moved);
    for (const { mask, listener } of this.listeners) {
      if (flipped & mask) listener((high & mask) !== 0);
    }
  }

  private tellWatches(overruled: number): void {
    const { timeNs } = this.clocks;
    for (const { mask, watch } of this.functions) {
      watch?.setOverruled((overruled & mask) !== 0, timeNs);
    }
  }

  private send(moved: number): void {
    const { high, driven } = this;
    const { steps } = this.host;
    if (!steps.begin(this.clocks.timeNs)) return;
    for (const { bit, input } of this.wired) {
      if ((moved >> bit) & 1)
        steps.drive(input, (driven >> bit) & 1 ? (high >> bit) & 1 : UNDRIVEN);
    }
  }
}
