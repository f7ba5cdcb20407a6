// What needs a real terminal: colour, width, progress and playing an animation.
import { setTimeout as sleep } from "node:timers/promises";
import { isatty } from "node:tty";
import { MILLISECOND } from "../common/time.js";
import type { Frame } from "../display/frame.js";
import { addCleanup } from "../node/cleanups.js";
import type { Animation } from "../render/animation.js";
import type { TerminalOptions } from "../render/terminal.js";
import { print, STDOUT } from "./output.js";
import { INTERRUPTED, stoppable } from "./signals.js";

const [HIDE_CURSOR, SHOW_CURSOR, RESET] = ["\x1b[?25l", "\x1b[?25h", "\x1b[0m"];
export const ERASE_LINE = "\x1b[K";
const ERASE_BELOW = "\x1b[J";

export function terminalOptions(): TerminalOptions {
  const { NO_COLOR, FORCE_COLOR, COLUMNS } = process.env;
  const isTty = isatty(STDOUT);
  const forced = FORCE_COLOR === undefined ? 1 : ([1, 4, 8, 24][Number(FORCE_COLOR || 1)] ?? 4);
  return {
    colourDepth: NO_COLOR ? 1 : isTty ? process.stdout.getColorDepth() : forced,
    width: (isTty && process.stdout.columns) || Number(COLUMNS) || undefined,
  };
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
