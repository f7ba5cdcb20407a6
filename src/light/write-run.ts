import { DIGITS } from "../common/family.js";
import { NEVER } from "../common/time.js";
import type { Display } from "../display/display.js";
import { VISIBLE_NS } from "../display/frame.js";
import type { DisplayState } from "../display/memory.js";
import { CU, GATE } from "../parts/pins.js";

/** The latest characters to be written in quick succession, which tell whether a text is finished. */
export class WriteRun {
  private readonly marks = { count: 0, lastNs: NEVER };

  constructor(private readonly displays: readonly Display[]) {
    for (const display of displays) display.watch({ onWriteEnd: () => this.note(display.state) });
  }

  get isMidWrite(): boolean {
    return this.displays.some(({ state }) => (state.pins & GATE) === 0);
  }

  /** Whether the run has been once over the panel, or several times. */
  get isWholeText(): boolean {
    const { count } = this.marks;
    return count > 0 && count % (DIGITS * this.displays.length) === 0 && !this.isMidWrite;
  }

  copy(other: WriteRun): void {
    Object.assign(this.marks, other.marks);
  }

  private note(state: Readonly<DisplayState>): void {
    if ((state.previousPins & CU) === 0) return;
    const { marks } = this;
    marks.count = state.timeNs - marks.lastNs < VISIBLE_NS ? marks.count + 1 : 1;
    marks.lastNs = state.timeNs;
  }
}
