import { type Column, type ColumnId, columnIds } from "../../plan/column.ts";
import type { Expr } from "../../plan/expr.ts";
import { conjuncts } from "../../plan/make-expr.ts";
import type { Aggregate, Definition, Join, JoinType, Rel } from "../../plan/rel.ts";
import { inputsOf } from "../../plan/traverse-rel.ts";
import { constantBounds } from "../analysis/row-bounds.ts";
import { columnsOf, keyBetween, partition } from "../support/exprs.ts";
import type { ReadStatistics } from "./load-statistics.ts";
import { type KeySide, keySelectivity, selectivity } from "./selectivity.ts";
import { type Origin, type Spread, spreadOf, unknownSpread } from "./spread.ts";

/** A table of unknown size, such as a stream, had better not be the side that is held in memory. */
const UNKNOWN_ROWS = 1e7;
/** An anti join is taken to keep at least this share. */
const UNMATCHED = 0.2;

/** Guesses at how many rows relations have. No result may depend on them. */
export class Estimates {
  private readonly statistics: ReadonlyMap<Rel, ReadStatistics>;
  private readonly knownRows = new Map<Rel, number>();
  /** Filled in as the relations that define the columns are estimated. */
  private readonly spreads = new Map<ColumnId, Spread>();

  constructor(statistics: ReadonlyMap<Rel, ReadStatistics>) {
    this.statistics = statistics;
  }

  rows(rel: Rel): number {
    return (
      this.knownRows.get(rel) ??
      this.remember(
        rel,
        this.estimate(
          rel,
          inputsOf(rel).map((input) => this.rows(input)),
        ),
      )
    );
  }

  remember(rel: Rel, rows: number): number {
    const bounded = Math.min(Math.max(1, rows), Number.MAX_SAFE_INTEGER);
    this.knownRows.set(rel, bounded);
    return bounded;
  }

  selectivity(predicates: readonly Expr[]): number {
    return selectivity(predicates, (expr) => this.spread(expr));
  }

  /** The share of all pairs of rows that meet a join's condition. Its left keys come from `source`. */
  matchShare({ left, right, condition }: Join, source: Rel = left): number {
    const rows = [this.rows(source), this.rows(right)];
    const [leftIds, rightIds] = [columnIds(left.columns), columnIds(right.columns)];
    const keyOf = (term: Expr): Expr[] | undefined => keyBetween(term, leftIds, rightIds);
    const [equalities, rest] = partition(conjuncts(condition), (term) => keyOf(term) !== undefined);
    const keys = equalities.map((term) => (keyOf(term) ?? []).map((key, i) => this.keySide(key, i ? right : source)));
    return keySelectivity(keys, rows) * this.selectivity(rest);
  }

  keySide(key: Expr, rel: Rel): KeySide {
    const origin = { rows: this.rows(rel) };
    return { spread: this.spread(key) ?? unknownSpread(origin), kept: this.keptShare(key, rel) };
  }

  /** A function of one column is taken to have as many values as that column. */
  private spread(expr: Expr): Spread | undefined {
    const ids = columnsOf(expr);
    const spread = ids.length === 1 ? this.spreads.get(ids[0]) : undefined;
    return spread && expr.kind !== "column"
      ? { ...spread, guessed: spread.guessed || expr.kind !== "cast", range: undefined }
      : spread;
  }

  private keptShare(key: Expr, rel: Rel): number {
    if (key.kind !== "column") return 1;
    if (rel.kind === "project") return this.keptShare(key, rel.input);
    if (rel.kind === "join")
      return this.keptShare(key, rel.right.columns.some(({ id }) => id === key.id) ? rel.right : rel.left);
    if (rel.kind !== "filter") return 1;
    const isOwn = (term: Expr): boolean => columnsOf(term).every((id) => id === key.id);
    return this.selectivity(conjuncts(rel.condition).filter(isOwn));
  }

  private estimate(rel: Rel, inputs: readonly number[]): number {
    switch (rel.kind) {
      case "read": {
        const { rowCount, columns } = this.statistics.get(rel) ?? {};
        const origin = { rows: Math.max(1, rowCount ?? rel.hint?.stats?.rowCount ?? UNKNOWN_ROWS) };
        for (const { id, type } of rel.columns) this.spreads.set(id, spreadOf(type, origin, columns?.get(id)));
        return origin.rows;
      }
      case "values":
        return rel.rows.length;
      case "filter":
        return inputs[0] * this.selectivity(conjuncts(rel.condition));
      case "project":
        this.define(rel.outputs);
        return inputs[0];
      case "cross":
        return inputs[0] * inputs[1];
      case "join":
        return joinRows(rel.type, inputs[0], inputs[1], this.matchShare(rel));
      case "aggregate":
        this.define(rel.keys);
        return rel.sets.reduce((sum, set) => sum + Math.min(inputs[0], this.groups(rel, set)), 0);
      case "fetch":
      case "top_n":
        return Math.min(inputs[0], constantBounds(rel)?.count ?? Infinity);
      case "set":
        this.inherit(rel.columns, rel.inputs[0]);
        return rel.operator.startsWith("union") ? inputs.reduce((a, b) => a + b) : inputs[0];
      case "reference": {
        const rows = this.rows(rel.target);
        this.inherit(rel.columns, rel.target);
        return rows;
      }
      default:
        return inputs[0] ?? UNKNOWN_ROWS;
    }
  }

  private define(definitions: readonly Definition[]): void {
    for (const { column, expr } of definitions) {
      const spread = expr.kind === "literal" ? unknownSpread({ rows: 1 }) : this.spread(expr);
      if (spread) this.spreads.set(column.id, spread);
    }
  }

  private inherit(columns: readonly Column[], source: Rel): void {
    for (const [i, { id }] of columns.entries()) {
      const spread = this.spreads.get(source.columns[i].id);
      if (spread) this.spreads.set(id, spread);
    }
  }

  private groups({ input, keys }: Aggregate, set: readonly number[]): number {
    const values = new Map<Origin, number>();
    for (const key of set) {
      const { spread, kept } = this.keySide(keys[key].expr, input);
      values.set(spread.origin, (values.get(spread.origin) ?? 1) * Math.max(1, spread.distinct * kept));
    }
    return [...values].reduce((groups, [origin, count]) => groups * Math.min(count, origin.rows), 1);
  }
}

/** The rows that a join gives if this share of all pairs match. */
export function joinRows(type: JoinType, left: number, right: number, matchShare: number): number {
  const pairs = left * right * matchShare;
  const [kept, other] = type.startsWith("right") ? [right, left] : [left, right];
  const matched = Math.min(1, other * matchShare);
  if (type === "inner") return pairs;
  if (type === "outer") return Math.max(pairs, left, right);
  if (type.endsWith("semi")) return kept * matched;
  if (type.endsWith("anti")) return kept * Math.max(UNMATCHED, 1 - matched);
  return type === "left" || type === "right" ? Math.max(pairs, kept) : kept;
}
