import { isatty } from "node:tty";
import { STDERR, writeTo } from "./output.js";
import { ERASE_LINE } from "./terminal.js";

const DELAY_MS = 400;
const INTERVAL_MS = 100;

/** One line on stderr, shown only on a terminal and only once the work has proved slow. */
export class Progress {
  private dueMs = isatty(STDERR) ? Date.now() + DELAY_MS : Number.POSITIVE_INFINITY;
  private isShown = false;

  /** An urgent line does not wait, as the work that follows it cannot pause to show one. */
  show(text: string, isUrgent = false): void {
    if (isUrgent ? this.dueMs === Number.POSITIVE_INFINITY : Date.now() < this.dueMs) return;
    this.dueMs = Date.now() + INTERVAL_MS;
    this.isShown = true;
    writeTo(STDERR, `\r${text}${ERASE_LINE}`);
  }

  showShare(task: string, share: number): void {
    this.show(`${task} ${Math.floor(100 * share)}%`);
  }

  /** For good, as other output has taken its place. */
  end(): void {
    this.clear();
    this.dueMs = Number.POSITIVE_INFINITY;
  }

  clear(): void {
    if (this.isShown) writeTo(STDERR, `\r${ERASE_LINE}`);
    this.isShown = false;
  }
}

/** For work that is done in one go, and whose size tells if it will be slow. */
export function announced<T>(task: string, isLarge: boolean, work: () => T): T {
  const progress = new Progress();
  if (isLarge) progress.show(`${task}…`, true);
  try {
    return work();
  } finally {
    progress.clear();
  }
}
