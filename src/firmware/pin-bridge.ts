// Carries the processor's pins to a board. avr8js gives SPI a byte at a time, so the edges of
// SCK and MOSI are made here.
import { spiConfig } from "avr8js";
import { type PinSink, UNDRIVEN } from "../board/signals.js";
import { SECOND } from "../common/time.js";
import type { Atmega328p } from "./atmega328p.js";
import { PORT_B, type PortPin } from "./pin-names.js";

const MOSI = 1 << 3;
const SCK = 1 << 5;
const [SPE, MSTR, CPOL, CPHA] = [0x40, 0x10, 0x08, 0x04];

export interface WiredPin extends PortPin {
  readonly input: number;
}

class PortState {
  values = 0;
  outputs = 0;
  /** What the board has been told: the pins that are high, and those that are driven at all. */
  high = 0;
  driven = 0;

  readonly wiredBits: number;

  constructor(readonly wired: readonly WiredPin[]) {
    this.wiredBits = wired.reduce((bits, { bit }) => bits | (1 << bit), 0);
  }
}

export class PinBridge {
  private readonly ports: PortState[];
  /** The time of the changes that have yet to be settled. */
  private stepNs = 0;
  private spiMask = 0;
  private spiValues = 0;
  /** The rest of the byte on its way out. */
  private spiEdges: { cycle: number; values: number }[] = [];

  constructor(
    private readonly chip: Atmega328p,
    wired: readonly WiredPin[],
    private readonly sink: PinSink,
    private readonly endNs: number,
  ) {
    const { cpu, spi } = chip;
    this.ports = chip.ports.map(
      (_, port) => new PortState(wired.filter((pin) => pin.port === port)),
    );
    chip.ports.forEach((port, index) => {
      port.addListener((values) => this.onPort(index, values, cpu.data[port.portConfig.DDR]));
    });
    const avr8jsHook = cpu.writeHooks[spiConfig.SPCR];
    cpu.writeHooks[spiConfig.SPCR] = (control, ...rest) => {
      this.onSpiControl(control);
      return avr8jsHook(control, ...rest);
    };
    spi.onByte = (byte) => {
      this.onSpiByte(byte);
      cpu.addClockEvent(() => spi.completeTransfer(0), spi.transferCycles);
    };
  }

  finish(): void {
    this.sendSpiEdges();
    this.sink.settle(this.stepNs);
    this.sink.settle(this.endNs);
  }

  private onPort(index: number, values: number, outputs: number): void {
    const port = this.ports[index];
    if (this.spiEdges.length > 0) this.sendSpiEdges();
    // An input reads high under its pull-up, so that a button that is not there is not pressed.
    const pullUps = values & ~outputs;
    const movedPullUps = pullUps ^ (port.values & ~port.outputs);
    port.values = values;
    port.outputs = outputs;
    for (let bit = 0; movedPullUps >> bit; bit++) {
      if ((movedPullUps >> bit) & 1)
        this.chip.ports[index].setPin(bit, ((pullUps >> bit) & 1) === 1);
    }
    this.send(index, this.chip.cpu.cycles);
  }

  private onSpiControl(control: number): void {
    this.sendSpiEdges();
    this.spiMask = control & SPE && control & MSTR ? MOSI | SCK : 0;
    this.spiValues = (this.spiValues & MOSI) | (control & CPOL ? SCK : 0);
    this.send(PORT_B, this.chip.cpu.cycles);
  }

  private onSpiByte(byte: number): void {
    const { cpu, spi } = this.chip;
    this.sendSpiEdges();
    const control = cpu.data[spiConfig.SPCR];
    const idle = control & CPOL ? SCK : 0;
    for (let half = 0; half <= 16; half++) {
      const bit = Math.min(7, half >> 1);
      const data = (byte >> (spi.dataOrder === "lsbFirst" ? bit : 7 - bit)) & 1 ? MOSI : 0;
      const isActive = half < 16 && half % 2 === (control & CPHA ? 0 : 1);
      const cycle = cpu.cycles + (half * spi.clockDivider) / 2;
      this.spiEdges.push({ cycle, values: data | (isActive ? idle ^ SCK : idle) });
    }
  }

  private sendSpiEdges(): void {
    const { spiEdges, chip } = this;
    let sent = 0;
    for (; sent < spiEdges.length && spiEdges[sent].cycle <= chip.cpu.cycles; sent++) {
      this.spiValues = spiEdges[sent].values;
      this.send(PORT_B, spiEdges[sent].cycle);
    }
    spiEdges.splice(0, sent);
  }

  private send(index: number, cycle: number): void {
    const port = this.ports[index];
    const bySpi = index === PORT_B ? this.spiMask & port.outputs : 0;
    const high = (port.values & ~bySpi) | (this.spiValues & bySpi);
    const driven = port.outputs | high;
    const moved = (high ^ port.high) | (driven ^ port.driven);
    port.high = high;
    port.driven = driven;
    if (!(moved & port.wiredBits) || !this.beginStep(cycle)) return;
    for (const { bit, input } of port.wired) {
      if (!((moved >> bit) & 1)) continue;
      this.sink.drive(input, (driven >> bit) & 1 ? (high >> bit) & 1 : UNDRIVEN);
    }
  }

  /** Settles the step before this cycle's. False once the run is over. */
  private beginStep(cycle: number): boolean {
    const { clock, cpu } = this.chip;
    const exactNs = clock.timeNanos - ((cpu.cycles - cycle) * SECOND) / clock.frequency;
    // In whole picoseconds, as a VCD of the run will have it.
    const timeNs = Math.round(exactNs * 1000) / 1000;
    if (timeNs > this.endNs) return false;
    if (timeNs > this.stepNs) {
      this.sink.settle(this.stepNs);
      this.stepNs = timeNs;
    }
    return true;
  }
}
