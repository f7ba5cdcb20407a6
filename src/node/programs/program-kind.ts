import type { Processor, Program } from "../../firmware/processor.js";

export interface ProgramSettings {
  readonly processor: Processor;
  /** Folders of libraries, beyond those that are found by themselves. */
  readonly libraries: readonly string[];
  /** The board's, if it gives one. */
  readonly clockHz?: number;
  /** Told of slow work, such as a build. */
  readonly onStatus?: (text: string) => void;
}

/** One kind of file or folder that `run` takes. */
export interface ProgramKind {
  recognises(path: string): boolean;
  /** For a kind that does not run on one of the listed processors. `mcu` is the board's, if any. */
  processorFor?(mcu: string | undefined): Promise<Processor>;
  open(path: string, settings: ProgramSettings): Promise<Program>;
}
