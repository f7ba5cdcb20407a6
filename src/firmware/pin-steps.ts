import type { PinSink } from "../board/signals.js";

/** Gathers a processor's pin changes, so that those at one time reach the board as one step. */
export class PinSteps {
  /** The time of the changes that have yet to be settled. */
  private stepNs = 0;

  constructor(
    private readonly sink: PinSink,
    private readonly endNs: number,
  ) {}

  /** Sets the time of the changes that follow. False once the run is over: drive nothing then. */
  begin(exactNs: number): boolean {
    // In whole picoseconds, as a VCD of the run will have it.
    const timeNs = Math.round(exactNs * 1000) / 1000;
    if (timeNs > this.endNs) return false;
    if (timeNs > this.stepNs) {
      this.sink.settle(this.stepNs);
      this.stepNs = timeNs;
    }
    return true;
  }

  /** `level` is LOW, HIGH or UNDRIVEN. */
  drive(input: number, level: number): void {
    this.sink.drive(input, level);
  }

  /** `endNs` is for a run that is cut short. */
  finish(endNs = this.endNs): void {
    this.sink.settle(this.stepNs);
    this.sink.settle(Math.max(endNs, this.stepNs));
  }
}
