// A USART's receive buffer, and the typed text that fills it. The sender uses the receiver's own
// baud rate and format, so there are no frame or parity errors, and it waits while that is off.
//
// Not emulated: the levels of the text on RXD, and multi-processor mode.
import { type Clock, Sequencer, type Steps } from "./clock.js";
import type { Interrupt } from "./interrupts.js";

const BUFFER_FRAMES = 2;

export interface FrameFormat {
  readonly bitTicks: number;
  readonly dataBits: number;
  readonly parityBits: number;
  readonly stopBits: number;
}

interface Frame {
  readonly byte: number;
  /** Whether frames were lost just before this one. */
  readonly DOR: boolean;
}

export class UsartReceiver {
  /** Whether it has ever been ready for typed text. */
  hasListened = false;

  private readonly sequencer: Sequencer;
  /** The buffer, and after it the frame that waits in the shift register. */
  private readonly frames: Frame[] = [];
  private isListening = false;

  constructor(
    clock: Clock,
    private readonly complete: Interrupt,
    private readonly format: () => FrameFormat,
    private readonly typed: number[],
  ) {
    this.sequencer = new Sequencer(clock);
  }

  get RXC(): boolean {
    return this.frames.length > 0;
  }

  get DOR(): boolean {
    return this.frames[0]?.DOR ?? false;
  }

  read(): number {
    const frame = this.frames.shift();
    this.complete.hold(this.RXC);
    return frame?.byte ?? 0;
  }

  /** Takes a byte that came in SPI mode, if there is room. */
  offer(byte: number): void {
    if (this.frames.length < BUFFER_FRAMES) this.push({ byte, DOR: false });
  }

  flush(): void {
    this.frames.length = 0;
    this.complete.hold(false);
  }

  listen(isListening: boolean): void {
    this.isListening = isListening;
    this.hasListened ||= isListening;
    if (isListening) this.lookForText();
    else this.sequencer.abort();
  }

  /** Call when more may have been typed. */
  lookForText(): void {
    if (this.isListening && !this.sequencer.isBusy) this.sequencer.start(this.receive());
  }

  private push(frame: Frame): void {
    this.frames.push(frame);
    this.complete.hold(true);
  }

  private *receive(): Steps {
    while (this.typed.length > 0) {
      // A start bit overruns the frame in the shift register.
      yield this.format().bitTicks / 2;
      const DOR = this.frames.splice(BUFFER_FRAMES).length > 0;
      // A frame is complete in the middle of its first stop bit.
      const { bitTicks, dataBits, parityBits, stopBits } = this.format();
      yield bitTicks * (dataBits + parityBits + 1);
      this.push({ byte: (this.typed.shift() ?? 0) & ((1 << dataBits) - 1), DOR });
      yield bitTicks * (stopBits - 0.5);
    }
  }
}
