// The SPI as a master.
//
//            MOSI      MISO     SCK       SS
//   master   by DDR    input    by DDR    the port's
//   slave    input     input    input     input
//
// Not emulated: transfers as a slave, and the fall to slave mode when SS is a low input.
import { Sequencer, type Steps } from "./clock.js";
import type { SpiConfig } from "./config.js";
import type { Core } from "./core.js";
import type { Interrupt } from "./interrupts.js";
import type { PinFunction } from "./pin-function.js";
import { bitIf, type Register } from "./registers.js";
import { type SpiPins, shiftByte } from "./shift-byte.js";

// SPCR
const [SPIE, SPE, DORD, MSTR, CPOL, CPHA, SPR] = [0x80, 0x40, 0x20, 0x10, 0x08, 0x04, 0x03];
// SPSR
const [SPIF, WCOL, SPI2X] = [0x80, 0x40, 0x01];
const DIVISORS = [4, 16, 64, 128];

const OWNER = { name: "The SPI", cure: "turn the SPI off: SPI.end(), or clear SPE in SPCR" };

export class Spi {
  private readonly pins: SpiPins & { readonly SS: PinFunction };
  private readonly sequencer: Sequencer;
  private readonly complete: Interrupt;
  private SPCR = 0;
  private hasCollided = false;
  /** The flags that SPSR has shown, which the next access to SPDR clears. */
  private seenFlags = 0;
  private received = 0;

  constructor(
    private readonly core: Core,
    private readonly config: SpiConfig,
  ) {
    const { registers, clocks, ports, interrupts } = core;
    const pin = (name: "MOSI" | "MISO" | "SCK" | "SS"): PinFunction =>
      ports.pinFunction(config[name], name, OWNER);
    this.pins = { MOSI: pin("MOSI"), MISO: pin("MISO"), SCK: pin("SCK"), SS: pin("SS") };
    this.sequencer = new Sequencer(clocks.create({ domain: "io", PRR: config.PRR }));
    this.complete = interrupts.add(config.vector);
    const define = (address: number, register: Register): void =>
      registers.define(address, register, () => clocks.isPowered(config.PRR));
    define(config.SPCR, { write: (value) => this.writeSPCR(value) });
    define(config.SPSR, { read: () => this.readSPSR() });
    define(config.SPDR, {
      read: () => {
        this.clearSeenFlags();
        return this.received;
      },
      write: (byte) => this.writeSPDR(byte),
    });
  }

  private get isMaster(): boolean {
    return (this.SPCR & (SPE | MSTR)) === (SPE | MSTR);
  }

  private get isSlave(): boolean {
    return (this.SPCR & (SPE | MSTR)) === SPE;
  }

  private get SPI2X(): number {
    return this.core.registers.get(this.config.SPSR) & SPI2X;
  }

  private writeSPCR(value: number): void {
    const { MOSI, MISO, SCK, SS } = this.pins;
    this.SPCR = value;
    const { isMaster, isSlave } = this;
    if (!isMaster) this.sequencer.abort();
    if (!this.sequencer.isBusy) SCK.drive((value & CPOL) !== 0);
    const asSlave = isSlave ? "input" : undefined;
    for (const pin of [MOSI, SCK]) pin.take(isMaster ? "level" : asSlave);
    MISO.take(value & SPE ? "input" : undefined);
    SS.take(asSlave);
    this.complete.enable((value & SPIE) !== 0);
    if (value & SPIE) this.noticeSlave();
  }

  private readSPSR(): number {
    this.noticeSlave();
    this.seenFlags = bitIf(this.complete.isFlagged, SPIF) | bitIf(this.hasCollided, WCOL);
    return this.seenFlags | this.SPI2X;
  }

  private writeSPDR(byte: number): void {
    this.clearSeenFlags();
    this.noticeSlave();
    if (this.sequencer.isBusy) this.hasCollided = true;
    else if (this.isMaster) this.sequencer.start(this.transfer(byte));
  }

  private clearSeenFlags(): void {
    if (this.seenFlags & SPIF) this.complete.flag(false);
    if (this.seenFlags & WCOL) this.hasCollided = false;
    this.seenFlags = 0;
  }

  private noticeSlave(): void {
    if (this.isSlave) this.core.notEmulated("the SPI as a slave", "no byte arrives");
  }

  private *transfer(byte: number): Steps {
    const { SPCR, pins } = this;
    if (pins.SS.isFloating) {
      this.core.notEmulated(
        `the SPI with SS (${this.config.SS}) as a floating input`,
        "it stays a master, but a real one stops if SS drifts low. Make SS an output",
      );
    }
    this.received = yield* shiftByte(byte, pins, {
      CPOL: (SPCR & CPOL) !== 0,
      CPHA: (SPCR & CPHA) !== 0,
      DORD: (SPCR & DORD) !== 0,
      halfBitTicks: DIVISORS[SPCR & SPR] / (this.SPI2X ? 4 : 2),
    });
    this.complete.flag();
  }
}
