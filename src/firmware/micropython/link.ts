// The interpreter cannot pause to await, so it runs apart from the host, and they trade messages.
import { UNDRIVEN } from "../../board/signals.js";
import type { Host } from "../processor.js";

export type Setup = Pick<Host, "durationNs" | "inputs" | "sensedInputs" | "presses">;

/** What the script has done since the last update. */
export interface Update {
  readonly timeNs: number;
  /** In threes: a time, an input and its level. */
  readonly changes: number[];
  readonly printed: number[];
  readonly notices: string[];
  /** An input whose level the script waits for. */
  readonly sensing?: number;
}

export interface Reply {
  readonly level: number;
  readonly typed: number[];
}

/** Blocks until the host has replied. It never returns from an update at the end of the run. */
export type Exchange = (update: Update) => Reply;

/** The host's side of an exchange. */
export async function answer(host: Host, update: Update): Promise<Reply> {
  const { timeNs, changes, sensing } = update;
  for (let at = 0; at < changes.length; at += 3) {
    if (host.steps.begin(changes[at])) host.steps.drive(changes[at + 1], changes[at + 2]);
  }
  for (const byte of update.printed) host.onSerial?.(byte);
  for (const text of update.notices) host.notice(text);
  if (sensing !== undefined) return { level: host.levelAt(sensing, timeNs), typed: [] };
  // Settles the last change, so that it shows while the script sleeps.
  host.steps.begin(timeNs);
  await host.reached(timeNs);
  return { level: UNDRIVEN, typed: host.serialInput.splice(0) };
}

/** The script's side. */
export class Link {
  readonly typed: number[] = [];
  private readonly printed: number[] = [];
  private readonly changes: number[] = [];
  private readonly notices = new Set<string>();

  constructor(private readonly exchange: Exchange) {}

  drive(timeNs: number, input: number, level: number): void {
    this.changes.push(timeNs, input, level);
  }

  print(byte: number): void {
    this.printed.push(byte);
  }

  notice(text: string): void {
    this.notices.add(text);
  }

  /** Gives the level that the chips put on `sensing`. */
  update(timeNs: number, sensing?: number): number {
    const { level, typed } = this.exchange({
      timeNs,
      changes: this.changes.splice(0),
      printed: this.printed.splice(0),
      notices: [...this.notices],
      sensing,
    });
    this.notices.clear();
    for (const byte of typed) this.typed.push(byte);
    return level;
  }
}
