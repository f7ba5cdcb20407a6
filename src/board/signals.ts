// The levels of a board's signals, and the way in for a stream of changes to them.

export const LOW = 0;
export const HIGH = 1;
export const UNDRIVEN = 2;

/** Takes changes of a board's inputs, by `Board.inputIndex`; `settle` makes one step of them. */
export interface PinSink {
  drive(signal: number, level: number): void;
  settle(timeNs: number): void;
}

/** One sink that feeds two. */
export function tee(first: PinSink, second: PinSink): PinSink {
  return {
    drive(signal, level) {
      first.drive(signal, level);
      second.drive(signal, level);
    },
    settle(timeNs) {
      first.settle(timeNs);
      second.settle(timeNs);
    },
  };
}
