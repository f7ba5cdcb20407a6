import { DIGITS } from "../common/family.js";
import { clamp } from "../common/numbers.js";
import { NEVER } from "../common/time.js";
import { FUSION_PERIOD_NS, VISIBLE_NS } from "../display/frame.js";
import { SPACE } from "../font/font.js";
import { addressOf, DATA } from "../parts/pins.js";

/** A pause this many times the one before it ends a burst. */
const PAUSE_RATIO = 3;
const ALL_ADDRESSES = 2 ** DIGITS - 1;

/**
 * Looks for texts of four characters that pile onto fewer than four addresses. A digit that is
 * merely busy overwrites itself too, so the writes must also come in fours.
 */
export class CollisionWatch {
  private addresses = 0;
  private isProved = false;
  private group: number[] = [];
  private lastGroup = "";
  private burstWrites = 0;
  private burstCollides = false;
  private lastNs = NEVER;
  private pauseNs = FUSION_PERIOD_NS;

  /** Every address has been written, so there is nothing more to learn. */
  get isRuledOut(): boolean {
    return this.addresses === ALL_ADDRESSES;
  }

  /** Whether characters were lost, if the steps end at this time. */
  isFoundBy(endNs: number): boolean {
    return !this.isRuledOut && (this.isProved || (this.hasPaused(endNs) && this.wasOneText()));
  }

  note(lines: number, timeNs: number): void {
    if (this.hasPaused(timeNs)) this.beginBurst();
    else this.pauseNs = clamp(PAUSE_RATIO * (timeNs - this.lastNs), VISIBLE_NS, FUSION_PERIOD_NS);
    this.lastNs = timeNs;
    this.addresses |= 1 << addressOf(lines);
    this.burstWrites++;
    if (this.group.push(lines) === DIGITS) this.judgeGroup();
  }

  private hasPaused(timeNs: number): boolean {
    return timeNs - this.lastNs >= this.pauseNs;
  }

  /** One text, or a blank one and then another. */
  private wasOneText(): boolean {
    return this.burstCollides && [DIGITS, 2 * DIGITS].includes(this.burstWrites);
  }

  private beginBurst(): void {
    this.isProved ||= this.wasOneText();
    this.burstWrites = 0;
    this.burstCollides = false;
    this.group = [];
    this.pauseNs = FUSION_PERIOD_NS;
  }

  private judgeGroup(): void {
    const { group } = this;
    const [a, b, c, d] = group.map(addressOf);
    const isRepeat = String(group) === this.lastGroup;
    this.lastGroup = String(group);
    this.group = [];
    if (!group.some((lines, at) => group.slice(at + 1).some((later) => replaces(later, lines))))
      return;
    this.burstCollides = true;
    const isInPairs = a === b && c === d && a !== c;
    const isOneAddress = a === b && b === c && c === d;
    this.isProved ||= isInPairs || (isRepeat && !isOneAddress);
  }
}

function replaces(later: number, lines: number): boolean {
  const areCharacters = (later & DATA) > SPACE && (lines & DATA) > SPACE;
  return areCharacters && later !== lines && addressOf(later) === addressOf(lines);
}
