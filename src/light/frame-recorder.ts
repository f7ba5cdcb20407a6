import { misuse } from "../common/arguments.js";
import { NEVER } from "../common/time.js";
import { Display } from "../display/display.js";
import {
  composeFrame,
  type Frame,
  looksTheSame,
  type ModuleView,
  VISIBLE_NS,
} from "../display/frame.js";
import type { Memory } from "../display/memory.js";
import { Panel } from "../display/panel.js";
import { BL, CUE } from "../parts/pins.js";
import { PulseTrack, TRACK_DELAY_NS } from "./pulse-track.js";

interface Watched {
  /** The memories as of the last step. */
  readonly latest: Memory;
  /** What the eye has been shown so far, which lags behind. */
  readonly view: ModuleView;
  readonly bl: PulseTrack;
  readonly cue: PulseTrack;
  isInBurst: boolean;
}

interface Change {
  readonly timeNs: number;
  readonly apply: () => void;
}

/**
 * Watches a display or panel, and gives what an eye would see: each state that holds for 1 ms or
 * more, and the last one, with pulses on BL and CUE faster than 50 Hz averaged.
 */
export class FrameRecorder {
  private readonly displays: readonly Display[];
  private readonly rows: number;
  private modules: Watched[] = [];
  /** The frames from before a restore, not yet taken. */
  private readonly earlier: Frame[] = [];

  // Writes less than 1 ms apart make a burst, of which only the outcome can be seen.
  private burst: Watched[] = [];
  private lastWriteNs = NEVER;

  // Whether a pulse is part of a train is known only later, so changes queue up and are replayed.
  private changes: Change[] = [];
  private isSettled = true;
  private candidate: Frame | undefined;
  private candidateSinceNs = NEVER;
  private lastSeen: Frame | undefined;

  constructor(private readonly source: Display | Panel) {
    if (!(source instanceof Display || source instanceof Panel)) {
      throw misuse("the source", "a Display, Board, Bus or Driver", source);
    }
    this.displays = source instanceof Display ? [source] : source.displays;
    this.rows = source instanceof Display ? 1 : source.rows;
    this.displays.forEach((display, module) => {
      display.watch({ onChange: () => this.note(module), beforeRestore: () => this.close() });
    });
    if (this.displays[0].hasStepped) this.begin(source.timeNs);
  }

  /** The frames since the last call that later steps cannot alter: they lag by 120 ms. */
  take(): Frame[] {
    return [...this.earlier.splice(0), ...this.replay(false)];
  }

  /** All the frames not yet taken, for when the steps are over. */
  finish(): Frame[] {
    if (this.modules.length === 0) this.begin(0);
    return [...this.earlier.splice(0), ...this.replay(true)];
  }

  /** A restore moves the clock, so the frames so far are closed and a new run of them begins. */
  private close(): void {
    if (this.modules.length > 0) this.earlier.push(...this.replay(true));
    this.lastWriteNs = NEVER;
    this.candidate = undefined;
    this.modules = [];
  }

  private begin(timeNs: number): void {
    this.modules = this.displays.map((display) => {
      const view = display.view();
      const track = (share: "blShare" | "cueShare"): PulseTrack =>
        new PulseTrack(timeNs, view[share] === 1, (atNs, value) =>
          this.queue(atNs, () => Object.assign(view, { [share]: value })),
        );
      const latest = { characters: view.characters, attributes: view.attributes };
      return { latest, view, bl: track("blShare"), cue: track("cueShare"), isInBurst: false };
    });
  }

  private note(module: number): void {
    const { state } = this.displays[module];
    if (this.modules.length === 0) this.begin(state.timeNs);
    const watched = this.modules[module];
    if ((state.pins ^ state.previousPins) & (BL | CUE)) {
      watched.bl.set(state.timeNs, (state.pins & BL) !== 0);
      watched.cue.set(state.timeNs, (state.pins & CUE) !== 0);
    }

    const { latest } = watched;
    if (latest.characters === state.characters && latest.attributes === state.attributes) return;
    if (state.timeNs - this.lastWriteNs >= VISIBLE_NS) this.endBurst();
    if (this.burst.length === 0) this.queueSettled(state.timeNs, false);
    if (!watched.isInBurst) this.burst.push(watched);
    watched.isInBurst = true;
    latest.characters = state.characters;
    latest.attributes = state.attributes;
    this.lastWriteNs = state.timeNs;
  }

  private endBurst(): void {
    if (this.burst.length === 0) return;
    for (const watched of this.burst) {
      const memory = { ...watched.latest };
      this.queue(this.lastWriteNs, () => Object.assign(watched.view, memory));
      watched.isInBurst = false;
    }
    this.queueSettled(this.lastWriteNs, true);
    this.burst = [];
  }

  private queueSettled(timeNs: number, isSettled: boolean): void {
    this.queue(timeNs, () => {
      this.isSettled = isSettled;
    });
  }

  private queue(timeNs: number, apply: () => void): void {
    this.changes.push({ timeNs, apply });
  }

  private replay(isEnd: boolean): Frame[] {
    const nowNs = this.source.timeNs;
    if (isEnd || nowNs - this.lastWriteNs >= VISIBLE_NS) this.endBurst();
    for (const { bl, cue } of this.modules) {
      bl.drain(nowNs, isEnd);
      cue.drain(nowNs, isEnd);
    }

    const horizonNs = isEnd ? Number.POSITIVE_INFINITY : nowNs - TRACK_DELAY_NS;
    const due = this.changes.filter(({ timeNs }) => timeNs < horizonNs);
    this.changes = this.changes.filter(({ timeNs }) => timeNs >= horizonNs);
    due.sort((a, b) => a.timeNs - b.timeNs);

    const frames: Frame[] = [];
    const views = this.modules.map(({ view }) => view);
    due.forEach(({ timeNs, apply }, index) => {
      apply();
      if (due[index + 1]?.timeNs === timeNs) return;
      const next = this.isSettled
        ? composeFrame(timeNs, views, this.displays[0], this.rows)
        : undefined;
      if (next && this.candidate && looksTheSame(next, this.candidate)) return;
      this.keepIfSeenBy(timeNs, frames);
      this.candidate = next;
      this.candidateSinceNs = timeNs;
    });
    this.keepIfSeenBy(horizonNs, frames);
    return frames;
  }

  private keepIfSeenBy(timeNs: number, frames: Frame[]): void {
    const { candidate, lastSeen } = this;
    if (!candidate || timeNs - this.candidateSinceNs < VISIBLE_NS) return;
    if (lastSeen && looksTheSame(candidate, lastSeen)) return;
    frames.push(candidate);
    this.lastSeen = candidate;
  }
}
