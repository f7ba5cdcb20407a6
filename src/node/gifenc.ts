// gifenc has no types, and only `require` finds its exports alike in Node, bundlers and test runners.
import { createRequire } from "node:module";
import path from "node:path";

interface FrameOptions {
  /** The first frame carries the file's size, palette and looping. */
  readonly first: boolean;
  readonly palette?: readonly (readonly number[])[];
  /** Bits for each index. */
  readonly colorDepth: number;
  readonly delay: number;
  readonly transparent: boolean;
  readonly transparentIndex: number;
  readonly dispose: number;
}

interface Encoder {
  writeHeader(): void;
  writeFrame(indices: Uint8Array, width: number, height: number, options: FrameOptions): void;
  finish(): void;
  bytes(): Uint8Array;
  reset(): void;
}

export function newEncoder(): Encoder {
  const load = createRequire(path.join(import.meta.dirname, "index.js"));
  return load("gifenc").GIFEncoder({ auto: false });
}
