// The two-wire interface (I2C) as a master. It drives SDA and SCL open-drain, and reads its
// acknowledges and data from SDA. A line that floats counts as high, as a bus has its own pull-ups.
//
// Not emulated: slave mode, other masters, and a slave that stretches the clock.
import { Sequencer, type Steps } from "./clock.js";
import type { TwiConfig } from "./config.js";
import type { Core } from "./core.js";
import type { Interrupt } from "./interrupts.js";
import type { PinFunction } from "./pin-function.js";
import { bitIf, type Register } from "./registers.js";

// TWCR
const [TWINT, TWEA, TWSTA, TWSTO, TWWC, TWEN, TWIE] = [0x80, 0x40, 0x20, 0x10, 0x08, 0x04, 0x01];
// TWSR. The code for "not acknowledged" is 8 more than that for "acknowledged".
const TWPS = 0x03;
const [START, REPEATED_START, NO_STATE] = [0x08, 0x10, 0xf8];
const [SLA_W_ACK, DATA_SENT_ACK, SLA_R_ACK, DATA_RECEIVED_ACK, NACK] = [0x18, 0x28, 0x40, 0x50, 8];

const OWNER = {
  name: "The TWI (I2C)",
  cure: "turn the TWI off: Wire.end(), or clear TWEN in TWCR",
};

export class Twi {
  /** The addresses that it called while the board had no chip on SDA. */
  readonly calledInVain = new Set<number>();

  private readonly SDA: PinFunction;
  private readonly SCL: PinFunction;
  private readonly sequencer: Sequencer;
  private readonly interrupt: Interrupt;
  private TWCR = 0;
  private TWDR = 0xff;
  private status = NO_STATE;
  private hasBus = false;

  constructor(
    private readonly core: Core,
    private readonly config: TwiConfig,
  ) {
    const { registers, clocks, ports, interrupts } = core;
    this.SDA = ports.pinFunction(config.SDA, "SDA", OWNER);
    this.SCL = ports.pinFunction(config.SCL, "SCL", OWNER);
    this.sequencer = new Sequencer(clocks.create({ domain: "io", PRR: config.PRR }));
    this.interrupt = interrupts.add(config.vector);
    this.letGo();
    const define = (address: number, register: Register): void =>
      registers.define(address, register, () => clocks.isPowered(config.PRR));
    define(config.TWBR, {});
    define(config.TWCR, { read: () => this.TWCR, write: (value) => this.writeTWCR(value) });
    define(config.TWDR, { read: () => this.TWDR, write: (byte) => this.writeTWDR(byte) });
    define(config.TWSR, {
      read: () => (this.TWCR & TWINT ? this.status : NO_STATE) | this.TWPS,
    });
    registers.set(config.TWAR, 0xfe);
    define(config.TWAR, {
      write(address) {
        if (address !== 0) core.notEmulated("the TWI (I2C) as a slave", "no master calls it");
      },
    });
  }

  private get TWPS(): number {
    return this.core.registers.get(this.config.TWSR) & TWPS;
  }

  private get halfBitTicks(): number {
    return 8 + this.core.registers.get(this.config.TWBR) * 4 ** this.TWPS;
  }

  private writeTWDR(byte: number): void {
    const isAllowed = (this.TWCR & TWINT) !== 0;
    if (isAllowed) this.TWDR = byte;
    this.TWCR = (this.TWCR & ~TWWC) | bitIf(!isAllowed, TWWC);
  }

  private writeTWCR(value: number): void {
    const { sequencer } = this;
    const flags = this.TWCR & (TWWC | (TWINT & ~value));
    this.TWCR = (value & ~(TWINT | TWWC)) | flags;
    this.interrupt.hold((flags & TWINT) !== 0);
    this.interrupt.enable((value & TWIE) !== 0);
    for (const pin of [this.SDA, this.SCL]) pin.take(value & TWEN ? "open-drain" : undefined);
    if (!(value & TWEN)) {
      sequencer.abort();
      this.letGo();
    } else if (!(flags & TWINT) && !sequencer.isBusy) sequencer.start(this.act());
  }

  private letGo(): void {
    this.SCL.drive(true);
    this.SDA.drive(true);
    this.hasBus = false;
  }

  /** Does what TWCR asks, and sets TWINT unless that was only a STOP. */
  private *act(): Steps {
    if (this.TWCR & TWSTO) {
      if (this.hasBus) yield* this.stop();
      this.TWCR &= ~TWSTO;
    }
    if (this.TWCR & TWSTA) this.status = yield* this.start();
    else if (this.hasBus) this.status = yield* this.transfer();
    else return;
    this.TWCR |= TWINT;
    this.interrupt.hold(true);
  }

  private *start(): Steps<number> {
    const isRepeated = this.hasBus;
    if (isRepeated) yield* this.raiseClock(true);
    else yield this.halfBitTicks;
    this.SDA.drive(false);
    yield this.halfBitTicks;
    this.SCL.drive(false);
    this.hasBus = true;
    return isRepeated ? REPEATED_START : START;
  }

  private *stop(): Steps {
    yield* this.raiseClock(false);
    this.letGo();
  }

  private *transfer(): Steps<number> {
    const isAddress = this.status <= REPEATED_START;
    const isReceiving = this.status >= SLA_R_ACK;
    const sent = isReceiving ? 0xff : this.TWDR;
    let seen = 0;
    for (let mask = 0x80; mask > 0; mask >>= 1) {
      if (yield* this.clockBit((sent & mask) !== 0)) seen |= mask;
    }
    this.TWDR = seen;
    const isRefused = yield* this.clockBit(!(isReceiving && this.TWCR & TWEA));
    if (isAddress && !this.SDA.hasChip) this.calledInVain.add(sent >> 1);
    const ofAddress = sent & 1 ? SLA_R_ACK : SLA_W_ACK;
    const ofData = isReceiving ? DATA_RECEIVED_ACK : DATA_SENT_ACK;
    return (isAddress ? ofAddress : ofData) + bitIf(isRefused, NACK);
  }

  /** Gives the level that SDA had. */
  private *clockBit(isHigh: boolean): Steps<boolean> {
    const { SDA, SCL } = this;
    yield* this.raiseClock(isHigh);
    const level = SDA.isHigh || SDA.isFloating;
    SCL.drive(false);
    return level;
  }

  /** A bit's time, up to the fall of SCL. SDA moves a cycle after the last fall, never with it. */
  private *raiseClock(isSdaHigh: boolean): Steps {
    yield 1;
    this.SDA.drive(isSdaHigh);
    yield this.halfBitTicks - 1;
    this.SCL.drive(true);
    yield this.halfBitTicks;
  }
}
