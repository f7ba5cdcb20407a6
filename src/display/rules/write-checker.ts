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
  readonly marks = {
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
    private readonly state: Readonly<DisplayState>,
    private readonly limits: LimitChecker,
    timing: Timing,
    private readonly attributeBits: number,
  ) {
    this.setsUpToRise = timing.setupEdge === "rising";
  }

  /** In place of the first step. How long the pins had been so is unknown, so it counts as ever. */
  begin(): void {
    const { pins, undriven, timeNs } = this.state;
    if ((pins & WR) === 0) this.marks.wrFellNs = timeNs;
    if ((pins & GATE) === 0 && undriven & TARGET) this.reportUndriven(undriven & (TARGET | DATA));
  }

  /** `changed` includes pins that only began or ceased to be driven. */
  step(changed: number, previousUndriven: number): void {
    const { marks } = this;
    const { pins, previousPins, timeNs } = this.state;
    const wasOpen = (previousPins & GATE) === 0;
    const isOpen = (pins & GATE) === 0;

    if (wasOpen && !isOpen) this.close(previousUndriven);
    if (changed & marks.holding) this.checkHolds(changed);

    if (changed & TARGET) marks.targetChangedNs = timeNs;
    if (changed & DATA) marks.dataChangedNs = timeNs;
    if (changed & this.attributeBits) marks.attributeDataChangedNs = timeNs;
    if (previousPins & ENABLES && (pins & ENABLES) === 0) marks.enabledNs = timeNs;
    if (previousPins & ~pins & WR) marks.wrFellNs = timeNs;
    if (marks.isCutShort && pins & WR) {
      marks.isCutShort = false;
      this.limits.measure(RULE.tCEH, marks.closedNs - timeNs);
    }
    const clrRose = pins & ~previousPins & CLR;
    if (clrRose) marks.clrRoseNs = timeNs;

    if (!isOpen) return;
    if (!wasOpen) this.open();
    else if ((pins ^ previousPins) & TARGET) {
      this.limits.report(RULE["address-change"], (pins ^ previousPins) & TARGET);
    }
    if (!wasOpen || clrRose) this.limits.check(RULE.tCLRD, timeNs - marks.clrRoseNs);
    if (this.state.undriven & TARGET) this.reportUndriven(this.state.undriven & (TARGET | DATA));
  }

  private open(): void {
    const { marks, limits } = this;
    const { timeNs } = this.state;
    marks.openedNs = timeNs;
    marks.holding = 0;
    marks.hasReportedUndriven = false;
    limits.check(this.setsUpToRise ? RULE.tWD : RULE.tAS, timeNs - marks.targetChangedNs);
    if (!this.setsUpToRise) limits.check(RULE.tCES, marks.wrFellNs - timeNs);
  }

  /** Runs before this step's changes are noted: they come too late for the write. */
  private close(previousUndriven: number): void {
    const { marks, limits } = this;
    const { pins, previousPins, timeNs } = this.state;
    const isCharacter = previousPins & CU;
    const dataBits = isCharacter ? DATA : this.attributeBits;
    const dataChangedNs = isCharacter ? marks.dataChangedNs : marks.attributeDataChangedNs;

    limits.check(RULE.tW, timeNs - marks.openedNs);
    limits.check(RULE.tDS, timeNs - dataChangedNs);
    if (this.setsUpToRise) {
      limits.check(RULE.tAS, timeNs - marks.targetChangedNs);
      limits.check(RULE.tCES, timeNs - marks.enabledNs);
    }
    // A CPU's data bus may float early in a write; what counts is that it is driven by the end.
    if (previousUndriven & dataBits) this.reportUndriven(previousUndriven & dataBits);

    marks.closedNs = timeNs;
    marks.isCutShort = (pins & WR) === 0;
    if (marks.isCutShort) limits.report(RULE.tCEH, 0);
    marks.holding = TARGET | dataBits | (marks.isCutShort ? 0 : ENABLES);
  }

  private checkHolds(changed: number): void {
    const { marks, limits } = this;
    const released = changed & marks.holding;
    const heldNs = this.state.timeNs - marks.closedNs;
    if (released & TARGET) {
      limits.check(RULE.tAH, heldNs);
      marks.holding &= ~TARGET;
    }
    if (released & DATA) {
      limits.check(RULE.tDH, heldNs);
      marks.holding &= ~DATA;
    }
    if (released & ENABLES) {
      limits.check(RULE.tCEH, heldNs);
      marks.holding &= ~ENABLES;
    }
  }

  private reportUndriven(pins: number): void {
    if (!this.marks.hasReportedUndriven) this.limits.report(RULE.undriven, pins);
    this.marks.hasReportedUndriven = true;
  }
}
