/** Something that is to happen at a time on the clock. */
export interface Alarm {
  readonly timeNs: number;
  readonly ring: () => void;
}

/** The script's time, which passes only when it is spent. */
export class Clock {
  nowNs = 0;
  /** The soonest first. */
  private readonly alarms: Alarm[] = [];

  at(timeNs: number, ring: () => void): Alarm {
    const alarm = { timeNs, ring };
    this.alarms.splice(this.alarms.findLastIndex((other) => other.timeNs <= timeNs) + 1, 0, alarm);
    return alarm;
  }

  cancel(alarm: Alarm | undefined): void {
    const index = alarm ? this.alarms.indexOf(alarm) : -1;
    if (index >= 0) this.alarms.splice(index, 1);
  }

  spend(lengthNs: number): void {
    this.runTo(this.nowNs + lengthNs);
  }

  /** Stops early if an alarm makes `isWoken` true. */
  runTo(timeNs: number, isWoken?: () => boolean): void {
    const { alarms } = this;
    while (alarms.length > 0 && alarms[0].timeNs <= timeNs) {
      const [alarm] = alarms.splice(0, 1);
      this.nowNs = Math.max(this.nowNs, alarm.timeNs);
      alarm.ring();
      if (isWoken?.()) return;
    }
    this.nowNs = Math.max(this.nowNs, timeNs);
  }
}
