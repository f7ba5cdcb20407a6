// The I/O ports together, which carry the processor's pins to the board.
import type { PinConflicts, PinOwner } from "../pin-conflicts.js";
import type { Host } from "../processor.js";
import type { ClockSystem } from "./clock-system.js";
import type { AvrConfig } from "./config.js";
import { Pin, PinFunction } from "./pin-function.js";
import { arduinoNameOf, portPinOf, portPins } from "./pin-names.js";
import { Port } from "./port.js";
import type { Registers } from "./registers.js";

export class Ports {
  private readonly all: Port[] = [];
  private readonly byPin: Record<string, { port: Port; bit: number }> = {};

  constructor(
    private readonly config: AvrConfig,
    registers: Registers,
    private readonly clocks: ClockSystem,
    host: Host,
    private readonly conflicts: PinConflicts,
  ) {
    for (const portConfig of config.ports) {
      const pins = portPins(portConfig.letter, portConfig.width);
      const bitOf = (signal: string): number => pins.indexOf(portPinOf(config, signal) ?? "");
      const wired = [...host.inputs]
        .map(([signal, input]) => ({ bit: bitOf(signal), signal, input }))
        .filter(({ bit }) => bit >= 0);
      const port = new Port(portConfig, wired, registers, clocks, host);
      this.all.push(port);
      for (const [bit, pin] of pins.entries()) this.byPin[pin] = { port, bit };
    }
  }

  /** For a peripheral that only listens. */
  pin(pin: string): Pin {
    const { port, bit } = this.byPin[pin];
    return new Pin(port, 1 << bit);
  }

  /** For a peripheral that may take the pin as its function `name`. */
  pinFunction(pin: string, name: string, owner: PinOwner): PinFunction {
    const { port, bit } = this.byPin[pin];
    const signals = port.wired.filter((wired) => wired.bit === bit).map(({ signal }) => signal);
    const aliases = signals.some((signal) => signal.toUpperCase() !== pin)
      ? `${name}, ${arduinoNameOf(this.config, pin) ?? pin}`
      : name;
    const hold = { owner, signals, label: `${pin} (${aliases})` };
    return new PinFunction(port, 1 << bit, this.clocks, (isWaveform) =>
      signals.length > 0 ? this.conflicts.watch({ ...hold, isWaveform }) : undefined,
    );
  }

  disablePullUps(PUD: boolean): void {
    for (const port of this.all) port.disablePullUps(PUD);
  }

  float(): void {
    for (const port of this.all) port.float();
  }

  endWatches(): void {
    for (const pinFunction of this.all.flatMap(({ functions }) => functions))
      pinFunction.endWatch();
  }
}
