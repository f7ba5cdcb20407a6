// A peripheral's own time. It counts in its clock's ticks, and need not know when that is stopped.
import type { Events, TimedEvent } from "./events.js";

export class Clock {
  private readonly alarms: Alarm[] = [];
  private ticksPerCycle = 0;
  private originCycle = 0;
  private originTicks = 0;
  /** The tick of the last alarm, which rounding must not leave `now` short of. */
  private reachedTicks = 0;

  constructor(private readonly events: Events) {}

  get now(): number {
    const ticks = this.originTicks + (this.events.now - this.originCycle) * this.ticksPerCycle;
    return Math.max(ticks, this.reachedTicks);
  }

  /** 0 stops it. */
  setRate(ticksPerCycle: number): void {
    if (ticksPerCycle === this.ticksPerCycle) return;
    this.originTicks = this.now;
    this.originCycle = this.events.now;
    this.ticksPerCycle = ticksPerCycle;
    for (const alarm of this.alarms) alarm.at(alarm.tick);
  }

  cycleOf(tick: number): number {
    if (this.ticksPerCycle === 0) return Infinity;
    return this.originCycle + (tick - this.originTicks) / this.ticksPerCycle;
  }

  alarm(action: () => void): Alarm {
    const alarm = new Alarm(this, this.events, (tick) => {
      this.reachedTicks = tick;
      action();
    });
    this.alarms.push(alarm);
    this.events.add(alarm);
    return alarm;
  }
}

export class Alarm implements TimedEvent {
  cycle = Infinity;
  tick = Infinity;

  constructor(
    private readonly clock: Clock,
    private readonly events: Events,
    private readonly action: (tick: number) => void,
  ) {}

  get isSet(): boolean {
    return this.tick < Infinity;
  }

  at(tick: number): void {
    this.tick = tick;
    this.events.move(this, this.clock.cycleOf(tick));
  }

  after(ticks: number): void {
    this.at(this.clock.now + ticks);
  }

  cancel(): void {
    this.at(Infinity);
  }

  fire(): void {
    const { tick } = this;
    this.tick = Infinity;
    this.action(tick);
  }
}

/** Work that takes time: it yields each number of ticks to wait. */
export type Steps<Result = void> = Generator<number, Result, void>;

/** Runs one piece of such work at a time. */
export class Sequencer {
  private readonly alarm: Alarm;
  private steps: Steps | undefined;

  constructor(clock: Clock) {
    this.alarm = clock.alarm(() => this.resume());
  }

  get isBusy(): boolean {
    return this.steps !== undefined;
  }

  start(steps: Steps): void {
    this.steps = steps;
    this.resume();
  }

  abort(): void {
    this.steps = undefined;
    this.alarm.cancel();
  }

  private resume(): void {
    const wait = this.steps?.next().value;
    if (wait === undefined) this.steps = undefined;
    else this.alarm.after(wait);
  }
}
