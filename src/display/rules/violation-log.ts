import { roundTo } from "../../common/numbers.js";
import type { Part } from "../../parts/part.js";
import { NOT_DUE } from "../memory.js";
import { damagedState, readLike } from "../saved-state.js";
import { explain, RULE, RULES, type Rule, requiredNs, type Violation } from "./rules.js";

const VERDICTS = ["startup", "fault", "notMeasurable"] as const;

/** What a breach counts as. */
export type Verdict = (typeof VERDICTS)[number];

/** Every breach of one rule that has one verdict. */
export interface Breaches {
  readonly rule: Rule;
  readonly verdict: Verdict;
  count: number;
  firstNs: number;
  worstNs: number;
  /** A mask of the pins at fault. */
  pins: number;
}

/** Stands for no measurement. Finite, so that saved state survives JSON. */
const UNMEASURED = 1e30;

function noBreaches(rule: Rule, verdict: Verdict): Breaches {
  return { rule, verdict, count: 0, firstNs: NOT_DUE, worstNs: UNMEASURED, pins: 0 };
}

function worseOf(rule: Rule, aNs: number, bNs: number): number {
  const isLongerWorse = rule === "flicker" && aNs !== UNMEASURED && bNs !== UNMEASURED;
  return isLongerWorse ? Math.max(aNs, bNs) : Math.min(aNs, bNs);
}

export function readBreaches(saved: unknown, path: string): Breaches[] {
  if (!Array.isArray(saved)) throw damagedState(path);
  return saved.map((item, at) => {
    const row = readLike(noBreaches("tW", "fault"), item, `${path}[${at}]`);
    if (RULES.includes(row.rule) && VERDICTS.includes(row.verdict)) return row;
    throw damagedState(`${path}[${at}]`);
  });
}

/** Groups violations as they happen, so that a long run takes no more space than a short one. */
export class ViolationLog {
  rows: Breaches[] = [];

  constructor(private readonly clock: { readonly timeNs: number }) {}

  /** Counts one breach. `measure` then adds its size, if it has one. */
  count(verdict: Verdict, rule: Rule, pins: number): void {
    const row = this.rowOf(verdict, rule);
    if (row.count++ === 0) row.firstNs = this.clock.timeNs;
    row.pins |= pins;
  }

  measure(verdict: Verdict, rule: Rule, measuredNs: number): void {
    const row = this.rowOf(verdict, rule);
    row.worstNs = worseOf(rule, row.worstNs, measuredNs);
  }

  /** Gives the faults so far the verdict of start-up. */
  markAsStartup(): void {
    for (const fault of this.rows.filter(({ verdict }) => verdict === "fault")) {
      const row = this.rowOf("startup", fault.rule);
      row.count += fault.count;
      row.pins |= fault.pins;
      row.firstNs = Math.min(row.firstNs, fault.firstNs);
      row.worstNs = worseOf(row.rule, row.worstNs, fault.worstNs);
    }
    this.rows = this.rows.filter(({ verdict }) => verdict !== "fault");
  }

  list(verdict: Verdict, part: Part, module: number): Violation[] {
    return this.rows
      .filter((row) => row.verdict === verdict && row.count > 0)
      .sort((a, b) => RULE[a.rule] - RULE[b.rule])
      .map(({ rule, count, firstNs, worstNs, pins }) => {
        const measuredNs = worstNs === UNMEASURED ? null : roundTo(worstNs, 3);
        return {
          rule,
          module,
          timeNs: Math.round(firstNs),
          count,
          measuredNs,
          requiredNs: requiredNs(rule, part),
          message: explain(rule, part, measuredNs ?? Number.NaN, pins),
          ...(verdict === "startup" && { startup: true as const }),
        };
      });
  }

  private rowOf(verdict: Verdict, rule: Rule): Breaches {
    for (const row of this.rows) if (row.rule === rule && row.verdict === verdict) return row;
    const row = noBreaches(rule, verdict);
    this.rows.push(row);
    return row;
  }
}
