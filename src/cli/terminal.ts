// What needs a real terminal: colour, width, progress and playing an animation.
import { setTimeout as sleep } from "node:timers/promises";
import { isatty } from "node:tty";
import { MILLISECOND } from "../common/time.js";
import type { Frame } from "../display/frame.js";
import type { Animation } from "../render/animation.js";
import type { TerminalOptions } from "../render/terminal.js";
import { print, STDERR, STDOUT, writeTo } from "./output.js";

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

/** Lets `exit` listeners tidy up after Ctrl-C: the terminal's cursor, a half-written file. */
export function exitOnSignals(): void {
  for (const [signal, number] of Object.entries({ SIGHUP: 1, SIGINT: 2, SIGTERM: 15 })) {
    process.once(signal, () => process.exit(128 + number));
  }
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

  draw(picture: string): void {
    if (!this.isTerminal) print((this.hasDrawn ? "\n" : "") + picture);
    else {
      if (!this.hasDrawn)
        process.once("exit", () => print(`${RESET}\r${ERASE_LINE}${SHOW_CURSOR}`));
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
  exitOnSignals();
  for (let at = 0; ; at = (at + 1) % frames.length) {
    screen.draw(draw(frames[at]));
    await sleep(((frames[at + 1]?.timeNs ?? endNs) - frames[at].timeNs) / MILLISECOND);
  }
}
