// A run as it happens: the display in the terminal, and the keyboard on the serial port.

import { isatty } from "node:tty";
import type { Frame } from "../display/frame.js";
import { addCleanup } from "../node/cleanups.js";
import { renderTerminal } from "../render/terminal.js";
import { STDIN } from "./output.js";
import { interrupt } from "./signals.js";
import { Screen, terminalOptions } from "./terminal.js";

const [CTRL_C, RETURN, LINE_FEED] = [0x03, 0x0d, 0x0a];

export class LiveView {
  readonly keys: number[] = [];
  private readonly screen = new Screen();
  private frame: Frame | undefined;
  private isStale = false;
  /** Set while the keyboard is ours. */
  private forget: (() => void) | undefined;

  see(frame: Frame): void {
    this.frame = frame;
    this.isStale = true;
  }

  /** Call whenever the run has caught up with the clock. */
  refresh(): void {
    if (!this.forget) this.listen();
    if (this.frame && this.isStale) this.screen.draw(renderTerminal(this.frame, terminalOptions()));
    this.isStale = false;
  }

  /** So that other text can go where the picture was. The next refresh draws it below. */
  makeRoom(): void {
    if (this.screen.erase()) this.isStale = true;
  }

  close(): void {
    this.screen.close();
    if (!this.forget) return;
    this.forget();
    if (isatty(STDIN)) process.stdin.setRawMode(false);
    process.stdin.destroy();
  }

  private listen(): void {
    const isKeyboard = isatty(STDIN);
    this.forget = addCleanup(() => this.close());
    if (isKeyboard) process.stdin.setRawMode(true);
    process.stdin.on("data", (bytes: Buffer) => {
      for (const byte of bytes) {
        if (isKeyboard && byte === CTRL_C) interrupt();
        else this.keys.push(isKeyboard && byte === RETURN ? LINE_FEED : byte);
      }
    });
  }
}
