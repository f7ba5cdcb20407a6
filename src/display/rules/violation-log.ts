import { roundTo } from "../../common/numbers.js";
import type { Part } from "../../parts/part.js";
import { explain, RULE, RULES, requiredNs, type Violation } from "./rules.js";

/** What a breach counts as. The log has a row for each rule under each verdict. */
export const VERDICT = { fault: 0, startup: 1, notMeasurable: 2 } as const;

const COUNT = 0;
const FIRST_NS = 1;
const WORST_NS = 2;
const PINS = 3;
const ROW_SIZE = 4;

/** Stands for no measurement. Finite, so that saved state survives JSON. */
const UNMEASURED = 1e30;

const rowOf = (verdict: number, rule: number): number => (verdict * RULES.length + rule) * ROW_SIZE;

/** Groups violations as they happen, in fixed space, so that recording one allocates nothing. */
export class ViolationLog {
  readonly cells = new Float64Array(rowOf(Object.keys(VERDICT).length, 0));

  constructor(private readonly clock: { readonly timeNs: number }) {}

  /** Counts one breach. `measure` then adds its size, if it has one. */
  count(verdict: number, rule: number, pins: number): void {
    const { cells } = this;
    const row = rowOf(verdict, rule);
    if (cells[row + COUNT]++ === 0) {
      cells[row + FIRST_NS] = this.clock.timeNs;
      cells[row + WORST_NS] = UNMEASURED;
    }
    cells[row + PINS] |= pins;
  }

  measure(verdict: number, rule: number, measuredNs: number): void {
    const cell = rowOf(verdict, rule) + WORST_NS;
    const worst = this.cells[cell];
    const isWorse = rule === RULE.flicker ? measuredNs > worst : measuredNs < worst;
    if (isWorse || worst === UNMEASURED) this.cells[cell] = measuredNs;
  }

  /** Moves the faults so far to the start-up rows. */
  markAsStartup(): void {
    const { cells } = this;
    for (let rule = 0; rule < RULES.length; rule++) {
      const from = rowOf(VERDICT.fault, rule);
      const to = rowOf(VERDICT.startup, rule);
      if (cells[from + COUNT] === 0) continue;
      if (cells[to + COUNT] === 0) cells.copyWithin(to, from, from + ROW_SIZE);
      else {
        cells[to + COUNT] += cells[from + COUNT];
        cells[to + PINS] |= cells[from + PINS];
        if (cells[from + WORST_NS] !== UNMEASURED) {
          this.measure(VERDICT.startup, rule, cells[from + WORST_NS]);
        }
      }
      cells.fill(0, from, from + ROW_SIZE);
    }
  }

  list(verdict: number, part: Part, module: number): Violation[] {
    return RULES.flatMap((rule) => {
      const row = rowOf(verdict, RULE[rule]);
      const [count, firstNs, worstNs, pins] = this.cells.subarray(row, row + ROW_SIZE);
      if (count === 0) return [];
      const measuredNs = worstNs === UNMEASURED ? null : roundTo(worstNs, 3);
      return {
        rule,
        module,
        timeNs: Math.round(firstNs),
        count,
        measuredNs,
        requiredNs: requiredNs(rule, part),
        message: explain(rule, part, measuredNs ?? Number.NaN, pins),
        ...(verdict === VERDICT.startup && { startup: true as const }),
      };
    });
  }
}
