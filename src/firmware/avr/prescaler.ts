// The timers' prescalers, which run freely, and GTCCR, which resets them.
import type { Clock } from "./clock.js";
import type { ClockSource, ClockSystem } from "./clock-system.js";
import type { Core } from "./core.js";

// GTCCR
const [TSM, PSRASY, PSRSYNC] = [0x80, 0x02, 0x01];

export class Prescaler {
  readonly clock: Clock;
  readonly timers: { catchUp(): void; reschedule(): void }[] = [];
  isHeld = false;

  private originTicks = 0;

  constructor(
    clocks: ClockSystem,
    readonly source: ClockSource,
  ) {
    this.clock = clocks.create(source);
  }

  /** How many clocks it has given at this division since its reset. */
  clocksAt(divisor: number): number {
    return Math.floor((Math.floor(this.clock.now) - this.originTicks) / divisor);
  }

  tickOf(clocks: number, divisor: number): number {
    return this.originTicks + clocks * divisor;
  }

  reset(isHeld: boolean): void {
    for (const timer of this.timers) timer.catchUp();
    this.originTicks = Math.floor(this.clock.now);
    this.isHeld = isHeld;
    for (const timer of this.timers) timer.reschedule();
  }
}

export interface Prescalers {
  readonly shared: Prescaler;
  /** That of the timer that can run from a crystal. */
  readonly own: Prescaler;
}

export function addPrescalers({ clocks, registers }: Core, GTCCR: number): Prescalers {
  const shared = new Prescaler(clocks, { domain: "io" });
  const own = new Prescaler(clocks, { domain: "timer2" });
  registers.define(GTCCR, {
    write(value) {
      const holds = (value & TSM) !== 0;
      if (value & PSRSYNC || shared.isHeld) shared.reset(holds && (value & PSRSYNC) !== 0);
      if (value & PSRASY || own.isHeld) own.reset(holds && (value & PSRASY) !== 0);
      if (!holds) registers.set(GTCCR, 0);
    },
  });
  return { shared, own };
}
