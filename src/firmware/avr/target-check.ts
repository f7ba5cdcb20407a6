// A HEX file does not name its processor, but a compiler's start-up code gives it away.

import { integers } from "../../common/lists.js";
import { hex } from "../../common/text.js";
import type { AvrConfig, Target } from "./config.js";
import { AVRS } from "./configs.js";

const isJmp = (word: number): boolean => (word & 0xfe0e) === 0x940c;
const isRjmp = (word: number): boolean => (word & 0xf000) === 0xc000;

/** The constant of `ldi register, constant`, if that is what the word is. */
function loadedInto(register: number, word: number): number | undefined {
  const isLoad = (word & 0xf0f0) === (0xe000 | ((register - 16) << 4));
  return isLoad ? ((word >> 4) & 0xf0) | (word & 0x0f) : undefined;
}

/** What the start-up code shows. */
interface StartUp extends Target {
  /** Only that for a flash above 128 kB does. */
  readonly setsEIND: boolean;
  readonly hasShortVectors: boolean;
}

const OUT_EIND_R16 = 0xbf0c;
const SHORT_PC_FLASH_BYTES = 128 * 1024;

function countVectors(words: Uint16Array): number {
  const isVector = (at: number): boolean =>
    isJmp(words[at]) || (isRjmp(words[at]) && words[at + 1] === 0);
  let vectors = 0;
  while (isVector(2 * vectors)) vectors++;
  return vectors;
}

/** From `ldi r28; ldi r29; out SPH, r29; out SPL, r28`, a few words after the reset vector's target. */
function startUpOf(words: Uint16Array): StartUp | undefined {
  const start = isJmp(words[0]) ? ((words[0] & 1) << 16) | words[1] : (words[0] & 0x0fff) + 1;
  for (const at of integers(8, start)) {
    const [low, high] = [loadedInto(28, words[at]), loadedInto(29, words[at + 1])];
    if (low !== undefined && high !== undefined && [0xbfde, 0xbfcd].includes(words[at + 2])) {
      return {
        RAMEND: (high << 8) | low,
        vectors: countVectors(words),
        setsEIND: words.subarray(at, at + 8).includes(OUT_EIND_R16),
        hasShortVectors: integers(8).every((vector) => isRjmp(words[vector])),
      };
    }
  }
  return undefined;
}

/** Completes "another AVR, …", if the start-up code is not for this one. */
function differenceFrom(config: AvrConfig, startUp: StartUp): string | undefined {
  const { RAMEND, vectors, setsEIND, hasShortVectors } = startUp;
  if (RAMEND !== config.RAMEND) return `whose RAM ends at 0x${hex(RAMEND, 4)}`;
  if (hasShortVectors) return "whose interrupt vectors are one word each";
  // In a large flash, the linker's own jumps follow the vectors and cannot be told from them.
  if (config.flashBytes > SHORT_PC_FLASH_BYTES) {
    return setsEIND ? undefined : "which has at most 128 kB of flash";
  }
  return vectors > config.vectors ? `which has ${vectors} interrupt vectors` : undefined;
}

/**
 * The processor that the program is for, if that is clearly not this one: one of ours, or else a
 * description. `code` is the program from address 0.
 */
export function otherTargetOf(code: Uint8Array, config: AvrConfig): AvrConfig | string | undefined {
  const words = new Uint16Array(Uint8Array.from(code).buffer, 0, code.length >> 1);
  if (!isJmp(words[0]) && !isRjmp(words[0])) {
    // A Cortex-M image starts with its stack pointer, in RAM from 0x20000000.
    return (words[1] & 0xfff0) === 0x2000 && words[0] % 4 === 0 ? "an ARM processor" : undefined;
  }
  const startUp = startUpOf(words);
  if (!startUp) return undefined;
  const { RAMEND, vectors } = startUp;
  if (config.alsoRuns?.some((other) => other.vectors === vectors && other.RAMEND === RAMEND)) {
    return undefined;
  }
  const difference = differenceFrom(config, startUp);
  if (!difference) return undefined;
  const ours = AVRS.find((other) => vectors >= other.vectors && !differenceFrom(other, startUp));
  return ours ?? `another AVR, ${difference}`;
}
