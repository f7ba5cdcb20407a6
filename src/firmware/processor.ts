// What every kind of processor offers, and what it is given to run with.
import type { SignalFinding } from "../diagnosis/hints/hint.js";
import type { PinSteps } from "./pin-steps.js";

export interface Processor {
  readonly name: string;
  /** Matches what a board's `mcu` may call it. */
  readonly namePattern: RegExp;
  readonly pins: PinNames;
  /** Refuses a file that it cannot run. `file` is the name for messages. */
  load(file: string, content: Uint8Array): Promise<Program>;
}

/** What a board may call a processor's pins. */
export interface PinNames {
  has(signal: string): boolean;
  /** One name for each pin, in order: the one that is printed on the usual board. */
  readonly all: readonly string[];
  /** For messages: all of them, as in "PB0 to PB7 or PD0 to PD7". */
  describe(): string;
  /** For messages: any one of them. */
  readonly example: string;
}

export interface Program {
  /** Runs from power-on until `host.durationNs`. */
  run(host: Host): Promise<void>;
}

/** A display reads a `sampled` pin only in a write, and a `direct` one at all times. */
export type PinUse = "sampled" | "direct";

/** A button that holds a pin low. The pin need not be one that the board uses. */
export interface Press {
  readonly signal: string;
  readonly timeNs: number;
  readonly lengthNs: number;
}

/** Buttons that someone works during the run, each of which holds a pin low. */
export interface Keypad {
  /** Told, again and again, of each pin that could take a button. */
  offer(signal: string): void;
  isHeld(signal: string): boolean;
}

/** The world outside the processor. */
export interface Host {
  readonly durationNs: number;
  /** Absent when the board leaves it to the processor. */
  readonly clockHz?: number;
  /** The pins that the board uses, by the board's name for each, with its number for `steps`. */
  readonly inputs: ReadonlyMap<string, number>;
  readonly steps: PinSteps;
  readonly onSerial?: (byte: number) => void;
  /** The bytes that wait to arrive on the serial port, to be shifted off. More may join at `reached`. */
  readonly serialInput: number[];
  /** In order of time. */
  readonly presses: readonly Press[];
  /** Only an AVR heeds it. */
  readonly keypad?: Keypad;
  /** Those of `inputs` that a chip may drive too, such as SDA. */
  readonly sensedInputs: ReadonlySet<number>;
  /** What the chips put on one of those: LOW, HIGH or UNDRIVEN. No pin may then change at an earlier time. */
  levelAt(input: number, timeNs: number): number;
  /** Adds to the report's notices, once however often it is said. */
  notice(text: string): void;
  /** Adds a hint, for a fault at some of `inputs` that only the processor can see. */
  report(finding: SignalFinding): void;
  /** How the displays use one of `inputs`. Empty if it goes only to chips. */
  usesOf(signal: string): PinUse[];
  /** How many write pulses the displays have had. No pin may then change at an earlier time. */
  writesBefore(timeNs: number): number;
  /** Call at least every 50 ms of the program's time, so that frames do not pile up. Await it to let other work run. */
  reached(timeNs: number): Promise<void>;
}
