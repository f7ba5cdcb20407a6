// The wall clock's side of a replay: waiting for a source, being stopped, and previews.

import type { Preview } from "./preview.js";
import { IDLE_MS, QUIET_MS } from "./preview.js";
import type { ReplayOptions } from "./replay.js";

/** How often a busy replay lets a signal in, and a live one is looked at. */
const TICK_MS = 50;
/** A source is live once it has kept us waiting this long in all, and for most of the time. */
const LIVE_WAIT_MS = 300;

/** Thrown to unwind the readers when `stop` is aborted. */
export class Stopped extends Error {}

export class Pacer {
  /** The source has been asked for a piece, and has not yet answered. */
  isWaiting = false;

  private firstDataMs: number | undefined;
  private waitedMs = 0;
  private waitStartMs = 0;
  private lastQuietMs = 0;
  private breathMs = performance.now();
  private previewMs = 0;
  /** How long the quiet had lasted at the last preview, if no data has come since. */
  private previewedQuietMs: number | undefined;
  private isLive = false;

  /** `pause` gives the event loop a turn. */
  constructor(
    private readonly options: ReplayOptions,
    private readonly pause: () => Promise<void>,
    private readonly preview: (quietMs: number) => Preview | undefined,
  ) {}

  /** For how long the source has had nothing to give. */
  get quietMs(): number {
    return this.isWaiting ? performance.now() - this.waitStartMs : this.lastQuietMs;
  }

  check(): void {
    this.options.signal?.throwIfAborted();
    if (this.options.stop?.aborted) throw new Stopped();
  }

  /** Call between pieces of work. */
  async breathe(): Promise<void> {
    const { stop, signal, whenReady } = this.options;
    await whenReady?.();
    if ((stop || signal) && performance.now() - this.breathMs >= TICK_MS) {
      await this.pause();
      this.breathMs = performance.now();
    }
    this.check();
  }

  /** A Ctrl-C ends the other programs of a pipeline too, and their end may be heard of first. */
  async checkAtEnd(): Promise<void> {
    for (let turn = 0; this.options.stop && turn < 2; turn++) await this.pause();
    this.check();
  }

  /** The source's next piece, however long that takes, unless the replay is stopped first. */
  async next<T>(source: AsyncIterator<T>): Promise<IteratorResult<T>> {
    const { stop, signal, onPreview } = this.options;
    if (!(stop || signal || onPreview)) return source.next();
    this.check();
    this.isWaiting = true;
    this.waitStartMs = performance.now();
    let timer: ReturnType<typeof setInterval> | undefined;
    const result = await new Promise<IteratorResult<T>>((resolve, reject) => {
      source.next().then(resolve, reject);
      timer = setInterval(() => this.tick().catch(reject), TICK_MS);
    }).finally(() => clearInterval(timer));
    this.lastQuietMs = result.done ? this.quietMs : 0;
    if (!result.done) this.noteData();
    this.isWaiting = false;
    return result;
  }

  private noteData(): void {
    const nowMs = performance.now();
    if (this.firstDataMs === undefined) this.firstDataMs = nowMs;
    else this.waitedMs += nowMs - this.waitStartMs;
    if (nowMs - this.previewMs >= 2 * TICK_MS) this.offerPreview(0);
    this.previewedQuietMs = undefined;
  }

  private async tick(): Promise<void> {
    // After a suspension, timers come before the data that has been there all along.
    await this.pause();
    if (!this.isWaiting) return;
    this.check();
    const { quietMs, previewedQuietMs = -1 } = this;
    if ([0, QUIET_MS, IDLE_MS].some((ms) => previewedQuietMs < ms && ms <= quietMs)) {
      this.offerPreview(quietMs);
    }
  }

  private offerPreview(quietMs: number): void {
    const { onPreview } = this.options;
    if (!onPreview || this.firstDataMs === undefined) return;
    const waitedMs = this.waitedMs + quietMs;
    const isMostly = 2 * waitedMs > performance.now() - this.firstDataMs;
    this.isLive ||= quietMs >= IDLE_MS || (waitedMs >= LIVE_WAIT_MS && isMostly);
    if (!this.isLive) return;
    const preview = this.preview(quietMs);
    if (preview) onPreview(preview);
    this.previewMs = performance.now();
    this.previewedQuietMs = quietMs;
  }
}
