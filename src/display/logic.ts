import type { Part } from "../parts/part.js";
import { HDLX_LOGIC } from "./hdlx-logic.js";
import { HPDL_LOGIC } from "./hpdl-logic.js";
import { CONTROL_BITS, type Logic } from "./memory.js";

const LOGICS: Record<Part["logic"], Logic> = { hdlx: HDLX_LOGIC, hpdl: HPDL_LOGIC };

export function logicOf(part: Part): Logic {
  return LOGICS[part.logic];
}

/** Whether the part has brightness, MB and EFD. */
export function hasControlRegister(part: Part): boolean {
  return (logicOf(part).attributeBits & CONTROL_BITS) !== 0;
}
