// A port pin as a peripheral sees it.
import type { HoldWatch } from "../pin-conflicts.js";
import type { ClockSystem } from "./clock-system.js";
import type { Port } from "./port.js";

/**
 * How a peripheral has a pin. With `level` it shows only if DDR makes the pin an output; the others
 * override DDR. PORT still sets the pull-up of an input, except on an `oscillator` pin.
 */
export type Role = "level" | "output" | "input" | "open-drain" | "oscillator";

export class Pin {
  constructor(
    protected readonly port: Port,
    readonly mask: number,
  ) {}

  get isHigh(): boolean {
    return this.port.highAmong(this.mask) !== 0;
  }

  get isFloating(): boolean {
    return this.port.isFloating(this.mask);
  }

  get hasChip(): boolean {
    return this.port.hasChipOn(this.mask);
  }

  get isOutput(): boolean {
    return (this.port.outputs & this.mask) !== 0;
  }

  get isPulledUp(): boolean {
    return (this.port.pullUps & this.mask) !== 0;
  }

  get isGroundedAgainstPullUp(): boolean {
    return this.port.isGroundedAgainstPullUp(this.mask);
  }

  /** Its bit of DDR, whatever overrides that. */
  get isSetAsOutput(): boolean {
    return (this.port.DDR & this.mask) !== 0;
  }

  /** As a button does. */
  ground(isGrounded: boolean): void {
    this.port.ground(this.mask, isGrounded);
  }

  onChange(listener: (isHigh: boolean) => void): void {
    this.port.onChange(this.mask, listener);
  }
}

/** One alternate function of a pin, such as TXD. */
export class PinFunction extends Pin {
  /** Undefined while the port has the pin. */
  role: Role | undefined;
  /** The peripheral's level, which it keeps even while it does not have the pin. */
  isDrivenHigh = false;
  watch: HoldWatch | undefined;

  private isWaveform = false;

  constructor(
    port: Port,
    mask: number,
    private readonly clocks: ClockSystem,
    /** Gives nothing for a pin that the board does not use. */
    private readonly startWatch: (isWaveform: boolean) => HoldWatch | undefined,
  ) {
    super(port, mask);
    port.functions.push(this);
  }

  /** An undefined role gives the pin back. For `isWaveform`, see `Hold`. */
  take(role: Role | undefined, isWaveform = role === "level"): void {
    if (role === this.role && isWaveform === this.isWaveform) return;
    this.endWatch();
    this.role = role;
    this.isWaveform = isWaveform;
    if (role) this.watch = this.startWatch(isWaveform);
    this.port.applyOverrides();
  }

  release(): void {
    this.take(undefined);
  }

  drive(isHigh: boolean): void {
    if (isHigh === this.isDrivenHigh) return;
    this.isDrivenHigh = isHigh;
    if (this.role) this.port.applyOverrides();
  }

  endWatch(): void {
    this.watch?.setOverruled(false, this.clocks.timeNs);
    this.watch = undefined;
  }
}
