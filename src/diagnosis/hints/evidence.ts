import type { Board } from "../../board/board.js";
import type { Wire } from "../../board/board-spec.js";
import type { WiredChip } from "../../board/glue.js";
import { DIGITS } from "../../common/family.js";
import type { Activity } from "../../display/activity.js";
import { VISIBLE_NS } from "../../display/frame.js";
import type { PinName } from "../../parts/pins.js";
import { pinsIn } from "../../parts/pins.js";
import type { DarkWatch } from "../dark-watch.js";
import type { Mismatch } from "../mismatch.js";
import { codesWritten, type WriteTally } from "../write-tally.js";

/** Setting the pins up can move the address this often; a text moves it once less at the least. */
const SET_UP_ADDRESS_MOVES = 4;
/** More than the clock and data edges of one byte, and fewer than those of four. */
const MOVES_FOR_EACH_CHIP = 48;
/** As many as four transfers have, of three bytes each. */
const MOVES_ON_A_SERIAL_BUS = 192;
/** A pulse on CLR may make two, and a text of four characters makes more. */
const BUSY_WRITES = 3;

const movesOf = ({ moves }: WiredChip): number => moves.reduce((sum, count) => sum + count);

/** Whether an expander's port has been written more than its set-up needs. */
export const isBusy = ({ traffic }: WiredChip): boolean => traffic.busyWrites >= BUSY_WRITES;

/** A serial bus also carries set-up, scans and other chips' data, so its moves alone show little. */
function isAnyChipActive(chips: readonly WiredChip[]): boolean {
  const logic = chips.filter(({ type }) => !type.serial);
  const expanders = chips.filter(({ type }) => type.serial && type.outputs.length > 0);
  const isGarbled = (chip: WiredChip): boolean =>
    chip.traffic.called.size === 0 && movesOf(chip) >= MOVES_ON_A_SERIAL_BUS;
  return (
    logic.some((chip) => movesOf(chip) >= MOVES_FOR_EACH_CHIP * logic.length) ||
    expanders.some(isBusy) ||
    (expanders.length > 0 && expanders.every(isGarbled))
  );
}

/** All that is known of a board when its run or capture ends. */
export class Evidence {
  /** Whether anything has tried to write. Until then a pin may only be waiting for its set-up. */
  readonly isActive: boolean;
  readonly isAnyWritten: boolean;

  private readonly byWire = new Map<string, WriteTally[]>();
  private readonly codes = new Map<readonly WriteTally[], number[]>();

  constructor(
    readonly board: Board,
    readonly tallies: readonly WriteTally[],
    readonly darkWatches: readonly DarkWatch[],
    /** With `expect`: whether the text showed, and if not, why. */
    readonly isMet: boolean,
    readonly mismatch: Mismatch | undefined,
  ) {
    const { chips, displays, moduleWires } = board;
    this.isAnyWritten = tallies.some(({ writes }) => writes > 0);
    this.isActive =
      displays.some(
        ({ activity }) =>
          activity.wrPulses >= 2 || this.isAddressing(activity, activity.addressMoves),
      ) || isAnyChipActive(chips);
    moduleWires.forEach((wires, module) => {
      for (const key of Object.entries(wires).map(String)) {
        if (!this.byWire.get(key)?.push(tallies[module])) this.byWire.set(key, [tallies[module]]);
      }
    });
  }

  /** Whether this many moves of the address are a text, and not a first write that was cut off. */
  isAddressing({ addressMovedNs }: Activity, moves: number): boolean {
    const isAtRest = this.board.timeNs - addressMovedNs >= VISIBLE_NS;
    return moves >= (isAtRest ? DIGITS - 1 : 2 * SET_UP_ADDRESS_MOVES);
  }

  wireOf(module: number, pin: PinName): Wire | undefined {
    return this.board.moduleWires[module][pin];
  }

  isOnRail(module: number, pin: PinName): boolean {
    return typeof this.wireOf(module, pin) === "number";
  }

  /** The modules with the same wire on this pin, this one among them. */
  sharing(module: number, pin: PinName): readonly WriteTally[] {
    return this.byWire.get(String([pin, this.wireOf(module, pin)])) ?? [];
  }

  /** Remembered, because every module on a wire asks for the same list. */
  codesOf(sharers: readonly WriteTally[]): number[] {
    const codes = this.codes.get(sharers) ?? codesWritten(sharers);
    this.codes.set(sharers, codes);
    return codes;
  }

  /** The pins that are on a signal, and were never driven. */
  undrivenPins(module: number): PinName[] {
    const { activity, pinout } = this.board.displays[module];
    const pins = pinsIn(pinout.mask & ~(activity.seenHigh | activity.seenLow));
    return this.isActive ? pins : [];
  }
}
