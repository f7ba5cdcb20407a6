// Turns the edges of BL or CUE into what an eye makes of them: a share of high time, which is 0 or
// 1 while the pin is steady or flashing, and the duty cycle while it pulses faster than 50 Hz.
import { roundTo } from "../common/numbers.js";
import { FUSION_PERIOD_NS, VISIBLE_NS } from "../display/frame.js";
import { copyOf } from "./copy.js";

type ShareListener = (timeNs: number, share: number) => void;

/** A phase is judged by the two that follow it, so it must be this old. */
const LOOK_AHEAD_NS = 2 * FUSION_PERIOD_NS;

/** After `drain(now)`, no share is still to come for a time this far before `now`. */
export const TRACK_DELAY_NS = LOOK_AHEAD_NS + 4 * FUSION_PERIOD_NS;

const UNKNOWN = Number.POSITIVE_INFINITY;

/** Sampling and software PWM make a duty cycle jitter; an eye does not notice this much. */
function isAlike(a: number, b: number): boolean {
  return Math.abs(a - b) <= 0.002 + 0.04 * Math.max(a, b);
}

/** A smaller change in the duty cycle may be jitter too, so it must last before it shows. */
const CLEAR_STEP = 0.01;

class Average {
  startNs = 0;
  highNs = 0;
  totalNs = 0;

  add(startNs: number, highNs: number, totalNs: number): void {
    if (this.totalNs === 0) this.startNs = startNs;
    this.highNs += highNs;
    this.totalNs += totalNs;
  }

  get share(): number {
    return roundTo(this.highNs / this.totalNs, 4);
  }
}

/** An unbroken run of pulses, measured in windows of whole cycles. */
class PulseTrain {
  private phases = 0;
  private window = new Average();
  /** The windows since the duty cycle left the one shown. */
  private drift = new Average();
  private lastShare = Number.NaN;
  private shownShare = Number.NaN;

  constructor(private emit: ShareListener) {}

  fork(emit: ShareListener): PulseTrain {
    const fork = copyOf(this);
    fork.emit = emit;
    fork.window = copyOf(this.window);
    fork.drift = copyOf(this.drift);
    return fork;
  }

  addPhase(startNs: number, lengthNs: number, isHigh: boolean): void {
    this.window.add(startNs, isHigh ? lengthNs : 0, lengthNs);
    if (++this.phases % 2 === 0 && this.window.totalNs >= VISIBLE_NS) this.closeWindow();
  }

  /** Whether the train has lasted long enough to have a duty cycle. */
  get isMeasured(): boolean {
    return !Number.isNaN(this.lastShare);
  }

  /** A train's last cycles are often cut short, so they count only if the capture ends on them. */
  end(isEndOfCapture: boolean): void {
    const isShown = !Number.isNaN(this.shownShare);
    if (this.drift.totalNs > 0 && (isEndOfCapture || !isShown)) this.show(this.lastShare);
    else if (!isShown) this.emit(this.window.startNs, this.window.share);
  }

  private closeWindow(): void {
    const { startNs, highNs, totalNs, share } = this.window;
    this.window = new Average();
    if (isAlike(share, this.shownShare)) this.drift = new Average();
    else {
      this.drift.add(startNs, highNs, totalNs);
      // A new duty cycle shows once two windows agree on it; one that never settles, as its mean.
      const isSlight = Math.abs(share - this.shownShare) < CLEAR_STEP;
      if (!isSlight && isAlike(share, this.lastShare)) this.show(share);
      else if (this.drift.totalNs >= 2 * FUSION_PERIOD_NS) this.show(this.drift.share);
    }
    this.lastShare = share;
  }

  private show(share: number): void {
    this.emit(this.drift.startNs, share);
    this.shownShare = share;
    this.drift = new Average();
  }
}

export class PulseTrack {
  /** The start of each phase that has yet to be judged, and of the last one. */
  private edges: number[];
  private isFirstHigh: boolean;
  private isHigh: boolean;
  private isFirstJudged = false;
  private previousNs = UNKNOWN;
  private beforePreviousNs = UNKNOWN;
  private train: PulseTrain | undefined;

  constructor(
    timeNs: number,
    isHigh: boolean,
    private emit: ShareListener,
  ) {
    this.edges = [timeNs];
    this.isFirstHigh = isHigh;
    this.isHigh = isHigh;
  }

  /** A copy that goes its own way. */
  fork(emit: ShareListener): PulseTrack {
    const fork = copyOf(this);
    fork.emit = emit;
    fork.edges = [...this.edges];
    fork.train = this.train?.fork(emit);
    return fork;
  }

  set(timeNs: number, isHigh: boolean): void {
    if (isHigh === this.isHigh) return;
    this.isHigh = isHigh;
    // A phase of no length never happened.
    if (timeNs > this.edges[this.edges.length - 1]) this.edges.push(timeNs);
    else if (this.edges.length > 1) this.edges.pop();
    else this.isFirstHigh = isHigh;
  }

  /** Emits the shares that no later edge can alter, or at the end all of them. */
  drain(nowNs: number, isEnd: boolean): void {
    const { edges } = this;
    const last = edges.length - 1;
    const lengthOf = (phase: number): number =>
      phase < last ? edges[phase + 1] - edges[phase] : UNKNOWN;
    const isReady = (phase: number): boolean =>
      isEnd || phase + 2 < last || edges[phase] <= nowNs - LOOK_AHEAD_NS;

    let phase = 0;
    for (; phase < last && isReady(phase); phase++) {
      const lengthNs = lengthOf(phase);
      const isPulsed =
        fitsCycle(lengthNs, lengthOf(phase + 1), lengthOf(phase + 2)) || this.fitsTrain(lengthNs);
      if (isPulsed) {
        this.train ??= new PulseTrain(this.emit);
        this.train.addPhase(edges[phase], lengthNs, this.isFirstHigh);
      } else this.holdSteady(edges[phase]);
      this.beforePreviousNs = this.previousNs;
      this.previousNs = lengthNs;
      this.isFirstHigh = !this.isFirstHigh;
      this.isFirstJudged = false;
    }
    if (isReady(last)) {
      if (this.train?.isMeasured && this.fitsTrain(nowNs - edges[last])) this.train.end(true);
      else this.holdSteady(edges[last]);
    }
    this.edges = edges.slice(phase);
  }

  private fitsTrain(lengthNs: number): boolean {
    return fitsCycle(lengthNs, this.previousNs, this.beforePreviousNs);
  }

  private holdSteady(startNs: number): void {
    if (this.isFirstJudged) return;
    this.isFirstJudged = true;
    this.train?.end(false);
    this.train = undefined;
    this.emit(startNs, this.isFirstHigh ? 1 : 0);
  }
}

/** Whether a phase belongs with the fast cycle made by the two phases on one side of it. */
function fitsCycle(lengthNs: number, nextNs: number, afterNextNs: number): boolean {
  const cycleNs = nextNs + afterNextNs;
  return (
    cycleNs < FUSION_PERIOD_NS && lengthNs + nextNs < FUSION_PERIOD_NS && lengthNs <= 2 * cycleNs
  );
}
