import type { Processor } from "../../firmware/processor.js";
import { processorNamed } from "../../firmware/processor-named.js";
import { MACHINE_CODE } from "./machine-code.js";
import { MICROPYTHON } from "./micropython.js";
import type { ProgramKind } from "./program-kind.js";
import { SKETCH } from "./sketch/sketch.js";

/** A new kind is a file beside this one and a line here. The first to recognise a path opens it. */
const PROGRAM_KINDS: readonly ProgramKind[] = [MICROPYTHON, SKETCH, MACHINE_CODE];

export function kindOf(path: string): ProgramKind {
  return PROGRAM_KINDS.find((kind) => kind.recognises(path)) ?? MACHINE_CODE;
}

/** `path` is absent for a program that is given as bytes. */
export async function processorFor(
  path: string | undefined,
  mcu: string | undefined,
): Promise<Processor> {
  return (path !== undefined && (await kindOf(path).processorFor?.(mcu))) || processorNamed(mcu);
}
