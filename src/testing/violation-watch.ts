// Which of a module's violations count against a driver. Any in a method does. Pins may glitch while
// they are set up, so one in set-up is excused if its effect is wiped out before it can be seen.
import { DIGITS } from "../common/family.js";
import type { Display } from "../display/display.js";
import { VISIBLE_NS } from "../display/frame.js";
import type { Rule, Violation } from "../display/rules/rules.js";
import { INACTIVE, pinoutOf } from "../parts/pinout.js";
import { ADDRESS, CLR, CU, GATE } from "../parts/pins.js";

/** Only a good clear makes up for a bad one. */
const CLEAR_RULES: readonly Rule[] = ["tCLR", "clear-blanked"];

function countOf(violations: readonly Violation[], rule?: Rule): number {
  return violations
    .filter((violation) => (rule ?? violation.rule) === violation.rule)
    .reduce((sum, { count }) => sum + count, 0);
}

export class ViolationWatch {
  private isSettingUp = true;
  private inSetUp: readonly Violation[] = [];
  private excused: readonly Violation[] = [];
  private lastCount = 0;
  /** In standard form. */
  private pins = INACTIVE;
  /** The places, by CU and address, that have had a sound write since the last violation. */
  private readonly rewritten = new Set<number>();
  private isWriteSound = false;
  private hasWrittenAttributes = false;
  private textShownNs = 0;
  private readonly powerOnText: string;

  constructor(
    private readonly display: Display,
    private readonly module: number,
  ) {
    this.powerOnText = display.frame().text;
  }

  get isWriting(): boolean {
    return (this.pins & (GATE | CLR)) === CLR;
  }

  endSetUp(): void {
    this.isSettingUp = false;
  }

  /** A violation that is not excused. */
  fault(): Violation | undefined {
    const all = this.display.violations(this.module);
    const first = all.find(({ rule }) => countOf(all, rule) > countOf(this.excused, rule));
    return all.filter(({ rule }) => rule === first?.rule).at(-1);
  }

  afterWait(ns: number): void {
    if (!this.isSettingUp || !(this.pins & CLR)) return;
    const { text, levels } = this.display.frame();
    const isLit = [...text].some((character, column) => character !== " " && levels[column] > 0);
    if (isLit && text !== this.powerOnText) this.textShownNs += ns;
  }

  afterStep(): void {
    const before = this.pins;
    this.pins = pinoutOf(this.display.part).toStandard(this.display.pins, 0);
    if (!this.isSettingUp && countOf(this.inSetUp) === countOf(this.excused)) return;

    const all = this.display.violations(this.module);
    const isBreach = countOf(all) > this.lastCount;
    this.lastCount = countOf(all);
    if (this.isSettingUp) this.inSetUp = all;
    // Without CLR, a clear in the first call is made of writes.
    if (this.isSettingUp || !this.display.pinout.has("CLR")) this.followWrites(before, isBreach);
    const isCleared = !isBreach && (this.pins & ~before & CLR) !== 0;
    if ((isCleared || this.isRewritten()) && this.textShownNs < VISIBLE_NS) {
      this.excused = this.inSetUp;
    }
  }

  private followWrites(before: number, isBreach: boolean): void {
    const [wasOpen, isOpen] = [before, this.pins].map((pins) => (pins & GATE) === 0);
    if (isOpen && !(this.pins & CU)) this.hasWrittenAttributes = true;
    if (isBreach) {
      this.rewritten.clear();
      this.isWriteSound = false;
    } else if (isOpen && !wasOpen) this.isWriteSound = true;
    else if (wasOpen && !isOpen && this.isWriteSound) this.rewritten.add(before & (CU | ADDRESS));
  }

  private isRewritten(): boolean {
    return (
      this.rewritten.size === DIGITS * (this.hasWrittenAttributes ? 2 : 1) &&
      CLEAR_RULES.every((rule) => countOf(this.inSetUp, rule) === countOf(this.excused, rule))
    );
  }
}
