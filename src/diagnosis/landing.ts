import { SPACE } from "../font/font.js";
import { DATA } from "../parts/pins.js";
import type { WiringFault, Write } from "./wiring-faults.js";
import { digitOf, writesUnder } from "./wiring-faults.js";

/** Where the writes of a text land under a fault. */
export class Landing {
  /** For each digit, the codes that land there, in the order of the text. */
  readonly codes: number[][];
  /** The writes that the text's characters become. Firmware need not write its spaces. */
  readonly needed: Write[] = [];
  /** For each digit, whether one of those reaches it. */
  readonly isWritten: boolean[];

  constructor(fault: WiringFault, sent: readonly number[]) {
    this.codes = sent.map(() => []);
    this.isWritten = sent.map(() => false);
    sent.forEach((code, digit) => {
      for (const write of writesUnder(fault, digit, code)) {
        this.codes[digitOf(write)].push(write.lines & DATA);
        if (code === SPACE) continue;
        this.needed.push(write);
        this.isWritten[digitOf(write)] = true;
      }
    });
  }
}
