// The chips that real boards put between a processor and its displays, or beside them. They have
// no delay and no timing rules of their own.
import { HIGH, LOW } from "../signals.js";
import type { Setting, Settings } from "./settings.js";
import type { Traffic } from "./traffic.js";

/** One chip on a board. */
export interface Chip {
  /** What it remembers. A board saves these fields under their names. */
  readonly state: Record<string, number>;
  /** Levels are in the order of its type's `inputs` and `outputs`. */
  update(inputs: Uint8Array, outputs: Uint8Array, timeNs: number): void;
}

export interface SerialPort {
  readonly bus: "I2C" | "SPI";
  /** The inputs that count as high while nothing drives them. */
  readonly idleHigh: readonly string[];
  /** The one of `inputs` that the chip drives back, with the level in its `state.answer`. */
  readonly answersOn: string;
}

export interface Stopper {
  /** Absent for a clock, which stops the chip at either level. */
  readonly level?: 0 | 1;
  /** Completes "It is held low, so …". */
  readonly effect: string;
}

export interface ChipType {
  /** Each input with the level it takes when it is not listed or not driven; null if required. */
  readonly inputs: Readonly<Record<string, 0 | 1 | null>>;
  readonly outputs: readonly string[];
  /** The inputs that stop the chip if they are held. */
  readonly stoppers: Readonly<Record<string, Stopper>>;
  /** For a shift register: the outputs that hold a byte, from the last bit in to the first. */
  readonly stages?: readonly string[];
  /** Its outputs are high with no say from the firmware, until its `state.isWritten` is 1. */
  readonly startsWeaklyHigh?: boolean;
  readonly serial?: SerialPort;
  readonly settings?: { readonly [Key in keyof Settings]?: Setting };
  /** A chip with a serial port tells `traffic` what it hears. */
  create(settings: Settings, traffic: Traffic): Chip;
}

export const deselectsAt = (level: 0 | 1): Stopper => ({ level, effect: "no output is selected" });

/** What a decoder does: only the selected output is low. */
export function selectOutput(outputs: Uint8Array, isEnabled: boolean, selected: number): void {
  for (let y = 0; y < outputs.length; y++) outputs[y] = isEnabled && y === selected ? LOW : HIGH;
}
