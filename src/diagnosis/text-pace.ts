import { NEVER } from "../common/time.js";
import type { Frame } from "../display/frame.js";

/** Enough to catch a program that goes round a few screens. */
const MOST_TEXTS_KEPT = 256;

/** Follows the texts of a run, to tell whether a longer one would have shown something new. */
export class TextPace {
  /** It has come back to a text, so all of them may have shown. */
  goesRound = false;

  private readonly seen = new Set<string>();
  private changedNs: number | undefined;
  private longestStayNs = 0;

  /** Call for each frame with new characters. */
  see({ text, timeNs }: Frame): void {
    if (text.trim() === "") return;
    this.goesRound ||= this.seen.has(text);
    if (this.seen.size < MOST_TEXTS_KEPT) this.seen.add(text);
    this.longestStayNs = Math.max(this.longestStayNs, timeNs - (this.changedNs ?? timeNs));
    this.changedNs = timeNs;
  }

  /** Distinct texts, up to the most that are kept. */
  get count(): number {
    return this.seen.size;
  }

  isChangingAt(endNs: number): boolean {
    return endNs - (this.changedNs ?? NEVER) <= 2 * this.longestStayNs && this.count > 1;
  }
}
