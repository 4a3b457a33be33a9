import type { ColumnId } from "../../plan/column.ts";
import type { Expr } from "../../plan/expr.ts";
import { conjuncts } from "../../plan/make-expr.ts";
import { asComparison, type Compared, isLiteral, operandsOf, standardName } from "../support/exprs.ts";
import { asMembership } from "../support/membership.ts";
import { asNumber, type Origin, type Spread } from "./spread.ts";

export type SpreadLookup = (expr: Expr) => Spread | undefined;

/** The shares of rows that are taken to pass where statistics do not say. */
const GUESS = { equality: 0.1, inequality: 0.3, outliers: 0.1, nulls: 0.05, other: 0.3 };

/** The share of rows that meet all the predicates, taken as independent but for bounds or lists on one column. */
export function selectivity(predicates: readonly Expr[], spreadOf: SpreadLookup): number {
  const intervals = new Map<Spread, { low: number; high: number }>();
  const lists = new Map<ColumnId, number>();
  let share = 1;
  for (const predicate of predicates) {
    const { needle, values } = asMembership(predicate) ?? {};
    if (needle?.kind === "column" && values) {
      lists.set(needle.id, Math.min(lists.get(needle.id) ?? 1, listShare(needle, values.length, spreadOf)));
      continue;
    }
    const compared = asComparison(predicate);
    const bound = compared && asBound(compared, spreadOf);
    if (!bound) {
      share *= compared ? comparisonShare(compared, spreadOf) : predicateShare(predicate, spreadOf);
      continue;
    }
    const { low, high } = intervals.get(bound.spread) ?? { low: 0, high: 1 };
    intervals.set(bound.spread, { low: Math.max(low, bound.low), high: Math.min(high, bound.high) });
  }
  for (const [{ distinct }, { low, high }] of intervals) share *= Math.max(high - low, 1 / distinct);
  return [...lists.values()].reduce((a, b) => a * b, share);
}

/** The part of a column's range that a comparison with a literal leaves, between 0 and 1. */
function asBound(
  { comparison, left, right }: Compared,
  spreadOf: SpreadLookup,
): { spread: Spread; low: number; high: number } | undefined {
  if (left.kind !== "column" || !isLiteral(right) || comparison.endsWith("equal")) return undefined;
  const spread = spreadOf(left);
  const value = asNumber(right.value);
  if (!spread?.range || Number.isNaN(value)) return undefined;
  const { min, max } = spread.range;
  const step = (max - min) / Math.max(1, spread.distinct - 1) || 1;
  const position = (value - min + (comparison === "lte" || comparison === "gt" ? step : 0)) / (max - min + step);
  return comparison.startsWith("lt") ? { spread, low: 0, high: position } : { spread, low: position, high: 1 };
}

function comparisonShare({ comparison, left, right }: Compared, spreadOf: SpreadLookup): number {
  // A bound on an aggregate's result is mostly there to pick out the few that stand out.
  if (!comparison.endsWith("equal")) return isLiteral(right) && !spreadOf(left) ? GUESS.outliers : GUESS.inequality;
  const equal = Math.min(valueShare(left, spreadOf), isLiteral(right) ? 1 : valueShare(right, spreadOf));
  return comparison === "equal" ? equal : Math.max(1 - equal, GUESS.equality);
}

/** The share of rows that have one given value. */
function valueShare(expr: Expr, spreadOf: SpreadLookup): number {
  const spread = spreadOf(expr);
  return spread && !spread.guessed ? 1 / spread.distinct : GUESS.equality;
}

function listShare(needle: Expr, length: number, spreadOf: SpreadLookup): number {
  const each = valueShare(needle, spreadOf);
  return each === GUESS.equality ? 1 - (1 - each) ** length : Math.min(1, each * length);
}

function predicateShare(predicate: Expr, spreadOf: SpreadLookup): number {
  if (predicate.kind === "in_list") return listShare(predicate.needles[0], predicate.rows.length, spreadOf);
  if (predicate.kind !== "call") return GUESS.other;
  const missing = (operand: Expr): number => 1 - selectivity(conjuncts(operand), spreadOf);
  const operands = operandsOf(predicate);
  switch (standardName(predicate)) {
    case "or":
      return 1 - operands.reduce((share, operand) => share * missing(operand), 1);
    case "not":
      return Math.max(missing(operands[0]), GUESS.nulls);
    case "is_true":
      return 1 - missing(operands[0]);
    case "is_null":
      return GUESS.nulls;
    case "is_not_null":
      return 1 - GUESS.nulls;
    case "like":
    case "starts_with":
    case "ends_with":
    case "contains":
      return GUESS.equality;
    default:
      return GUESS.other;
  }
}

/** One side of a join's key. */
export interface KeySide {
  readonly spread: Spread;
  /** The share of its values that filters on the key itself have left. */
  readonly kept: number;
}

/** The share of pairs of rows that agree in all keys. */
export function keySelectivity(keys: readonly (readonly KeySide[])[], rows: readonly number[]): number {
  const groups: { origins: Origin[]; values: number }[] = [];
  for (const key of keys) {
    const values = keyValues(key, rows);
    const origins = key.map(({ spread }) => spread.origin);
    const group = groups.find((other) => other.origins.every((origin, i) => origin === origins[i]));
    if (!group) groups.push({ origins, values });
    // Several keys between two tables are likely one compound key of the smaller.
    else group.values = Math.max(group.values, values, Math.min(group.values * values, ...origins.map((o) => o.rows)));
  }
  return groups.reduce((share, { values }) => share / values, 1);
}

/** How many values the two sides draw from. The smaller count is that of the table whose key it is. */
function keyValues(sides: readonly KeySide[], rows: readonly number[]): number {
  const wider = sides[0].spread.distinct > sides[1].spread.distinct ? 0 : 1;
  const [wide, narrow] = [sides[wider].spread, sides[1 - wider].spread];
  const shared = narrow.distinct * Math.max(sides[0].kept, sides[1].kept);
  // Unless only part of that table is referred to, as with a calendar. Then a filter is taken to pick from that part.
  const partial = span(wide) > 2 * span(narrow);
  return Math.max(1, shared, partial ? Math.min(wide.distinct, rows[wider]) : 1);
}

function span({ range }: Spread): number {
  return range ? range.max - range.min + 1 : Number.NaN;
}
