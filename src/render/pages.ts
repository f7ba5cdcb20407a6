// An animation as the pictures of a GIF or WebP, which are drawn one at a time.
import { integers } from "../common/lists.js";
import { MILLISECOND } from "../common/time.js";
import type { Frame } from "../display/frame.js";
import { type Animation, checkFrameCount, SHORTEST_FRAME_MS } from "./animation.js";
import type { Look } from "./look.js";
import { panelScene } from "./panel-scene.js";
import { pixelSize, Rasteriser } from "./raster.js";

interface Page {
  readonly frame: Frame;
  readonly delayMs: number;
}

const LONGEST_DELAY_MS = 60_000;
/** GIF counts in hundredths of a second. */
const TICK_MS = 10;

/** Keeps true time: a frame too brief for the format gives way to the one that follows it. */
function pagesOf({ frames, endNs }: Animation): Page[] {
  const tickOf = (ns: number): number => Math.round(ns / MILLISECOND / TICK_MS) * TICK_MS;
  let shownUntilMs = tickOf(frames[0].timeNs);
  return frames.flatMap((frame, index) => {
    const isLast = index === frames.length - 1;
    const lengthMs = tickOf(isLast ? endNs : frames[index + 1].timeNs) - shownUntilMs;
    if (lengthMs < SHORTEST_FRAME_MS && !isLast) return [];
    shownUntilMs += lengthMs;
    const count = Math.max(1, Math.ceil(lengthMs / LONGEST_DELAY_MS));
    checkFrameCount(count, "Use a shorter time");
    return integers(count).map((page) => {
      const restMs = Math.min(LONGEST_DELAY_MS, lengthMs - page * LONGEST_DELAY_MS);
      return { frame, delayMs: Math.max(SHORTEST_FRAME_MS, restMs) };
    });
  });
}

export function panelPixels(frame: Frame, look: Look): [width: number, height: number] {
  return pixelSize(panelScene(frame, look), look.scale);
}

export class Pages {
  readonly list: readonly Page[];
  readonly width: number;
  readonly height: number;
  /** A pixel that is opaque on one page may be transparent on the next. */
  readonly hasMovingHoles: boolean;

  private readonly rasteriser: Rasteriser;

  constructor(
    animation: Animation,
    private readonly look: Look,
  ) {
    this.list = pagesOf(animation);
    [this.width, this.height] = panelPixels(this.list[0].frame, look);
    this.hasMovingHoles = look.style === "pixels" && !look.background;
    this.rasteriser = new Rasteriser(look.scale);
  }

  draw(frame: Frame, pixels: Int32Array): void {
    this.rasteriser.drawFrame(panelScene(frame, this.look), pixels);
  }
}
