// What is due to happen beside the program, in the CPU's cycles. The count goes on during sleep.

export interface TimedEvent {
  /** Infinity while it is not due at all. It has a fraction if another oscillator sets it. */
  cycle: number;
  fire(): void;
}

export class Events {
  /** The cycle of the event or register access in hand, which may lie inside an instruction. */
  now = 0;
  /** Nothing happens before this, so the CPU may run or sleep until then. */
  dueCycle = 0;

  private readonly all: TimedEvent[] = [];
  private next: TimedEvent | undefined;
  private stopCycle = 0;

  add(event: TimedEvent): void {
    this.all.push(event);
  }

  get isStopped(): boolean {
    return this.now >= this.stopCycle;
  }

  /** Makes `dueCycle` no later than this. */
  stopAt(cycle: number): void {
    this.stopCycle = cycle;
    this.findNext();
  }

  move(event: TimedEvent, cycle: number): void {
    event.cycle = cycle;
    if (event === this.next || cycle < (this.next?.cycle ?? Infinity)) this.findNext();
  }

  /** Fires those that are due by this cycle, each at its own time. */
  advanceTo(cycle: number): void {
    for (let event = this.next; event && event.cycle <= cycle; event = this.next) {
      this.now = Math.max(this.now, event.cycle);
      this.move(event, Infinity);
      event.fire();
    }
    if (cycle > this.now) this.now = cycle;
  }

  private findNext(): void {
    let cycle = Infinity;
    let next: TimedEvent | undefined;
    for (const event of this.all) {
      if (event.cycle >= cycle) continue;
      cycle = event.cycle;
      next = event;
    }
    this.next = next;
    this.dueCycle = Math.min(cycle, this.stopCycle);
  }
}
