// The SPI as a master. avr8js gives it a byte at a time, so the edges of SCK and MOSI are made here.
import { AVRSPI, type CPU } from "avr8js";
import type { SpiConfig } from "./config.js";
import type { Ports } from "./ports.js";

// SPCR
const [SPE, MSTR, CPOL, CPHA] = [0x40, 0x10, 0x08, 0x04];

export class Spi {
  private readonly spi: AVRSPI;
  /** The masks of its pins in their port. */
  private readonly MOSI: number;
  private readonly SCK: number;
  /** The pins that it has taken from the port, and its levels for them. */
  private taken = 0;
  private values = 0;
  /** The rest of the byte on its way out. */
  private readonly edges: { cycle: number; values: number }[] = [];

  constructor(
    private readonly cpu: CPU,
    private readonly config: SpiConfig,
    clockHz: number,
    private readonly ports: Ports,
  ) {
    const spi = new AVRSPI(cpu, config.registers, clockHz);
    this.spi = spi;
    this.MOSI = 1 << config.MOSI;
    this.SCK = 1 << config.SCK;
    const { SPCR } = config.registers;
    const avr8jsHook = cpu.writeHooks[SPCR];
    cpu.writeHooks[SPCR] = (control, ...rest) => {
      this.onControl(control);
      return avr8jsHook(control, ...rest);
    };
    spi.onByte = (byte) => {
      this.onByte(byte);
      cpu.addClockEvent(() => spi.completeTransfer(0), spi.transferCycles);
    };
    ports.beforeChange = () => this.sendEdges();
  }

  /** Sends those whose time has come. */
  sendEdges(): void {
    const { edges, cpu } = this;
    let sent = 0;
    for (; sent < edges.length && edges[sent].cycle <= cpu.cycles; sent++) {
      this.send(edges[sent].values, edges[sent].cycle);
    }
    if (sent > 0) edges.splice(0, sent);
  }

  private onControl(control: number): void {
    const { MOSI, SCK } = this;
    this.sendEdges();
    this.taken = control & SPE && control & MSTR ? MOSI | SCK : 0;
    this.send((this.values & MOSI) | (control & CPOL ? SCK : 0), this.cpu.cycles);
  }

  private onByte(byte: number): void {
    const { cpu, spi, MOSI, SCK } = this;
    this.sendEdges();
    const control = cpu.data[this.config.registers.SPCR];
    const idle = control & CPOL ? SCK : 0;
    for (let half = 0; half <= 16; half++) {
      const bit = Math.min(7, half >> 1);
      const data = (byte >> (spi.dataOrder === "lsbFirst" ? bit : 7 - bit)) & 1 ? MOSI : 0;
      const isActive = half < 16 && half % 2 === (control & CPHA ? 0 : 1);
      const cycle = cpu.cycles + (half * spi.clockDivider) / 2;
      this.edges.push({ cycle, values: data | (isActive ? idle ^ SCK : idle) });
    }
  }

  private send(values: number, cycle: number): void {
    this.values = values;
    this.ports.override(this.config.port, this.taken, values, cycle);
  }
}
