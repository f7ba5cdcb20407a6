// Which interrupts ask for the CPU. The lowest vector goes first.
import type { Domain } from "./clock-system.js";
import { bitIf, type Register } from "./registers.js";

export class Interrupt {
  isEnabled = false;
  isFlagged = false;
  isRequested = false;
  /** Called as the CPU takes it. */
  onTaken: (() => void) | undefined;

  private isHeld = false;

  constructor(
    readonly vector: number,
    /** It wakes the CPU from the sleep modes that leave this domain running. */
    readonly source: { readonly domain: Domain },
    private readonly onChange: () => void,
  ) {}

  /** A flag is cleared when the CPU takes the interrupt. */
  flag(isFlagged = true): void {
    this.isFlagged = isFlagged;
    this.update();
  }

  /** A held request lasts until its cause is gone. */
  hold(isHeld: boolean): void {
    this.isHeld = isHeld;
    this.update();
  }

  enable(isEnabled: boolean): void {
    this.isEnabled = isEnabled;
    this.update();
  }

  private update(): void {
    const isRequested = this.isEnabled && (this.isFlagged || this.isHeld);
    if (isRequested === this.isRequested) return;
    this.isRequested = isRequested;
    this.onChange();
  }
}

export class Interrupts {
  next: Interrupt | undefined;

  private readonly all: Interrupt[] = [];

  add(vector: number, source: { readonly domain: Domain } = { domain: "io" }): Interrupt {
    const interrupt = new Interrupt(vector, source, () => {
      this.next = this.all.find(({ isRequested }) => isRequested);
    });
    this.all.push(interrupt);
    this.all.sort((a, b) => a.vector - b.vector);
    return interrupt;
  }

  isAnyRequestedFrom(isRunning: (domain: Domain) => boolean): boolean {
    return this.all.some(({ isRequested, source }) => isRequested && isRunning(source.domain));
  }
}

/** Interrupts, each with its bit in a pair of flag and mask registers. */
export type InterruptBits = readonly (readonly [bit: number, interrupt: Interrupt])[];

/** Such as TIFR0. Writing a one clears a flag. */
export function flagRegister(bits: InterruptBits): Register {
  return {
    read: () => bits.reduce((flags, [bit, { isFlagged }]) => flags | bitIf(isFlagged, 1 << bit), 0),
    write(_, ones) {
      for (const [bit, interrupt] of bits) if (ones & (1 << bit)) interrupt.flag(false);
    },
  };
}

/** Such as TIMSK0. */
export function maskRegister(bits: InterruptBits): Register {
  return {
    write(value) {
      for (const [bit, interrupt] of bits) interrupt.enable((value & (1 << bit)) !== 0);
    },
  };
}
