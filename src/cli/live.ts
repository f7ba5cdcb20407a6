// A run as it happens: the display in the terminal, and the keyboard on the serial port.

import { isatty } from "node:tty";
import type { Frame } from "../display/frame.js";
import { renderTerminal } from "../render/terminal.js";
import { STDIN } from "./output.js";
import { Screen, terminalOptions } from "./terminal.js";

const [CTRL_C, RETURN, LINE_FEED] = [0x03, 0x0d, 0x0a];
const GRACE_MS = 1000;
const INTERRUPTED = 130;

export class LiveView {
  readonly keys: number[] = [];
  private readonly stopper = new AbortController();
  private readonly screen = new Screen();
  private frame: Frame | undefined;
  private isStale = false;
  private isListening = false;
  private giveUp: NodeJS.Timeout | undefined;

  get stop(): AbortSignal {
    return this.stopper.signal;
  }

  see(frame: Frame): void {
    this.frame = frame;
    this.isStale = true;
  }

  /** Call whenever the run has caught up with the clock. */
  refresh(): void {
    if (!this.isListening) this.listen();
    if (this.frame && this.isStale) this.screen.draw(renderTerminal(this.frame, terminalOptions()));
    this.isStale = false;
  }

  /** So that other text can go where the picture was. The next refresh draws it below. */
  makeRoom(): void {
    if (this.screen.erase()) this.isStale = true;
  }

  close(): void {
    clearTimeout(this.giveUp);
    if (!this.isListening) return;
    if (isatty(STDIN)) process.stdin.setRawMode(false);
    process.stdin.destroy();
  }

  /** A script that only computes never gets to notice, and then there is no report. */
  private interrupt(): void {
    this.stopper.abort();
    this.giveUp ??= setTimeout(() => process.exit(INTERRUPTED), GRACE_MS);
  }

  /** Only once the run is under way, so that Ctrl-C still ends a build. */
  private listen(): void {
    this.isListening = true;
    const isKeyboard = isatty(STDIN);
    process.removeAllListeners("SIGINT").once("SIGINT", () => this.interrupt());
    if (isKeyboard) process.stdin.setRawMode(true);
    process.stdin.on("data", (bytes: Buffer) => {
      for (const byte of bytes) {
        if (isKeyboard && byte === CTRL_C) this.interrupt();
        else this.keys.push(isKeyboard && byte === RETURN ? LINE_FEED : byte);
      }
    });
  }
}
