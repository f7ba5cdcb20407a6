// The I/O ports, which carry the processor's pins to the board.
import { type AVRClock, AVRIOPort, type CPU } from "avr8js";
import { UNDRIVEN } from "../../board/signals.js";
import { SECOND } from "../../common/time.js";
import type { PinSteps } from "../pin-steps.js";
import type { Host } from "../processor.js";
import type { AvrConfig } from "./config.js";
import { portPinOf, portPins } from "./pin-names.js";

interface WiredPin {
  readonly bit: number;
  readonly input: number;
}

class Port {
  values = 0;
  outputs = 0;
  /** The pins that a peripheral has taken, and its levels for them. */
  taken = 0;
  takenValues = 0;
  /** What the board has been told: the pins that are high, and those that are driven at all. */
  high = 0;
  driven = 0;

  readonly wiredBits: number;

  constructor(
    readonly io: AVRIOPort,
    readonly wired: readonly WiredPin[],
  ) {
    this.wiredBits = wired.reduce((bits, { bit }) => bits | (1 << bit), 0);
  }
}

export class Ports {
  /** Lets a peripheral send its earlier edges first, so that the board gets all in order. */
  beforeChange: (() => void) | undefined;

  private readonly byLetter: Record<string, Port> = {};
  private readonly steps: PinSteps;

  constructor(
    private readonly cpu: CPU,
    config: AvrConfig,
    private readonly clock: AVRClock,
    { inputs, steps }: Host,
  ) {
    this.steps = steps;
    for (const { letter, width, registers } of config.ports) {
      const pins = portPins(letter, width);
      const wired = [...inputs]
        .map(([signal, input]) => ({ bit: pins.indexOf(portPinOf(config, signal) ?? ""), input }))
        .filter(({ bit }) => bit >= 0);
      const port = new Port(new AVRIOPort(cpu, registers), wired);
      port.io.addListener((values) => this.onChange(port, values, cpu.data[registers.DDR]));
      this.byLetter[letter] = port;
    }
  }

  /** From this cycle, those of the `taken` pins that are outputs have a peripheral's `values`. */
  override(letter: string, taken: number, values: number, cycle: number): void {
    const port = this.byLetter[letter];
    port.taken = taken;
    port.takenValues = values;
    this.send(port, cycle);
  }

  private onChange(port: Port, values: number, outputs: number): void {
    this.beforeChange?.();
    // An input reads high under its pull-up, so that a button that is not there is not pressed.
    const pullUps = values & ~outputs;
    const movedPullUps = pullUps ^ (port.values & ~port.outputs);
    port.values = values;
    port.outputs = outputs;
    for (let bit = 0; movedPullUps >> bit; bit++) {
      if ((movedPullUps >> bit) & 1) port.io.setPin(bit, ((pullUps >> bit) & 1) === 1);
    }
    this.send(port, this.cpu.cycles);
  }

  private send(port: Port, cycle: number): void {
    const taken = port.taken & port.outputs;
    const high = (port.values & ~taken) | (port.takenValues & taken);
    const driven = port.outputs | high;
    const moved = (high ^ port.high) | (driven ^ port.driven);
    port.high = high;
    port.driven = driven;
    if (!(moved & port.wiredBits) || !this.steps.begin(this.timeOf(cycle))) return;
    for (const { bit, input } of port.wired) {
      if (!((moved >> bit) & 1)) continue;
      this.steps.drive(input, (driven >> bit) & 1 ? (high >> bit) & 1 : UNDRIVEN);
    }
  }

  private timeOf(cycle: number): number {
    const { clock, cpu } = this;
    return clock.timeNanos - ((cpu.cycles - cycle) * SECOND) / clock.frequency;
  }
}
