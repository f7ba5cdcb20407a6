// What a chip has heard on its serial bus. It is evidence for hints, and is not saved.

/** A scan calls at least this many addresses in turn, and misses all but one of so few. */
const SHORTEST_SCAN = 3;
/** A scan may try an address again, but firmware that keeps on at one means it. */
const MOST_TRIES_IN_A_SCAN = 3;
/** Set-up may move a pin this often: to 0 with the rest of its port, and then to its idle level. */
const SET_UP_MOVES = 2;

interface Call {
  readonly address: number;
  tries: number;
}

export class Traffic {
  /** The addresses that were called, and those of them that something answered. */
  readonly called = new Set<number>();
  readonly answered = new Set<number>();
  /** The bytes that were written to this chip, after its address. */
  bytesTaken = 0;
  /** The writes to its port that moved some pin more often than set-up would. */
  busyWrites = 0;

  private readonly meant = new Set<number>();
  /** The latest calls, for as long as their addresses count up or down by one. */
  private run: Call[] = [];
  /** The pins that have moved at least once, at least twice, and so on. */
  private readonly moved = new Uint16Array(SET_UP_MOVES);

  noteCall(address: number, isAnswered: boolean): void {
    this.called.add(address);
    if (isAnswered) this.answered.add(address);
    const last = this.run.at(-1);
    if (last?.address === address) {
      last.tries++;
      return;
    }
    const isNext = last && Math.abs(address - last.address) === 1;
    if (!isNext || this.run.at(-2)?.address === address) {
      for (const meant of this.meantInRun()) this.meant.add(meant);
      this.run = [];
    }
    this.run.push({ address, tries: 1 });
  }

  /** `pins` is a mask of the output latches that a write changed. */
  notePortWrite(pins: number): void {
    let again = pins;
    for (const [times, before] of this.moved.entries()) {
      this.moved[times] |= again;
      again &= before;
    }
    if (again) this.busyWrites++;
  }

  /** The addresses that were called other than in a scan of the bus, in order. */
  meantAddresses(): number[] {
    return [...new Set([...this.meant, ...this.meantInRun()])].sort((a, b) => a - b);
  }

  private meantInRun(): number[] {
    const misses = this.run.filter(({ address }) => !this.answered.has(address)).length;
    const isScan = this.run.length >= SHORTEST_SCAN && misses >= SHORTEST_SCAN - 1;
    return this.run
      .filter(({ tries }) => !isScan || tries > MOST_TRIES_IN_A_SCAN)
      .map(({ address }) => address);
  }
}
