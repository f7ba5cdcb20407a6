// The rules of the pins that act outside a write: the length of a clear, and pulses on BL.
import { NEVER } from "../../common/time.js";
import { BL, CLR } from "../../parts/pins.js";
import { FUSION_PERIOD_NS } from "../frame.js";
import type { DisplayState, Logic } from "../memory.js";
import type { LimitChecker } from "./limit-checker.js";
import { FLICKER_PERIOD_NS, RULE } from "./rules.js";

/** Edges in a row, each ending a period out of bounds, that make a pulse train and not a glitch. */
const TRAIN_EDGES = 4;

export class ControlChecker {
  readonly state = {
    clrFellNs: NEVER,
    /** When the pins last took the levels that clear. */
    clearingSinceNs: NEVER,
    longestClearingNs: 0,
    blRoseNs: NEVER,
    blFellNs: NEVER,
    badBlEdges: 0,
  };

  constructor(
    private readonly chip: Readonly<DisplayState>,
    private readonly limits: LimitChecker,
    private readonly logic: Logic,
  ) {}

  /** For a step that moves CLR or BL. Returns whether it ends a full-length clear. */
  step(): boolean {
    const { state } = this;
    const { pins, previousPins, timeNs } = this.chip;
    if ((pins ^ previousPins) & BL) this.checkBlPeriod();

    if (previousPins & ~pins & CLR) {
      state.clrFellNs = timeNs;
      state.longestClearingNs = 0;
    }
    if (this.clears(previousPins)) {
      state.longestClearingNs = Math.max(state.longestClearingNs, timeNs - state.clearingSinceNs);
    } else if (this.clears(pins)) state.clearingSinceNs = timeNs;

    if ((pins & ~previousPins & CLR) === 0) return false;
    if (!this.limits.check(RULE.tCLR, timeNs - state.clrFellNs)) return false;
    return this.limits.check(RULE["clear-blanked"], state.longestClearingNs);
  }

  private clears(pins: number): boolean {
    return (pins & CLR) === 0 && (!this.logic.clearNeedsBl || (pins & BL) !== 0);
  }

  private checkBlPeriod(): void {
    const { state, limits } = this;
    const { pins, timeNs } = this.chip;
    const periodNs = timeNs - (pins & BL ? state.blRoseNs : state.blFellNs);
    if (pins & BL) state.blRoseNs = timeNs;
    else state.blFellNs = timeNs;

    const { dimsByBl } = this.logic;
    const isBad =
      periodNs < FUSION_PERIOD_NS && (!dimsByBl || limits.exceeds(periodNs, FLICKER_PERIOD_NS));
    state.badBlEdges = isBad ? Math.min(state.badBlEdges + 1, TRAIN_EDGES) : 0;
    if (state.badBlEdges === TRAIN_EDGES && pins & BL) {
      const rule = dimsByBl ? RULE.flicker : RULE["bl-dimming"];
      limits.report(rule, BL);
      limits.measure(rule, periodNs);
    }
  }
}
