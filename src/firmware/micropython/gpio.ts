// One pin: what the script, a PWM, a button and the board's chips make of its level.
import { HIGH, LOW, UNDRIVEN } from "../../board/signals.js";
import type { Alarm, Clock } from "./clock.js";
import type { Link, Setup } from "./link.js";

/** These have the values of `machine.Pin`'s constants on a Pico. */
const MODE = { IN: 0, OUT: 1, OPEN_DRAIN: 2 } as const;
const PULL = { UP: 1, DOWN: 2 } as const;
const IRQ = { FALLING: 4, RISING: 8 } as const;

interface Waveform {
  readonly periodNs: number;
  readonly highNs: number;
}

export class Gpio {
  private mode: number = MODE.IN;
  private pull = 0;
  private latch = LOW;
  private pressCount = 0;
  private triggers = 0;
  private lastDriven = UNDRIVEN;
  private lastRead = HIGH;
  private waveform: Waveform | undefined;
  private nextEdge: Alarm | undefined;
  /** Absent if the board does not use the pin. */
  private readonly input: number | undefined;
  private readonly isSensed: boolean;

  constructor(
    private readonly signal: string,
    { inputs, sensedInputs, presses }: Setup,
    private readonly clock: Clock,
    private readonly link: Link,
    private readonly onInterrupt: () => void,
  ) {
    this.input = inputs.get(signal);
    this.isSensed = this.input !== undefined && sensedInputs.has(this.input);
    for (const { timeNs, lengthNs } of presses.filter((press) => press.signal === signal)) {
      clock.at(timeNs, () => this.press(1));
      clock.at(timeNs + lengthNs, () => this.press(-1));
    }
  }

  /** Takes the pin back from its PWM. */
  setMode(mode: number, level = this.latch): void {
    this.clock.cancel(this.nextEdge);
    this.waveform = this.nextEdge = undefined;
    this.mode = mode;
    this.setLatch(level);
  }

  setPull(pull: number): void {
    this.pull = pull;
    this.settle();
  }

  setTriggers(triggers: number): void {
    this.triggers = triggers;
  }

  write(level: number): void {
    if (!this.waveform) this.setLatch(level);
  }

  toggle(): void {
    this.write(this.latch ^ 1);
  }

  read(): number {
    const isHeard = this.isSensed && this.ownLevel() === UNDRIVEN;
    const level = isHeard ? this.link.update(this.clock.nowNs, this.input) : UNDRIVEN;
    return level === UNDRIVEN ? this.levelWithoutChips() : level;
  }

  /** As on a Pico, a cycle that has begun is finished first. */
  setWaveform(waveform: Waveform): void {
    this.mode = MODE.OUT;
    this.waveform = waveform;
    if (!this.nextEdge) this.beginCycle();
  }

  private beginCycle(): void {
    const { clock, waveform } = this;
    this.nextEdge = undefined;
    if (!waveform) return;
    const { periodNs, highNs } = waveform;
    this.setLatch(highNs > 0 ? HIGH : LOW);
    if (highNs <= 0 || highNs >= periodNs || this.input === undefined) return;
    const endNs = clock.nowNs + periodNs;
    this.nextEdge = clock.at(clock.nowNs + highNs, () => {
      this.setLatch(LOW);
      this.nextEdge = clock.at(endNs, () => this.beginCycle());
    });
  }

  private press(change: number): void {
    if (this.pull === PULL.DOWN) {
      this.link.notice(
        `${this.signal} is pulled down, so a press, which holds it low, is not seen`,
      );
    }
    this.pressCount += change;
    this.settle();
  }

  private setLatch(level: number): void {
    this.latch = level;
    this.settle();
  }

  private ownLevel(): number {
    if (this.mode === MODE.OUT) return this.latch;
    if (this.pressCount > 0 || (this.mode === MODE.OPEN_DRAIN && this.latch === LOW)) return LOW;
    // A chip overcomes a pull.
    return this.isSensed ? UNDRIVEN : this.pulledLevel();
  }

  private pulledLevel(): number {
    if (this.pull === PULL.UP) return HIGH;
    return this.pull === PULL.DOWN ? LOW : UNDRIVEN;
  }

  /** A floating pin reads high, as a button with a resistor of its own does. */
  private levelWithoutChips(): number {
    const level = this.ownLevel();
    return (level === UNDRIVEN ? this.pulledLevel() : level) === LOW ? LOW : HIGH;
  }

  private settle(): void {
    const driven = this.ownLevel();
    if (driven !== this.lastDriven && this.input !== undefined) {
      this.link.drive(this.clock.nowNs, this.input, driven);
    }
    this.lastDriven = driven;
    const read = this.levelWithoutChips();
    const edge = read === HIGH ? IRQ.RISING : IRQ.FALLING;
    if (read !== this.lastRead && this.triggers & edge) this.onInterrupt();
    this.lastRead = read;
  }
}
