import { misuse } from "../common/arguments.js";
import { NEVER } from "../common/time.js";
import { Display } from "../display/display.js";
import type { Frame, ModuleView } from "../display/frame.js";
import { composeFrame, FUSION_PERIOD_NS, isSameFrame, VISIBLE_NS } from "../display/frame.js";
import { Panel } from "../display/panel.js";
import { ModuleTrack, type Schedule } from "./module-track.js";
import { TRACK_DELAY_NS } from "./pulse-track.js";
import { WriteRun } from "./write-run.js";

type Change = { readonly timeNs: number } & (
  | { readonly module: number; readonly apply: (view: ModuleView) => void }
  | { readonly isSettled: boolean }
);

/** A cell that changes this often is being written in a loop, and not once on the way to a text. */
const LOOP_CHANGES = 4;

/**
 * Watches a display or panel, and gives what an eye would see: each state that holds for 1 ms or
 * more, and the last one, with pulses on BL, CUE and MB faster than 50 Hz averaged.
 */
export class FrameRecorder {
  /** @internal */
  readonly writes: WriteRun;
  /** @internal No frame that is still to be taken starts before this. */
  takenUntilNs = NEVER;

  private readonly displays: readonly Display[];
  private readonly rows: number;
  private modules: ModuleTrack[] = [];
  /** The frames from before a restore, not yet taken. */
  private readonly earlier: Frame[] = [];

