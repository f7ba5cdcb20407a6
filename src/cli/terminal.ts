// What needs a real terminal: colour, width, progress and playing an animation.
import { setTimeout as sleep } from "node:timers/promises";
import { isatty } from "node:tty";
import { MILLISECOND } from "../common/time.js";
import type { Frame } from "../display/frame.js";
import { addCleanup } from "../node/cleanups.js";
import type { Animation } from "../render/animation.js";
import type { TerminalOptions } from "../render/terminal.js";
import { print, STDERR, STDOUT, writeTo } from "./output.js";
import { INTERRUPTED, stoppable } from "./signals.js";

const [HIDE_CURSOR, SHOW_CURSOR, ERASE_LINE, RESET] = [
  "\x1b[?25l",
  "\x1b[?25h",
  "\x1b[K",
  "\x1b[0m",
];
const ERASE_BELOW = "\x1b[J";
const PROGRESS_DELAY_MS = 400;
const PROGRESS_INTERVAL_MS = 100;

export function terminalOptions(): TerminalOptions {
  const { NO_COLOR, FORCE_COLOR, COLUMNS } = process.env;
  const isTty = isatty(STDOUT);
  const forced = FORCE_COLOR === undefined ? 1 : ([1, 4, 8, 24][Number(FORCE_COLOR || 1)] ?? 4);
  return {
    colourDepth: NO_COLOR ? 1 : isTty ? process.stdout.getColorDepth() : forced,
    width: (isTty && process.stdout.columns) || Number(COLUMNS) || undefined,
  };
}

/** One line on stderr, shown only on a terminal and only once the work has proved slow. */
export class Progress {
  private dueMs = isatty(STDERR) ? Date.now() + PROGRESS_DELAY_MS : Number.POSITIVE_INFINITY;
  private isShown = false;

  show(text: string, isUrgent = false): void {
    if (Date.now() < this.dueMs && !(isUrgent && this.isShown)) return;
    this.dueMs = Date.now() + PROGRESS_INTERVAL_MS;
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

/** Draws each picture over the last. Into a pipe, it prints them one after another. */
export class Screen {
  private readonly isTerminal = isatty(STDOUT);
  private hasDrawn = false;
  private lines = 0;
  private forget: (() => void) | undefined;

  draw(picture: string): void {
    if (!this.isTerminal) print((this.hasDrawn ? "\n" : "") + picture);
    else {
      this.forget ??= addCleanup(() => this.close());
      print(HIDE_CURSOR + this.rewind() + picture.replaceAll("\n", `${ERASE_LINE}\n`));
      this.lines = picture.split("\n").length - 1;
    }
    this.hasDrawn = true;
  }

  /** Gives whether there was a picture to erase. */
  erase(): boolean {
    if (this.lines === 0) return false;
    print(this.rewind() + ERASE_BELOW);
    this.lines = 0;
    return true;
  }

  /** Gives the terminal its cursor back. */
  close(): void {
    if (this.forget) print(`${RESET}\r${ERASE_LINE}${SHOW_CURSOR}`);
    this.forget?.();
    this.forget = undefined;
  }

  private rewind(): string {
    return this.lines > 0 ? `\r\x1b[${this.lines}A` : "";
  }
}

/** Loops until Ctrl-C. Into a pipe, it prints each frame once. */
export async function play(
  { frames, endNs }: Animation,
  draw: (frame: Frame) => string,
): Promise<void> {
  if (frames.length === 1) return print(draw(frames[0]));
  const screen = new Screen();
  if (!isatty(STDOUT)) {
    for (const frame of frames) screen.draw(draw(frame));
    return;
  }
  const stopper = new AbortController();
  const { signal } = stopper;
  await stoppable(stopper, async () => {
    for (let at = 0; !signal.aborted; at = (at + 1) % frames.length) {
      screen.draw(draw(frames[at]));
      const lengthNs = (frames[at + 1]?.timeNs ?? endNs) - frames[at].timeNs;
      await sleep(lengthNs / MILLISECOND, undefined, { signal }).catch(() => undefined);
    }
  });
  screen.close();
  process.exitCode = INTERRUPTED;
}
