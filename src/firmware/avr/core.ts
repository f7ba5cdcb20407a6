import type { CPU } from "avr8js/dist/cjs/cpu/cpu.js";
import type { ClockSystem } from "./clock-system.js";
import type { Events } from "./events.js";
import type { Interrupts } from "./interrupts.js";
import type { Ports } from "./ports.js";
import type { Registers } from "./registers.js";

/** R0 to R31, which start the data memory. */
export const GENERAL_REGISTERS = 32;

/** What a peripheral is built on. */
export interface Core {
  readonly cpu: CPU;
  readonly events: Events;
  readonly registers: Registers;
  readonly interrupts: Interrupts;
  readonly clocks: ClockSystem;
  readonly ports: Ports;
  notice(text: string): void;
  /** Gives a notice that the program uses `what`, and says what happens `instead`. */
  notEmulated(what: string, instead: string): void;
}
