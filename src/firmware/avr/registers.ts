// The I/O registers, as the program's instructions reach them.
import type { CPU } from "avr8js/dist/cjs/cpu/cpu.js";
import type { RegisterBit } from "./config.js";
import type { Events } from "./events.js";

/** How long a change enable bit such as CLKPCE, WDCE or EEMPE lasts. */
export const TIMED_SEQUENCE_CYCLES = 4;

export interface Register {
  /** Without this, it reads as it was written. */
  read?(): number;
  /** `ones` are the bits that are written as 1. SBI and CBI write only the bit that they name. */
  write?(value: number, ones: number): void;
}

/** IN, OUT, SBIC and SBIS reach a register in their first cycle, and all others in their second. */
const accessDelay = (opcode: number): number =>
  (opcode & 0xf000) === 0xb000 || (opcode & 0xfd00) === 0x9900 ? 0 : 1;

export const bitIf = (condition: boolean, mask: number): number => (condition ? mask : 0);

export class Registers {
  constructor(
    private readonly cpu: CPU,
    private readonly events: Events,
  ) {}

  /** What was last written. */
  get(address: number): number {
    return this.cpu.data[address];
  }

  set(address: number, value: number): void {
    this.cpu.data[address] = value;
  }

  isSet([address, bit]: RegisterBit): boolean {
    return ((this.get(address) >> bit) & 1) === 1;
  }

  /** While `isPowered` is false, the register reads 0 and takes no writes. */
  define(address: number, { read, write }: Register, isPowered?: () => boolean): void {
    const { cpu } = this;
    cpu.writeHooks[address] = (value, _old, _address, mask) => {
      if (isPowered?.() === false) return true;
      this.catchUp();
      cpu.data[address] = value;
      write?.(value, value & mask);
      return true;
    };
    if (!read && !isPowered) return;
    cpu.readHooks[address] = () => {
      if (isPowered?.() === false) return 0;
      this.catchUp();
      return read ? read() : cpu.data[address];
    };
  }

  private catchUp(): void {
    const { cpu } = this;
    this.events.advanceTo(cpu.cycles + accessDelay(cpu.progMem[cpu.pc]));
  }
}
