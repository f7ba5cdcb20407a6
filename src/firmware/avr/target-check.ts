// A HEX file does not name its processor, but a compiler's start-up code gives it away.

import { integers } from "../../common/lists.js";
import { hex } from "../../common/text.js";
import type { AvrConfig } from "./config.js";

const isJmp = (word: number): boolean => (word & 0xfe0e) === 0x940c;
const isRjmp = (word: number): boolean => (word & 0xf000) === 0xc000;

/** The constant of `ldi register, constant`, if that is what the word is. */
function loadedInto(register: number, word: number): number | undefined {
  const isLoad = (word & 0xf0f0) === (0xe000 | ((register - 16) << 4));
  return isLoad ? ((word >> 4) & 0xf0) | (word & 0x0f) : undefined;
}

/** From `ldi r28; ldi r29; out SPH, r29; out SPL, r28`, a few words after the reset vector's target. */
function stackTop(words: Uint16Array): number | undefined {
  const start = isJmp(words[0]) ? words[1] : (words[0] & 0x0fff) + 1;
  for (const at of integers(8, start)) {
    const [low, high] = [loadedInto(28, words[at]), loadedInto(29, words[at + 1])];
    if (low !== undefined && high !== undefined && [0xbfde, 0xbfcd].includes(words[at + 2])) {
      return (high << 8) | low;
    }
  }
  return undefined;
}

/** Describes the processor that the program is for, if that is clearly not this one. */
export function otherTargetOf(flash: Uint8Array, config: AvrConfig): string | undefined {
  const words = new Uint16Array(flash.buffer);
  if (!isJmp(words[0]) && !isRjmp(words[0])) {
    // A Cortex-M image starts with its stack pointer, in RAM from 0x20000000.
    return (words[1] & 0xfff0) === 0x2000 && words[0] % 4 === 0 ? "an ARM processor" : undefined;
  }
  const top = stackTop(words);
  if (top === undefined) return undefined;
  const isVector = (at: number): boolean =>
    isJmp(words[at]) || (isRjmp(words[at]) && words[at + 1] === 0);
  let vectors = 0;
  while (isVector(2 * vectors)) vectors++;
  if (config.alsoRuns?.some((other) => other.vectors === vectors && other.RAMEND === top)) {
    return undefined;
  }
  if (top !== config.RAMEND) return `another AVR, whose RAM ends at 0x${hex(top, 4)}`;
  return vectors > config.vectors
    ? `another AVR, which has ${vectors} interrupt vectors`
    : undefined;
}
