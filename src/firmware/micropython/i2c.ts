// An I2C controller, on two open-drain pins. It does not wait for a stretched clock.
import { HIGH, LOW } from "../../board/signals.js";
import type { Clock } from "./clock.js";
import type { Gpio } from "./gpio.js";

export class I2c {
  constructor(
    private readonly clock: Clock,
    private readonly scl: Gpio,
    private readonly sda: Gpio,
    private readonly periodNs: number,
  ) {}

  /** Also a repeated start. */
  start(): void {
    this.raiseClock(HIGH);
    this.move(this.sda, LOW, 2);
    this.move(this.scl, LOW, 1);
  }

  stop(): void {
    this.raiseClock(LOW);
    this.move(this.sda, HIGH, 2);
  }

  /** True if it is acknowledged. */
  write(byte: number): boolean {
    for (let bit = 7; bit >= 0; bit--) this.sendBit((byte >> bit) & 1);
    return this.receiveBit() === LOW;
  }

  read(isLast: boolean): number {
    let byte = 0;
    for (let bit = 0; bit < 8; bit++) byte = (byte << 1) | this.receiveBit();
    this.sendBit(isLast ? HIGH : LOW);
    return byte;
  }

  private sendBit(level: number): void {
    this.raiseClock(level);
    this.move(this.scl, LOW, 1);
  }

  private receiveBit(): number {
    this.raiseClock(HIGH);
    const level = this.sda.read();
    this.move(this.scl, LOW, 1);
    return level;
  }

  private raiseClock(data: number): void {
    this.move(this.sda, data, 1);
    this.move(this.scl, HIGH, 2);
  }

  private move(pin: Gpio, level: number, quarters: number): void {
    pin.write(level);
    this.clock.spend((this.periodNs * quarters) / 4);
  }
}
