import { MILLISECOND } from "../common/time.js";
import type { Frame } from "../display/frame.js";
import { originOf } from "../display/frame.js";
import type { PartAndFont } from "../display/text.js";
import { partAndFont } from "../display/text.js";
import { charsetOf } from "../font/charset.js";

/** A part-written state that is over sooner than this goes unnoticed. */
const NOTICED_NS = 30 * MILLISECOND;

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

  private offer(sighting: Sighting): void {
    if (this.listed && this.looksTheSame(this.listed, sighting)) return;
    this.listed = sighting;
    this.list(sighting.frame);
  }

  private looksTheSame(a: Sighting, b: Sighting): boolean {
    return a.sights.every((sight, digit) => sight === b.sights[digit]);
  }

  /** A brief frame is on the way to the next, unless that replaces something which it brought. */
  private isPartWritten({ frame, sights }: Sighting, next: Sighting): boolean {
    if (next.frame.timeNs - frame.timeNs >= NOTICED_NS) return false;
    return sights.every(
      (sight, digit) =>
        sight === BLANK || sight === this.listed?.sights[digit] || sight === next.sights[digit],
    );
  }
}
