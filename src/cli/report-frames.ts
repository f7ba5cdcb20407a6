import { HdlxError } from "../common/errors.js";
import { LIMITS } from "../common/limits.js";
import { MILLISECOND, SECOND } from "../common/time.js";
import { type Frame, originOf } from "../display/frame.js";
import { type Animation, checkFrameCount, SHORTEST_FRAME_MS } from "../render/animation.js";
import { lookOf, type PictureOptions } from "../render/look.js";
import { panelPixels } from "../render/pages.js";

const SHORTEST_FRAME_NS = SHORTEST_FRAME_MS * MILLISECOND;
const ADVICE = "Use a shorter capture or run";

const slotOf = ({ timeNs }: Frame): number => Math.floor(timeNs / SHORTEST_FRAME_NS);

function shared<T>(list: readonly T[], earlier?: readonly T[]): readonly T[] {
  return earlier?.every((item, at) => item === list[at]) ? earlier : list;
}

/** Keeps what a picture needs: the last frame, or one for each slot of an animation. */
export class PictureFrames {
  private readonly frames: Frame[] = [];
  private pixelsEach: number | undefined;

  constructor(
    private readonly isAnimation: boolean,
    private readonly options: PictureOptions,
  ) {}

  keep(frame: Frame): void {
    const { frames } = this;
    if (!this.isAnimation) {
      frames[0] = frame;
      return;
    }
    const last = frames.at(-1);
    if (last && slotOf(last) === slotOf(frame)) frames.pop();
    // Most frames differ from the last only in their text.
    const levels = shared(frame.levels, last?.levels);
    frames.push({ ...frame, levels, cursors: shared(frame.cursors, last?.cursors) });
    this.checkSize(frame);
  }

  /** Where the capture ends on its last frame, that frame still gets long enough to be seen. */
  until(endNs: number): Animation {
    const { frames } = this;
    const lastNs = frames[frames.length - 1].timeNs;
    return { frames, endNs: endNs - lastNs < SHORTEST_FRAME_NS ? lastNs + SECOND : endNs };
  }

  /** Refuses an animation as soon as it is sure to be too big, and not once memory is full. */
  private checkSize(frame: Frame): void {
    checkFrameCount(this.frames.length, ADVICE);
    if (this.pixelsEach === undefined) {
      const look = lookOf(this.options, originOf(frame));
      const [width, height] = panelPixels(frame, look);
      this.pixelsEach = width * height;
    }
    // Every other frame may yet prove too brief to be drawn.
    if (Math.floor(this.frames.length / 2) * this.pixelsEach <= LIMITS.animationPixels) return;
    const limit = `${LIMITS.animationPixels / 1e6} megapixels in all its frames`;
    throw new HdlxError(`the animation is over the limit of ${limit}. ${ADVICE}, or a lower scale`);
  }
}
