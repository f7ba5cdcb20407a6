import { roundTo } from "../../common/numbers.js";
import type { Part } from "../../parts/part.js";
import { NOT_DUE } from "../memory.js";
import { damagedState, readLike } from "../saved-state.js";
import { explain, RULES, type Rule, requiredNs, type Violation } from "./rules.js";

const KINDS = ["startup", "glitch", "early", "fault", "notMeasurable"] as const;

/**
 * What a breach counts as. Two kinds may yet prove to be start-up: a `glitch` comes from a pin that
 * has never been high, and an `early` breach is any other before text has shown.
 */
export type BreachKind = (typeof KINDS)[number];

/** Every breach of one rule that is of one kind. */
export interface Breaches {
  readonly rule: Rule;
  readonly kind: BreachKind;
  count: number;
  firstNs: number;
  worstNs: number;
  /** A mask of the pins at fault. */
  pins: number;
  /** A mask of the memory cells that they spoiled, and that are so still. */
  cells: number;
}

/** Stands for no measurement. Finite, so that saved state survives JSON. */
const UNMEASURED = 1e30;

function noBreaches(rule: Rule, kind: BreachKind): Breaches {
  return { rule, kind, count: 0, firstNs: NOT_DUE, worstNs: UNMEASURED, pins: 0, cells: 0 };
}

function worseOf(rule: Rule, aNs: number, bNs: number): number {
  const isLongerWorse = rule === "flicker" && aNs !== UNMEASURED && bNs !== UNMEASURED;
  return isLongerWorse ? Math.max(aNs, bNs) : Math.min(aNs, bNs);
}

export function readBreaches(saved: unknown, path: string): Breaches[] {
  if (!Array.isArray(saved)) throw damagedState(path);
  return saved.map((item, at) => {
    const row = readLike(noBreaches("tW", "fault"), item, `${path}[${at}]`);
    if (RULES.includes(row.rule) && KINDS.includes(row.kind)) return row;
    throw damagedState(`${path}[${at}]`);
  });
}

function addTo(row: Breaches, more: Breaches): Breaches {
  row.count += more.count;
  row.pins |= more.pins;
  row.firstNs = Math.min(row.firstNs, more.firstNs);
  row.worstNs = worseOf(row.rule, row.worstNs, more.worstNs);
  return row;
}

/** A violation for each rule that these rows break. */
export function violationsOf(rows: readonly Breaches[], part: Part, module: number): Violation[] {
  return RULES.flatMap((rule) => {
    const { count, firstNs, worstNs, pins } = rows
      .filter((row) => row.rule === rule)
      .reduce(addTo, noBreaches(rule, "fault"));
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
    };
  });
}

/** Told of a rule's first breach of a kind, and then of each that is worse. */
export type OnWorst = (rule: Rule, kind: BreachKind, measuredNs: number | null) => void;

/** Groups violations as they happen, so that a long run takes no more space than a short one. */
export class ViolationLog {
  /** Each rule's latest breach is in the last of its rows. */
  rows: Breaches[] = [];

  constructor(
    private readonly clock: { readonly timeNs: number },
    private readonly onWorst: OnWorst,
  ) {}

  /** Counts one breach. `measure` then adds its size, if it has one. */
  count(kind: BreachKind, rule: Rule, pins: number, cells: number): void {
    const row = this.moveLast(kind, rule);
    if (row.count++ === 0) {
      row.firstNs = this.clock.timeNs;
      this.onWorst(rule, kind, null);
    }
    row.pins |= pins;
    row.cells |= cells;
  }

  measure(rule: Rule, measuredNs: number): void {
    const row = this.rows.findLast((row) => row.rule === rule);
    if (!row || worseOf(rule, row.worstNs, measuredNs) === row.worstNs) return;
    row.worstNs = measuredNs;
    this.onWorst(rule, row.kind, measuredNs);
  }

  mend(kind: BreachKind, cells: number): void {
    for (const row of this.rows) if (row.kind === kind) row.cells &= ~cells;
  }

  /** Settles what is wholly mended as start-up, so that later breaches do not reopen it. */
  closeMended(): void {
    const isMended = ({ kind, cells }: Breaches): boolean =>
      (kind === "glitch" || kind === "early") && cells === 0;
    for (const row of this.rows.filter(isMended)) addTo(this.moveLast("startup", row.rule), row);
    this.rows = this.rows.filter((row) => !isMended(row));
  }

  private moveLast(kind: BreachKind, rule: Rule): Breaches {
    const { rows } = this;
    const at = rows.findLastIndex((row) => row.rule === rule && row.kind === kind);
    const row = rows[at] ?? noBreaches(rule, kind);
    if (at >= 0) rows.copyWithin(at, at + 1).pop();
    rows.push(row);
    return row;
  }
}
