// Buttons that someone works during the run. One may go on any free pin that has its pull-up on.

import type { Host, Keypad } from "../processor.js";
import type { AvrConfig } from "./config.js";
import type { Pin } from "./pin-function.js";
import { pinNamesOf, portPinOf } from "./pin-names.js";
import type { Ports } from "./ports.js";

export class LiveButtons {
  private readonly free = new Map<string, Pin>();
  private readonly grounded = new Set<string>();

  constructor(
    ports: Ports,
    config: AvrConfig,
    inputs: Host["inputs"],
    private readonly keypad: Keypad,
  ) {
    const wired = new Set([...inputs.keys()].map((signal) => portPinOf(config, signal)));
    for (const signal of pinNamesOf(config).all) {
      const pin = portPinOf(config, signal) ?? signal;
      if (!wired.has(pin)) this.free.set(signal, ports.pin(pin));
    }
  }

  /** Call between stretches of the run. */
  update(): void {
    const { keypad, grounded } = this;
    for (const [signal, pin] of this.free) {
      if (pin.isPulledUp) keypad.offer(signal);
      const isHeld = keypad.isHeld(signal);
      if (isHeld === grounded.has(signal)) continue;
      if (isHeld) grounded.add(signal);
      else grounded.delete(signal);
      pin.ground(isHeld);
    }
  }
}
