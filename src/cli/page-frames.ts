import type { Frame } from "../display/frame.js";
import { type Gap, type PackedFrame, packFrame } from "../render/page-data.js";

/** Of JSON. With the script, a page then stays near the 1 MB that forums often allow. */
const [START_BYTES, END_BYTES] = [500_000, 250_000];

const sizeOf = (frame: PackedFrame): number => JSON.stringify(frame).length + 1;

/** Keeps what a page has room for: every frame, or else the start and the end. */
export class PageFrames {
  rows: number | undefined;
  gap: Gap | undefined;
  private readonly start: PackedFrame[] = [];
  private startBytes = 0;
  private readonly end: PackedFrame[] = [];
  private endBytes = 0;

  keep(frame: Frame): void {
    const packed = packFrame(frame);
    this.rows = frame.rows;
    if (this.startBytes < START_BYTES) {
      this.start.push(packed);
      this.startBytes += sizeOf(packed);
      return;
    }
    this.end.push(packed);
    this.endBytes += sizeOf(packed);
    while (this.endBytes > END_BYTES && this.end.length > 1) this.dropOldest();
  }

  all(): PackedFrame[] {
    return [...this.start, ...this.end];
  }

  private dropOldest(): void {
    const oldest = this.end[0];
    const [lastNs] = oldest;
    const { count = 0, firstNs = lastNs } = this.gap ?? {};
    this.gap = { at: this.start.length, count: count + 1, firstNs, lastNs };
    this.endBytes -= sizeOf(oldest);
    this.end.shift();
  }
}
