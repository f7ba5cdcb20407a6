import { MILLISECOND, SECOND } from "../common/time.js";

/** As good as for ever, and still exact to the nanosecond. */
export const LIVE_RUN_NS = 100 * 24 * 3600 * SECOND;

/** Time that is lost beyond this stays lost, so that no burst follows a pause. */
const MOST_OWED_MS = 200;
const SPEED_WINDOW_MS = 2000;

/** Holds a run to the wall clock. */
export class Pace {
  /** The program's time as a share of the clock's, lately. */
  speed = 1;

  /** What the clock would have read at the program's time 0. */
  private originMs: number | undefined;
  private window = { programMs: 0, clockMs: 0 };

  /** How long to wait, now that the program has reached this time. */
  waitMs(timeNs: number, clockMs = performance.now()): number {
    const programMs = timeNs / MILLISECOND;
    const { window } = this;
    const hasWindowEnded = clockMs - window.clockMs >= SPEED_WINDOW_MS;
    if (this.originMs !== undefined && hasWindowEnded) {
      this.speed = (programMs - window.programMs) / (clockMs - window.clockMs);
    }
    if (this.originMs === undefined || hasWindowEnded) this.window = { programMs, clockMs };
    const lateOriginMs = clockMs - programMs;
    this.originMs = Math.max(this.originMs ?? lateOriginMs, lateOriginMs - MOST_OWED_MS);
    return Math.max(0, this.originMs - lateOriginMs);
  }

  /** Call after a pause that was meant, so that it does not count as slowness. */
  resume(): void {
    this.originMs = undefined;
  }
}
