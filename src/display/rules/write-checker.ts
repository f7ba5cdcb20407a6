// The rules of a write. They bind only a module whose gate opens, and are measured from the
// gate's edges, whichever of CE1, CE2 and WR makes them.
import { NEVER } from "../../common/time.js";
import type { Timing } from "../../parts/part.js";
import { ADDRESS, CLR, CU, DATA, ENABLES, GATE, WR } from "../../parts/pins.js";
import type { DisplayState } from "../memory.js";
import type { LimitChecker } from "./limit-checker.js";
import { RULE } from "./rules.js";

/** CU picks the memory, so it is timed as part of the address. */
const TARGET = ADDRESS | CU;

export class WriteChecker {
  readonly state = {
    targetChangedNs: NEVER,
    dataChangedNs: NEVER,
    attributeDataChangedNs: NEVER,
    enabledNs: NEVER,
    wrFellNs: NEVER,
    clrRoseNs: NEVER,
    openedNs: NEVER,
    closedNs: NEVER,
    /** The pins whose hold time after the last write has yet to be checked. */
    holding: 0,
    /** Set while WR has yet to rise after a chip enable cut the last write short. */
    isCutShort: false,
    hasReportedUndriven: false,
  };

  private readonly setsUpToRise: boolean;

  constructor(
    private readonly chip: Readonly<DisplayState>,
    private readonly limits: LimitChecker,
    timing: Timing,
    private readonly attributeBits: number,
  ) {
    this.setsUpToRise = timing.setupEdge === "rising";
  }

  /** `changed` includes pins that only began or ceased to be driven. */
  step(changed: number, previousUndriven: number, isFirstStep: boolean): void {
    const { state } = this;
    const { pins, previousPins, timeNs } = this.chip;
    const wasOpen = (previousPins & GATE) === 0;
    const isOpen = (pins & GATE) === 0;

    if (wasOpen && !isOpen) this.close(previousUndriven);
    if (changed & state.holding) this.checkHolds(changed);

    if (changed & TARGET) state.targetChangedNs = timeNs;
    if (changed & DATA) state.dataChangedNs = timeNs;
    if (changed & this.attributeBits) state.attributeDataChangedNs = timeNs;
    if (previousPins & ENABLES && (pins & ENABLES) === 0) state.enabledNs = timeNs;
    if (previousPins & ~pins & WR) state.wrFellNs = timeNs;
    if (state.isCutShort && pins & WR) {
      state.isCutShort = false;
      this.limits.measure(RULE.tCEH, state.closedNs - timeNs);
    }
    const clrRose = pins & ~previousPins & CLR;
    if (clrRose) state.clrRoseNs = timeNs;

    if (!isOpen) return;
    if (!wasOpen) this.open(isFirstStep);
    else if ((pins ^ previousPins) & TARGET) {
      this.limits.report(RULE["address-change"], (pins ^ previousPins) & TARGET);
    }
    if (!wasOpen || clrRose) this.limits.check(RULE.tCLRD, timeNs - state.clrRoseNs);
    if (this.chip.undriven & TARGET) this.reportUndriven(this.chip.undriven & (TARGET | DATA));
  }

  private open(isFirstStep: boolean): void {
    const { state, limits } = this;
    const { timeNs } = this.chip;
    state.openedNs = timeNs;
    state.holding = 0;
    state.hasReportedUndriven = false;
    // A capture may begin in the middle of a write, and then what came before is unknown.
    if (isFirstStep) return;
    limits.check(this.setsUpToRise ? RULE.tWD : RULE.tAS, timeNs - state.targetChangedNs);
    if (!this.setsUpToRise) limits.check(RULE.tCES, state.wrFellNs - timeNs);
  }

  /** Runs before this step's changes are noted: they come too late for the write. */
  private close(previousUndriven: number): void {
    const { state, limits } = this;
    const { pins, previousPins, timeNs } = this.chip;
    const isCharacter = previousPins & CU;
    const dataBits = isCharacter ? DATA : this.attributeBits;
    const dataChangedNs = isCharacter ? state.dataChangedNs : state.attributeDataChangedNs;

    limits.check(RULE.tW, timeNs - state.openedNs);
    limits.check(RULE.tDS, timeNs - dataChangedNs);
    if (this.setsUpToRise) {
      limits.check(RULE.tAS, timeNs - state.targetChangedNs);
      limits.check(RULE.tCES, timeNs - state.enabledNs);
    }
    // A CPU's data bus may float early in a write; what counts is that it is driven by the end.
    if (previousUndriven & dataBits) this.reportUndriven(previousUndriven & dataBits);

    state.closedNs = timeNs;
    state.isCutShort = (pins & WR) === 0;
    if (state.isCutShort) limits.report(RULE.tCEH, 0);
    state.holding = TARGET | dataBits | (state.isCutShort ? 0 : ENABLES);
  }

  private checkHolds(changed: number): void {
    const { state, limits } = this;
    const released = changed & state.holding;
    const heldNs = this.chip.timeNs - state.closedNs;
    if (released & TARGET) {
      limits.check(RULE.tAH, heldNs);
      state.holding &= ~TARGET;
    }
    if (released & DATA) {
      limits.check(RULE.tDH, heldNs);
      state.holding &= ~DATA;
    }
    if (released & ENABLES) {
      limits.check(RULE.tCEH, heldNs);
      state.holding &= ~ENABLES;
    }
  }

  private reportUndriven(pins: number): void {
    if (!this.state.hasReportedUndriven) this.limits.report(RULE.undriven, pins);
    this.state.hasReportedUndriven = true;
  }
}
