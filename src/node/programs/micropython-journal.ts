// The pin changes and output that a script has not yet handed over, in memory that both threads share.
// One that only computes never hands them over, and a run that is stopped then must still show them.

import type { Host } from "../../firmware/processor.js";

const MOST_CHANGES = 65_536;
const NUMBERS_EACH = 3;
/** In place of an input. */
const PRINTED = -1;
const HEAD_BYTES = Float64Array.BYTES_PER_ELEMENT;

export class Journal {
  private readonly count: Int32Array;
  private readonly numbers: Float64Array;

  constructor(
    readonly memory = new SharedArrayBuffer(HEAD_BYTES * (1 + NUMBERS_EACH * MOST_CHANGES)),
  ) {
    this.count = new Int32Array(memory, 0, 1);
    this.numbers = new Float64Array(memory, HEAD_BYTES);
  }

  add(timeNs: number, input: number, level: number): void {
    const { numbers } = this;
    const [count] = this.count;
    if (count === MOST_CHANGES) return;
    numbers[NUMBERS_EACH * count] = timeNs;
    numbers[NUMBERS_EACH * count + 1] = input;
    numbers[NUMBERS_EACH * count + 2] = level;
    Atomics.store(this.count, 0, count + 1);
  }

  addPrinted(byte: number): void {
    this.add(0, PRINTED, byte);
  }

  /** Only while the script waits for a reply. */
  clear(): void {
    Atomics.store(this.count, 0, 0);
  }

  /** Gives the time of the last change, if there is one. */
  playInto({ steps, onSerial }: Host): number | undefined {
    const numbers = this.numbers.subarray(0, NUMBERS_EACH * Atomics.load(this.count, 0));
    let lastNs: number | undefined;
    for (let at = 0; at < numbers.length; at += NUMBERS_EACH) {
      const [timeNs, input, value] = numbers.subarray(at);
      if (input === PRINTED) onSerial?.(value);
      else {
        if (steps.begin(timeNs)) steps.drive(input, value);
        lastNs = timeNs;
      }
    }
    return lastNs;
  }
}
