// The page holds frames to scrub through, but only so many.
import type { Frame } from "../../display/frame.js";

const MOST_FRAMES = 100_000;
const MOST_DIGITS = 8e6;

export function mostFramesLike(frame: Frame): number {
  return Math.min(MOST_FRAMES, Math.floor(MOST_DIGITS / frame.codes.length));
}

/** The latest frames of a run that may never end. */
export class RecentFrames {
  readonly frames: Frame[] = [];
  dropped = 0;

  add(frame: Frame): void {
    const most = mostFramesLike(frame);
    if (this.frames.push(frame) <= most) return;
    // A tenth at a time, since each cut moves all the rest.
    this.dropped += this.frames.splice(0, Math.ceil(most / 10)).length;
  }
}
