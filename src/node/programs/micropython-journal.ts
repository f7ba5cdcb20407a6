// The pin changes that a script has not yet handed over, in memory that both threads share. A script
// that only computes never hands them over, and a run that is stopped then must still show them.

import type { PinSteps } from "../../firmware/pin-steps.js";

const MOST_CHANGES = 65_536;
const NUMBERS_EACH = 3;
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

  /** Only while the script waits for a reply. */
  clear(): void {
    Atomics.store(this.count, 0, 0);
  }

  /** Gives the time of the last change, if there is one. */
  playInto(steps: PinSteps): number | undefined {
    const numbers = this.numbers.subarray(0, NUMBERS_EACH * Atomics.load(this.count, 0));
    for (let at = 0; at < numbers.length; at += NUMBERS_EACH) {
      if (steps.begin(numbers[at])) steps.drive(numbers[at + 1], numbers[at + 2]);
    }
    return numbers.at(-NUMBERS_EACH);
  }
}
