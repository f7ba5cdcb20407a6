import { printable } from "../common/text.js";
import { STDERR, writeTo } from "./output.js";

const LONGEST_SERIAL_LINE = 4096;
const LINE_FEED = 0x0a;

/** Shows the firmware's serial output a line at a time, with its control characters spelled out. */
export class SerialMonitor {
  private bytes: number[] = [];

  /** `makeRoom` takes whatever is being redrawn off the terminal. */
  constructor(private readonly makeRoom: () => void) {}

  readonly take = (byte: number): void => {
    if (this.bytes.push(byte) >= LONGEST_SERIAL_LINE || byte === LINE_FEED) this.flush();
  };

  flush(): void {
    if (this.bytes.length === 0) return;
    const line = Buffer.from(this.bytes)
      .toString()
      .replace(/\r?\n$/, "");
    this.bytes = [];
    this.makeRoom();
    writeTo(STDERR, `serial: ${line.split("\t").map(printable).join("\t")}\n`);
  }
}
