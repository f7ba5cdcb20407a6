// A timer's counter and output compare units, clock by clock.
//
// As in the datasheet's timing diagrams, a match acts at the timer clock that ends the count.
// So fast PWM is high for OCR + 1 clocks of TOP + 1, and the dual slopes for OCR of TOP.
import type { Interrupt } from "./interrupts.js";
import type { PinFunction } from "./pin-function.js";
import type { TimerMode } from "./timer-modes.js";

/** COMnx1:0. In PWM, CLEAR is the non-inverting mode and SET the inverting. */
export const [DISCONNECTED, TOGGLE, CLEAR, SET] = [0, 1, 2, 3];

export class CompareUnit {
  COM = DISCONNECTED;
  /** What is compared, and what was written. */
  OCR = 0;
  buffer = 0;

  constructor(
    readonly pin: PinFunction,
    readonly interrupt: Interrupt,
  ) {}

  /** The pin's level after a match on the way up, or with `isUp` false the opposite. */
  levelAfter(isUp: boolean, level: boolean): boolean {
    return this.COM >= CLEAR ? (this.COM === SET) === isUp : level;
  }

  levelAfterMatch(isUp: boolean): boolean {
    const level = this.pin.isDrivenHigh;
    return this.COM === TOGGLE ? !level : this.levelAfter(isUp, level);
  }
}

export class Counter {
  TCNT = 0;
  ICR = 0;

  private isUp = true;
  /** A write to TCNT blocks any match at the next clock. */
  private isBlocked = false;

  constructor(
    public mode: TimerMode,
    private readonly MAX: number,
    readonly units: readonly CompareUnit[],
    private readonly overflow: Interrupt,
    private readonly capture: Interrupt | undefined,
  ) {}

  setMode(mode: TimerMode): void {
    this.mode = mode;
    if (!this.isDualSlope) this.isUp = true;
    if (mode.waveform === "plain") this.loadBuffers();
  }

  writeTCNT(value: number): void {
    this.TCNT = value;
    this.isBlocked = true;
  }

  writeOCR(unit: CompareUnit, value: number): void {
    const { TOP, waveform } = this.mode;
    unit.buffer = typeof TOP === "number" ? value & TOP : value;
    if (waveform === "plain") unit.OCR = unit.buffer;
  }

  /** How many clocks from now do nothing but count. */
  get quietClocks(): number {
    if (this.isBlocked) return 0;
    const { TCNT, TOP, isUp } = this;
    if (TCNT === 0 && this.isDualSlope) return 0;
    let quiet = isUp ? (TCNT <= TOP ? TOP : this.MAX) - TCNT : TCNT - 1;
    for (const { OCR } of this.units) {
      const distance = isUp ? OCR - TCNT : TCNT - OCR;
      if (distance >= 0 && distance < quiet) quiet = distance;
    }
    return quiet;
  }

  count(clocks: number): void {
    for (let left = clocks; left > 0; left--) {
      const quiet = Math.min(left, this.quietClocks);
      this.TCNT += this.isUp ? quiet : -quiet;
      left -= quiet;
      if (left === 0) return;
      if (this.isDualSlope) this.clockDualSlope();
      else this.clockSingleSlope();
      this.isBlocked = false;
    }
  }

  private get TOP(): number {
    const { TOP } = this.mode;
    return TOP === "OCRA" ? this.units[0].OCR : TOP === "ICR" ? this.ICR : TOP;
  }

  private get isDualSlope(): boolean {
    const { waveform } = this.mode;
    return waveform !== "plain" && waveform !== "fast";
  }

  /** A TOP in a register is found by a match, so it too can be blocked. */
  private get isAtTop(): boolean {
    return this.TCNT === this.TOP && !(this.isBlocked && typeof this.mode.TOP !== "number");
  }

  private clockSingleSlope(): void {
    const { TCNT, isAtTop } = this;
    const isFast = this.mode.waveform === "fast";
    const wraps = isAtTop || TCNT === this.MAX;
    for (const unit of this.units) {
      const level = this.compare(unit);
      unit.pin.drive(isFast && wraps ? unit.levelAfter(false, level) : level);
    }
    this.TCNT = wraps ? 0 : TCNT + 1;
    if (isFast ? isAtTop : TCNT === this.MAX) this.overflow.flag();
    if (isAtTop && this.mode.TOP === "ICR") this.capture?.flag();
    if (isFast && wraps) this.loadBuffers();
  }

  private clockDualSlope(): void {
    const { TCNT } = this;
    const loadsAtTop = this.mode.waveform === "phase-correct";
    if (TCNT === 0) {
      this.isUp = true;
      if (!loadsAtTop) this.loadBuffers();
    }
    const turns = this.isUp && this.isAtTop;
    if (turns) this.isUp = false;
    for (const unit of this.units) {
      let level = this.compare(unit);
      if (turns && loadsAtTop) unit.OCR = unit.buffer;
      // For symmetry about BOTTOM, the way down starts as if the way up had had the same value.
      if (turns && unit.OCR <= TCNT) level = unit.levelAfter(unit.OCR < TCNT, level);
      unit.pin.drive(level);
    }
    if (turns && this.mode.TOP === "ICR") this.capture?.flag();
    this.TCNT = this.isUp ? (TCNT + 1) & this.MAX : Math.max(0, TCNT - 1);
    if (this.TCNT === 0) this.overflow.flag();
  }

  /** Flags a match, and gives the level that the pin then has. */
  private compare(unit: CompareUnit): boolean {
    if (this.isBlocked || unit.OCR !== this.TCNT) return unit.pin.isDrivenHigh;
    unit.interrupt.flag();
    return unit.levelAfterMatch(this.isUp);
  }

  private loadBuffers(): void {
    for (const unit of this.units) unit.OCR = unit.buffer;
  }
}
