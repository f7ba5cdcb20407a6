/** A cell that changes this often within one window of a burst is busy. */
const BUSY_CHANGES = 3;

/**
 * One character of a module, or its attributes, through a burst of writes. While the cell is busy
 * an eye sees the value that it holds the longest, and sees past the blanks in between.
 */
export class CellTrack {
  /** The value that the eye has been given. */
  shown: number;
  /** Within this window. */
  changes = 0;

  private sinceNs = 0;
  private shownLeftNs = 0;
  /** The longest single stay, in this window, of the shown value and of any value. */
  private shownStayNs = 0;
  private longestStayNs = 0;
  private longestValue = 0;
  private wasBusy = false;

  constructor(
    public value: number,
    /** 1 for each value that lights nothing. */
    private readonly blanks: Uint8Array,
  ) {
    this.shown = value;
  }

  set(value: number, clock: { readonly timeNs: number }): void {
    const { timeNs } = clock;
    // Before its first change in a window, a cell that was at rest is no rival to what follows.
    if (this.changes++ > 0 || this.wasBusy) this.noteStay(timeNs - this.sinceNs);
    if (this.value === this.shown && (this.changes === 1 || !this.blanks[this.value])) {
      this.shownLeftNs = timeNs;
    }
    this.value = value;
    this.sinceNs = timeNs;
  }

  /** Ends a window of a burst that goes on. Gives the time at which `shown` changed, if it did. */
  endWindow(): number | undefined {
    const { shown } = this;
    const isBusy = this.changes >= BUSY_CHANGES && this.longestStayNs > 0;
    // Values that take equal turns, as in a fast count, are one blur and not a frame each.
    if (!isBusy) this.shown = this.value;
    else if (2 * this.shownStayNs < this.longestStayNs) this.shown = this.longestValue;
    this.reset(isBusy);
    if (this.shown === shown) return undefined;
    return isBusy ? this.shownLeftNs : this.sinceNs;
  }

  /** If the steps stop in mid-burst, a busy cell that is caught blank keeps its character. */
  endBurst(isCutOff: boolean): void {
    if (!(isCutOff && this.wasBusy && this.blanks[this.value])) this.shown = this.value;
    this.reset(false);
  }

  private noteStay(stayNs: number): void {
    const { value } = this;
    if (this.blanks[value]) return;
    if (value === this.shown && stayNs > this.shownStayNs) this.shownStayNs = stayNs;
    if (stayNs <= this.longestStayNs) return;
    this.longestStayNs = stayNs;
    this.longestValue = value;
  }

  private reset(wasBusy: boolean): void {
    this.wasBusy = wasBusy;
    this.changes = 0;
    this.shownStayNs = 0;
    this.longestStayNs = 0;
  }
}
