import { MILLISECOND } from "../common/time.js";
import type { Frame } from "../display/frame.js";
import { FUSION_PERIOD_NS, originOf } from "../display/frame.js";
import type { PartAndFont } from "../display/text.js";
import { partAndFont } from "../display/text.js";
import { charsetOf } from "../font/charset.js";

/** A part-written state that is over sooner than this goes unnoticed. */
export const NOTICED_NS = 30 * MILLISECOND;

/** A character that is gone for this long, and then comes back, is seen to blink. */
const BLINK_NS = FUSION_PERIOD_NS / 2;

const BLANK = "";
const DARK = "dark";

/** What a person sees in each digit. */
function sightsOf({ levels, cursors, codes }: Frame, { part, font }: PartAndFont): string[] {
  const charset = charsetOf(font, part.family);
  return codes.map((code, digit) => {
    const char = charset.decode([code]);
    if (char === " " && !cursors[digit]) return BLANK;
    return levels[digit] === 0 ? DARK : `${cursors[digit] ? "cursor" : char} ${levels[digit]}`;
  });
}

interface Sighting {
  readonly frame: Frame;
  readonly sights: readonly string[];
}

/** Picks the frames that a person would notice: none that looks like the last, and none part-written. */
export class Timeline {
  private listed: Sighting | undefined;
  /** The latest frame, whose length and sequel are not yet known. */
  private pending: Sighting | undefined;

  constructor(private readonly list: (frame: Frame) => void) {}

  add(frame: Frame): void {
    const next = { frame, sights: sightsOf(frame, partAndFont({}, originOf(frame))) };
    const { pending } = this;
    if (pending && this.looksTheSame(pending, next)) return;
    if (pending && !this.isPartWritten(pending, next)) this.offer(pending);
    this.pending = next;
  }

  finish(): void {
    if (this.pending) this.offer(this.pending);
  }

  /** What would be listed next if these frames came, and the last held until `untilNs`. */
  preview(frames: readonly Frame[], untilNs: number): Frame[] {
    const listed: Frame[] = [];
    const fork = new Timeline((frame) => listed.push(frame));
    fork.listed = this.listed;
    fork.pending = this.pending;
    for (const frame of frames) fork.add(frame);
    if (fork.pending && untilNs - fork.pending.frame.timeNs >= NOTICED_NS) fork.finish();
    return listed;
  }

  private offer(sighting: Sighting): void {
    if (this.listed && this.looksTheSame(this.listed, sighting)) return;
    this.listed = sighting;
    this.list(sighting.frame);
  }

  private looksTheSame(a: Sighting, b: Sighting): boolean {
    return a.sights.every((sight, digit) => sight === b.sights[digit]);
  }

  /** A brief frame is on the way to the next, unless it brings what that replaces, or is a blink. */
  private isPartWritten({ frame, sights }: Sighting, next: Sighting): boolean {
    const lengthNs = next.frame.timeNs - frame.timeNs;
    if (lengthNs >= NOTICED_NS) return false;
    return sights.every((sight, digit) => {
      const [before, after] = [this.listed?.sights[digit], next.sights[digit]];
      const isBlink = before === after && lengthNs >= BLINK_NS;
      return sight === before || sight === after || (sight === BLANK && !isBlink);
    });
  }
}
