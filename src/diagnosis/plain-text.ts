// What firmware usually sends. Other codes are a sign of a fault, though never proof of one.

import { logicOf } from "../display/logic.js";
import { SPACE } from "../font/font.js";
import type { Part } from "../parts/part.js";

const matches = (pattern: RegExp, code: number): boolean => pattern.test(String.fromCharCode(code));

export const isPlain = (code: number): boolean => matches(/[A-Za-z\d .,:=+\-/%]/, code);
export const isCapitalOrDigit = (code: number): boolean => matches(/[A-Z\d]/, code);
export const isLowerCase = (code: number): boolean => matches(/[a-z]/, code);

/** What a digit holds when firmware has blanked or cleared it. */
export function isBlankCode(code: number, part: Part): boolean {
  return code === SPACE || code === logicOf(part).clearedCode;
}
