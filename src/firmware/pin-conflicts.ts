// Finds where a peripheral's hold on a pin spoils what the firmware meant for the board. A pin may
// be shared in time, and a peripheral may be there to drive the board, so a hold alone is no fault.
import { listAll } from "../common/text.js";
import type { Host, PinUse } from "./processor.js";

/** A peripheral, as a hint speaks of it. */
export interface PinOwner {
  /** As in "The USART". */
  readonly name: string;
  /** Completes "Move the wire, or …". */
  readonly cure: string;
  /** Whether its waveform may be meant for a display's own control pin, as PWM is for BL. */
  readonly pulsesDisplays?: boolean;
}

/** One spell of a peripheral's hold on a pin that the board uses. */
export interface Hold {
  readonly owner: PinOwner;
  /** For the message, as in "PD1 (TXD)". */
  readonly label: string;
  /** The board's names for the pin. */
  readonly signals: readonly string[];
  /** Whether a board may well want what the peripheral puts there, such as PWM or a shift clock. */
  readonly isWaveform: boolean;
}

/** Setting a pin up moves it once. Beside a waveform, the level to return to may be set as well. */
const [MOVES_OF_A_PULSE, MOVES_BESIDE_A_WAVEFORM] = [2, 4];

export class HoldWatch {
  private readonly spoilsWrites: boolean;
  private readonly spoilsAtOnce: boolean;
  private moves = 0;
  /** The count of writes when the pin left the firmware's level. Undefined while it has that level. */
  private overruledAt: number | undefined;

  constructor(
    private readonly hold: Hold,
    private readonly host: Host,
    private readonly onConflict: () => void,
  ) {
    const isUsedAs = (use: PinUse): boolean =>
      hold.signals.some((signal) => host.usesOf(signal).includes(use));
    this.spoilsAtOnce = isUsedAs("direct") && !hold.owner.pulsesDisplays;
    this.spoilsWrites = !hold.isWaveform || isUsedAs("sampled") || this.spoilsAtOnce;
  }

  /** The firmware changed its level for the pin. `isAlone` if it changed no other with it. */
  firmwareMoved(isAlone: boolean): void {
    const { isWaveform } = this.hold;
    // A write to a whole port moves a waveform's bit only in passing.
    if (isWaveform && !isAlone) return;
    if (++this.moves === (isWaveform ? MOVES_BESIDE_A_WAVEFORM : MOVES_OF_A_PULSE)) {
      this.onConflict();
    }
  }

  /** Whether, from now, the firmware has the pin as an output at a level that it does not have. */
  setOverruled(isOverruled: boolean, timeNs: number): void {
    const { overruledAt } = this;
    if (!this.spoilsWrites || isOverruled === (overruledAt !== undefined)) return;
    const writes = this.host.writesBefore(timeNs);
    this.overruledAt = isOverruled ? writes : undefined;
    if (overruledAt === undefined) return;
    if (writes > (this.spoilsAtOnce ? 0 : overruledAt)) this.onConflict();
  }
}

export class PinConflicts {
  /** By the owner's name, and then by label. */
  private readonly found = new Map<string, Map<string, Hold>>();

  constructor(private readonly host: Host) {}

  watch(hold: Hold): HoldWatch {
    return new HoldWatch(hold, this.host, () => {
      const { name } = hold.owner;
      this.found.set(name, (this.found.get(name) ?? new Map()).set(hold.label, hold));
    });
  }

  /** Gives the host one finding for each peripheral. */
  report(): void {
    for (const byLabel of this.found.values()) {
      const holds = [...byLabel.values()];
      const { name, cure } = holds[0].owner;
      const pins = listAll([...byLabel.keys()].sort());
      const wires = holds.length === 1 ? "that wire to a free pin" : "those wires to free pins";
      this.host.report({
        kind: "peripheral",
        signals: holds.flatMap(({ signals }) => signals),
        message: `${name} is on, and overrides what the firmware writes to ${pins}. Move ${wires}, or ${cure}.`,
      });
    }
  }
}
