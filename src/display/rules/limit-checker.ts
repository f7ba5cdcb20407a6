import type { Part } from "../../parts/part.js";
import { RULES, requiredNs } from "./rules.js";
import type { StartupTracker } from "./startup.js";
import type { ViolationLog } from "./violation-log.js";

/** Absorbs the rounding of fractional times, so that a pulse exactly at its limit stays legal. */
const ROUNDING_NS = 0.0005;

/** Holds measurements to a part's limits and logs the ones that fall short. */
export class LimitChecker {
  private readonly minimums: Float64Array;

  constructor(
    private readonly log: ViolationLog,
    private readonly startup: StartupTracker,
    part: Part,
    private readonly resolutionNs: number,
  ) {
    this.minimums = Float64Array.from(RULES, (rule) => (requiredNs(rule, part) ?? 0) - ROUNDING_NS);
  }

  /** Returns false for a certain fault. Small, so that it inlines and `measuredNs` is not boxed. */
  check(rule: number, measuredNs: number): boolean {
    return measuredNs >= this.minimums[rule] || this.fallShort(rule, measuredNs);
  }

  /** Whether a time is over a maximum by more than sampling can explain. */
  exceeds(measuredNs: number, mostNs: number): boolean {
    return measuredNs > mostNs + this.resolutionNs + ROUNDING_NS;
  }

  /** Whether a time meets a minimum, or falls short by no more than sampling can explain. */
  mayMeet(rule: number, measuredNs: number): boolean {
    const minimumNs = this.minimums[rule];
    return measuredNs >= minimumNs || measuredNs + this.resolutionNs > minimumNs + 2 * ROUNDING_NS;
  }

  report(rule: number, pins: number): void {
    const name = RULES[rule];
    this.log.count(this.startup.kindOf(name), name, pins, this.startup.cellsOf(name));
  }

  /** Gives a size to a fault that has been reported. */
  measure(rule: number, measuredNs: number): void {
    this.log.measure(RULES[rule], measuredNs);
  }

  private fallShort(rule: number, measuredNs: number): boolean {
    const mayBeLegal = this.mayMeet(rule, measuredNs);
    if (mayBeLegal) this.log.count("notMeasurable", RULES[rule], 0, 0);
    else this.report(rule, 0);
    this.measure(rule, measuredNs);
    return mayBeLegal;
  }
}
