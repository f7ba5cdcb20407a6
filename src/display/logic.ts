import type { Part } from "../parts/part.js";
import { HDLX_LOGIC } from "./hdlx-logic.js";
import { HPDL_LOGIC } from "./hpdl-logic.js";
import { LATCH_LOGIC } from "./latch-logic.js";
import { CONTROL_BITS, type DisplayState } from "./memory.js";
import { SIEMENS_LOGIC } from "./siemens-logic.js";

export interface Logic {
  /** The data bits that an attribute write stores. */
  readonly attributeBits: number;
  readonly clearedCode: number;
  /** The longest period at which BL may be pulsed to dim the display. Absent if it may not be. */
  readonly dimmingPeriodNs?: number;
  /** Whether BL low stops a clear. */
  readonly clearNeedsBl: boolean;
  readonly clearKeepsCursors: boolean;
  /** Updates the memories for the pins in `state`. */
  step(state: DisplayState, part: Part): void;
  /** A digit's share of full brightness, before any cursor: 0 when it is blanked. */
  level(attributes: number, blHigh: boolean, part: Part): number;
}

/** A new logic is a file beside this one and a line here. */
const LOGICS: Record<Part["logic"], Logic> = {
  hdlx: HDLX_LOGIC,
  hpdl: HPDL_LOGIC,
  siemens: SIEMENS_LOGIC,
  latch: LATCH_LOGIC,
};

export function logicOf(part: Part): Logic {
  return LOGICS[part.logic];
}

/** Whether the part has brightness, MB and EFD. */
export function hasControlRegister(part: Part): boolean {
  return (logicOf(part).attributeBits & CONTROL_BITS) !== 0;
}

/** Whether pulses on BL are the part's way to dim. */
export function dimsOnlyByBl(part: Part): boolean {
  return logicOf(part).dimmingPeriodNs !== undefined && !hasControlRegister(part);
}

/** The cursor's share of a character's brightness. */
export function cursorLevelOf({ emitters }: Part): number {
  return emitters === "dots" ? 0.5 : 1;
}
