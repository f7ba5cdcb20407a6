// Runs a program with nothing wired to it, to see what each pin does.

import type { PinSink } from "../board/signals.js";
import { HIGH, LOW, UNDRIVEN } from "../board/signals.js";
import { PinSteps } from "./pin-steps.js";
import type { Processor, Program } from "./processor.js";
import type { RunSettings } from "./run.js";

export interface PinSummary {
  readonly pin: string;
  /** The level that it has for most of the time. */
  readonly isIdleHigh: boolean;
  /** How often it left that level and came back, and for how long. */
  readonly pulses: number;
  readonly shortestNs: number;
  readonly longestNs: number;
}

class Stays {
  count = 0;
  totalNs = 0;
  shortestNs = Number.POSITIVE_INFINITY;
  longestNs = 0;

  add(lengthNs: number): void {
    this.count++;
    this.shortestNs = Math.min(this.shortestNs, lengthNs);
    this.longestNs = Math.max(this.longestNs, lengthNs);
  }
}

class PinLog {
  nextLevel = UNDRIVEN;
  private level = UNDRIVEN;
  private sinceNs = 0;
  /** A pin's first level is only its set-up, and so no pulse. */
  private isPulse = false;
  private readonly stays = [new Stays(), new Stays()];

  settle(timeNs: number): void {
    if (this.nextLevel === this.level) return;
    const stays = this.stays[this.level];
    if (stays) stays.totalNs += timeNs - this.sinceNs;
    if (this.isPulse) stays.add(timeNs - this.sinceNs);
    this.isPulse = this.level !== UNDRIVEN && this.nextLevel !== UNDRIVEN;
    this.level = this.nextLevel;
    this.sinceNs = timeNs;
  }

  /** Undefined if it was never driven. */
  summary(pin: string, endNs: number): PinSummary | undefined {
    const [lowNs, highNs] = this.stays.map(
      ({ totalNs }, level) => totalNs + (level === this.level ? endNs - this.sinceNs : 0),
    );
    if (lowNs + highNs === 0) return undefined;
    const isIdleHigh = highNs > lowNs;
    const { count, shortestNs, longestNs } = this.stays[isIdleHigh ? LOW : HIGH];
    return { pin, isIdleHigh, pulses: count, shortestNs, longestNs };
  }
}

export async function surveyPins(
  { pins }: Processor,
  program: Program,
  settings: RunSettings,
): Promise<PinSummary[]> {
  const { durationNs, onProgress } = settings;
  const logs = pins.all.map(() => new PinLog());
  const moved = new Set<PinLog>();
  const sink: PinSink = {
    drive(input, level) {
      logs[input].nextLevel = level;
      moved.add(logs[input]);
    },
    settle(timeNs) {
      for (const log of moved) log.settle(timeNs);
      moved.clear();
    },
  };
  const steps = new PinSteps(sink, durationNs);
  await program.run({
    ...settings,
    inputs: new Map(pins.all.map((pin, input) => [pin, input])),
    steps,
    sensedInputs: new Set(),
    levelAt: () => UNDRIVEN,
    notice: () => undefined,
    report: () => undefined,
    usesOf: () => [],
    writesBefore: () => 0,
    reached: onProgress,
  });
  steps.finish();
  return logs.flatMap((log, input) => log.summary(pins.all[input], durationNs) ?? []);
}
