// The rules of the pins that act outside a write: the length of a clear, and pulses on BL.
import { NEVER } from "../../common/time.js";
import { BL, CLR } from "../../parts/pins.js";
import { FUSION_PERIOD_NS } from "../frame.js";
import type { Logic } from "../logic.js";
import type { DisplayState } from "../memory.js";
import type { LimitChecker } from "./limit-checker.js";
import { RULE } from "./rules.js";

/** Edges in a row, each ending a period out of bounds, that make a pulse train and not a glitch. */
const TRAIN_EDGES = 4;

export class ControlChecker {
  readonly marks = {
    clrFellNs: NEVER,
    /** When the pins last took the levels that clear. */
    clearingSinceNs: NEVER,
    longestClearingNs: 0,
    blRoseNs: NEVER,
    blFellNs: NEVER,
    badBlEdges: 0,
  };

  constructor(
    private readonly state: Readonly<DisplayState>,
    private readonly limits: LimitChecker,
    private readonly logic: Logic,
  ) {}

  /**
   * For a step after the first that moves CLR or BL. Returns whether it ends a clear that may have
   * been long enough, as one is that was under way at the first step.
   */
  step(): boolean {
    const { marks, limits } = this;
    const { pins, previousPins, timeNs } = this.state;
    if ((pins ^ previousPins) & BL) this.checkBlPeriod();

    if (previousPins & ~pins & CLR) {
      marks.clrFellNs = timeNs;
      marks.longestClearingNs = 0;
    }
    const wasClearing = this.clears(previousPins);
    const isClearing = this.clears(pins);
    const clearingNs = wasClearing ? timeNs - marks.clearingSinceNs : 0;
    marks.longestClearingNs = Math.max(marks.longestClearingNs, clearingNs);
    if (isClearing && !wasClearing) marks.clearingSinceNs = timeNs;

    if (pins & ~previousPins & CLR && marks.clrFellNs !== NEVER) {
      const lowNs = timeNs - marks.clrFellNs;
      const wasBlanked = marks.longestClearingNs < lowNs;
      if (limits.check(RULE.tCLR, lowNs) && wasBlanked) {
        limits.check(RULE["clear-blanked"], marks.longestClearingNs);
      }
    }
    return wasClearing && !isClearing && limits.mayMeet(RULE.tCLR, clearingNs);
  }

  private clears(pins: number): boolean {
    return (pins & CLR) === 0 && (!this.logic.clearNeedsBl || (pins & BL) !== 0);
  }

  private checkBlPeriod(): void {
    const { marks, limits } = this;
    const { pins, timeNs } = this.state;
    const periodNs = timeNs - (pins & BL ? marks.blRoseNs : marks.blFellNs);
    if (pins & BL) marks.blRoseNs = timeNs;
    else marks.blFellNs = timeNs;

    const { dimmingPeriodNs } = this.logic;
    const isBad =
      periodNs < FUSION_PERIOD_NS &&
      (!dimmingPeriodNs || limits.exceeds(periodNs, dimmingPeriodNs));
    marks.badBlEdges = isBad ? Math.min(marks.badBlEdges + 1, TRAIN_EDGES) : 0;
    if (marks.badBlEdges === TRAIN_EDGES && pins & BL) {
      const rule = dimmingPeriodNs ? RULE.flicker : RULE["bl-dimming"];
      limits.report(rule, BL);
      limits.measure(rule, periodNs);
    }
  }
}