  // Writes less than 1 ms apart make a burst, of which only the outcome can be seen. A burst that
  // proves to be a loop is cut into windows instead, in each of which every cell settles by itself.
  private burst: ModuleTrack[] = [];
  private readonly times = { lastWriteNs: NEVER, windowNs: NEVER, earlierWindowNs: NEVER };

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
    this.writes = new WriteRun(this.displays);
    this.displays.forEach((display, module) => {
      display.watch({ onChange: () => this.note(module), beforeRestore: () => this.close() });
    });
    if (this.displays[0].hasStepped) this.begin(source.timeNs);
  }

  /** The frames since the last call that later steps cannot alter: they lag by 120 ms or more. */
  take(): Frame[] {
    return [...this.earlier.splice(0), ...this.replay(false)];
  }

  /** All the frames not yet taken, for when the steps are over. */
  finish(): Frame[] {
    if (this.modules.length === 0) this.begin(0);
    return [...this.earlier.splice(0), ...this.replay(true)];
  }

  /**
   * @internal For steps that were cut off, with the pins known to have held until `nowNs`. Writes
   * that may be half of a text are left out.
   */
  finishCutOff(nowNs: number): Frame[] {
    if (this.modules.length === 0) this.begin(0);
    if (nowNs - this.times.lastWriteNs < VISIBLE_NS) {
      this.scheduleSettled(this.times.windowNs, true);
      this.burst = [];
    }
    return [...this.earlier.splice(0), ...this.replay(true, nowNs)];
  }

  /** @internal Carries on with `twin`, a copy of the source, and leaves this recorder as it is. */
  fork(twin: Panel): FrameRecorder {
    const fork = new FrameRecorder(twin);
    fork.writes.copy(this.writes);
    fork.modules = this.modules.map((track, module) => fork.trackOf(module, 0, track));
    fork.burst = fork.modules.filter(({ isInBurst }) => isInBurst);
    Object.assign(fork.times, this.times);
    fork.changes = [...this.changes];
    fork.isSettled = this.isSettled;
    fork.candidate = this.candidate;
    fork.candidateSinceNs = this.candidateSinceNs;
    fork.lastSeen = this.lastSeen;
    return fork;
  }

  /** A restore moves the clock, so the frames so far are closed and a new run of them begins. */
  private close(): void {
    this.earlier.push(...this.replay(true));
    this.times.lastWriteNs = NEVER;
    this.candidate = undefined;
    this.modules = [];
  }

  private begin(timeNs: number): void {
    this.modules = this.displays.map((_, module) => this.trackOf(module, timeNs));
  }

  private trackOf(module: number, timeNs: number, earlier?: ModuleTrack): ModuleTrack {
    const schedule: Schedule = (atNs, apply) => this.changes.push({ timeNs: atNs, module, apply });
    return new ModuleTrack(this.displays[module], timeNs, schedule, earlier);
  }

  private note(module: number): void {
    const { times } = this;
    const { state } = this.displays[module];
    if (this.modules.length === 0) this.begin(state.timeNs);
    const track = this.modules[module];
    track.notePulses();
    if (!track.hasNewMemory()) return;

    if (state.timeNs - times.lastWriteNs >= VISIBLE_NS) this.endBurst(false);
    if (this.burst.length === 0) this.beginBurst(state.timeNs);
    if (!track.isInBurst) this.burst.push(track);
    track.isInBurst = true;
    track.noteMemory();
    times.lastWriteNs = state.timeNs;
    if (track.mostChanges >= LOOP_CHANGES && state.timeNs - times.windowNs >= FUSION_PERIOD_NS) {
      this.endWindow();
    }
  }

  private beginBurst(timeNs: number): void {
    this.times.windowNs = timeNs;
    this.times.earlierWindowNs = timeNs;
    this.scheduleSettled(timeNs, false);
  }

  private endWindow(): void {
    const { times } = this;
    this.scheduleSettled(times.windowNs, true);
    for (const track of this.burst) track.endWindow(times.earlierWindowNs);
    times.earlierWindowNs = times.windowNs;
    times.windowNs = times.lastWriteNs;
  }

  private endBurst(isCutOff: boolean): void {
    if (this.burst.length === 0) return;
    const { lastWriteNs } = this.times;
    for (const track of this.burst) track.endBurst(lastWriteNs, isCutOff);
    this.scheduleSettled(lastWriteNs, true);
    this.burst = [];
  }

  private scheduleSettled(timeNs: number, isSettled: boolean): void {
    this.changes.push({ timeNs, isSettled });
  }

  private replay(isEnd: boolean, nowNs = this.source.timeNs): Frame[] {
    const isAtRest = nowNs - this.times.lastWriteNs >= VISIBLE_NS;
    if (isEnd || isAtRest) this.endBurst(!isAtRest);
    for (const track of this.modules) track.drainPulses(nowNs, isEnd);

    const openSinceNs = this.burst.length > 0 ? this.times.earlierWindowNs : nowNs;
    const horizonNs = isEnd
      ? Number.POSITIVE_INFINITY
      : Math.min(openSinceNs, nowNs - TRACK_DELAY_NS);
    const due = this.changes.filter(({ timeNs }) => timeNs < horizonNs);
    this.changes = this.changes.filter(({ timeNs }) => timeNs >= horizonNs);
    due.sort((a, b) => a.timeNs - b.timeNs);

    const frames: Frame[] = [];
    const views = this.modules.map(({ view }) => view);
    due.forEach((change, index) => {
      const { timeNs } = change;
      if ("apply" in change) change.apply(views[change.module]);
      else this.isSettled = change.isSettled;
      if (due[index + 1]?.timeNs === timeNs) return;
      const next = this.isSettled
        ? composeFrame(timeNs, views, this.displays[0], this.rows)
        : undefined;
      if (next && this.candidate && isSameFrame(next, this.candidate)) return;
      this.keepIfSeenBy(timeNs, frames);
      this.candidate = next;
      this.candidateSinceNs = timeNs;
    });
    this.keepIfSeenBy(horizonNs, frames);
    this.takenUntilNs = horizonNs - VISIBLE_NS;
    return frames;
  }

  private keepIfSeenBy(timeNs: number, frames: Frame[]): void {
    const { candidate, lastSeen } = this;
    if (!candidate || timeNs - this.candidateSinceNs < VISIBLE_NS) return;
    if (lastSeen && isSameFrame(candidate, lastSeen)) return;
    frames.push(candidate);
    this.lastSeen = candidate;
  }
}
