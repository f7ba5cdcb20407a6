// The lines that a chip drives as well as the processor: SDA and SCL with their pull-ups, and SO.
import { printable } from "../common/text.js";
import type { Board } from "./board.js";
import type { WiredChip } from "./glue.js";
import { HIGH, LOW, type PinSink, UNDRIVEN } from "./signals.js";

interface Line {
  readonly signal: number;
  readonly chips: WiredChip[];
  hasPullUp: boolean;
  fromProcessor: number;
  level: number;
}

/** For the end of a run. Firmware that uses I2C on other pins leaves no other sign on the board. */
export function idleBusNotices({ chips }: Board): string[] {
  return chips
    .filter(({ type, moves }) => type.serial?.bus === "I2C" && moves.every((count) => count === 0))
    .map(({ name, spec }) => {
      const fact = `${name}'s SCL (${spec.SCL}) and SDA (${spec.SDA}) never moved in this run`;
      return printable(`${fact}. If the firmware uses I2C on other pins, give the chip those`);
    });
}

/** Passes a processor's pins on with the chips' answers merged in, as a probe would see them. */
export class SharedLines implements PinSink {
  private readonly lines: Line[] = [];
  private readonly bySignal: (Line | undefined)[];

  constructor(
    board: Board,
    private readonly sink: PinSink,
  ) {
    this.bySignal = Array.from(board.levels, () => undefined);
    for (const chip of board.chips) {
      const { serial, inputs } = chip.type;
      for (const [at, pin] of Object.keys(inputs).entries()) {
        const hasPullUp = serial?.bus === "I2C";
        const answers = pin === serial?.answersOn;
        const wire = chip.inputWires[at];
        if (!(hasPullUp || answers) || typeof wire !== "string" || !board.inputs.includes(wire))
          continue;
        const line = this.lineOf(chip.inputSignals[at]);
        line.hasPullUp ||= hasPullUp;
        if (answers) line.chips.push(chip);
      }
    }
  }

  get signals(): number[] {
    return this.lines.map(({ signal }) => signal);
  }

  /** What the chips and the pull-up put on a signal. */
  levelFromChips(signal: number): number {
    const line = this.bySignal[signal];
    let level = line?.hasPullUp ? HIGH : UNDRIVEN;
    // LOW outweighs HIGH, and HIGH outweighs UNDRIVEN.
    for (const { chip } of line?.chips ?? []) level = Math.min(level, chip.state.answer);
    return level;
  }

  drive(signal: number, level: number): void {
    const line = this.bySignal[signal];
    if (line) line.fromProcessor = level;
    else this.sink.drive(signal, level);
  }

  settle(timeNs: number): void {
    this.merge();
    this.sink.settle(timeNs);
    // A chip answers an edge of its clock at once.
    if (this.merge()) this.sink.settle(timeNs);
  }

  /** True if any line changed. */
  private merge(): boolean {
    let hasChanged = false;
    for (const line of this.lines) {
      const { signal, fromProcessor, hasPullUp } = line;
      const isForced = fromProcessor === LOW || (fromProcessor === HIGH && !hasPullUp);
      const level = isForced ? fromProcessor : this.levelFromChips(signal);
      if (level === line.level) continue;
      line.level = level;
      this.sink.drive(signal, level);
      hasChanged = true;
    }
    return hasChanged;
  }

  private lineOf(signal: number): Line {
    const known = this.bySignal[signal];
    if (known) return known;
    const line = { signal, chips: [], hasPullUp: false, fromProcessor: UNDRIVEN, level: UNDRIVEN };
    this.lines.push(line);
    this.bySignal[signal] = line;
    return line;
  }
}
