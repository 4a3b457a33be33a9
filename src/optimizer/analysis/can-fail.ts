import type { AggregateCall, Call, Cast, Expr, FunctionOption, Subquery } from "../../plan/expr.ts";
import type { Rel } from "../../plan/rel.ts";
import { childrenOf } from "../../plan/traverse-expr.ts";
import { exprsOf, inputsOf } from "../../plan/traverse-rel.ts";
import { INTEGER_RANGES, isFloat, isInteger, isNumeric, isText } from "../../types/classes.ts";
import { sameType } from "../../types/format-type.ts";
import { isLiteral, operandsOf, standardName } from "../support/exprs.ts";
import { fitsItsType, roomFor, wholeDigits } from "./digits.ts";
import { constantBounds, hasAtMostOneRow, matchesAtMostOnce } from "./row-bounds.ts";

const words = (text: string): ReadonlySet<string> => new Set(text.split(/\s+/));

const TOTAL_FUNCTIONS = words(`and or not xor and_not equal not_equal lt lte gt gte between is_not_distinct_from
  is_distinct_from is_null is_not_null is_true is_not_true is_false is_not_false is_nan is_finite is_infinite nullif
  coalesce least greatest least_skip_null greatest_skip_null starts_with ends_with contains strpos lower upper trim
  ltrim rtrim char_length octet_length concat bitwise_and bitwise_or bitwise_xor bitwise_not sign cardinality`);

const TOTAL_AGGREGATES = words(`count approx_count_distinct min max any_value bool_and bool_or std_dev variance corr
  mode row_number rank dense_rank percent_rank cume_dist first_value last_value`);

/** A sum with this many digits to spare takes billions of extreme rows to overflow. */
const SUM_HEADROOM = 9;

export const WRAPPING: FunctionOption = { name: "overflow", preferences: ["SILENT"] };

const known = new WeakMap<Expr | Rel, boolean>();

function remembered(node: Expr | Rel, decide: () => boolean): boolean {
  const answer = known.get(node) ?? decide();
  known.set(node, answer);
  return answer;
}

/**
 * Whether some row could make the expression raise an error. One that can must see no rows but those that it sees
 * as written. It may see fewer: a rewrite can spare a plan an error, but never cause one.
 */
export function canFail(expr: Expr): boolean {
  if (expr.kind === "column" || expr.kind === "literal") return false;
  return remembered(expr, () => nodeCanFail(expr) || childrenOf(expr).some(canFail));
}

export function isSafe(expr: Expr): boolean {
  return !canFail(expr);
}

/** Whether running the relation could raise an error, damaged tables aside. */
export function relCanFail(rel: Rel): boolean {
  return remembered(rel, () => operatorCanFail(rel) || exprsOf(rel).some(canFail) || inputsOf(rel).some(relCanFail));
}

/** The same for what the relation does itself, beside evaluating its inputs and expressions. */
function operatorCanFail(rel: Rel): boolean {
  switch (rel.kind) {
    case "aggregate":
      return rel.measures.some(({ expr }) => aggregateCanFail(expr));
    case "join":
      return rel.type === "right_single" || (rel.type === "left_single" && !matchesAtMostOnce(rel));
    case "fetch":
    case "top_n":
      return !constantBounds(rel);
    case "reference":
      return relCanFail(rel.target);
    default:
      return rel.kind === "extension";
  }
}

function nodeCanFail(expr: Expr): boolean {
  switch (expr.kind) {
    case "call":
      return callCanFail(expr);
    case "cast":
      return castCanFail(expr);
    case "window":
      return aggregateCanFail(expr);
    case "subquery":
      return subqueryCanFail(expr);
    case "nested":
      return expr.type.kind === "map";
    default:
      return expr.kind === "list_element" || expr.kind === "map_lookup" || expr.kind === "masked";
  }
}

function subqueryCanFail({ test, rel }: Subquery): boolean {
  return relCanFail(rel) || (test.kind === "scalar" && !hasAtMostOneRow(rel));
}

function callCanFail(call: Call): boolean {
  const name = standardName(call);
  if (name === undefined) return true;
  if (TOTAL_FUNCTIONS.has(name) || call.options.includes(WRAPPING)) return false;
  const [, ...rest] = operandsOf(call);
  switch (name) {
    case "extract":
      return rest.length > 0;
    case "like":
      return !rest.every(isLiteral);
    case "substring":
      return !rest.every((arg) => isLiteral(arg) && Number(arg.value) > 0);
    default:
      return !fitsItsType(call);
  }
}

/** Whether the function could fail, whatever its arguments do. */
export function aggregateCanFail(call: AggregateCall): boolean {
  const name = standardName(call);
  if (name !== "sum" && name !== "sum0" && name !== "avg") return !TOTAL_AGGREGATES.has(name ?? "");
  const [input] = operandsOf(call);
  if (isFloat(call.type) || (name === "avg" && sameType(input.type, call.type))) return false;
  const digits = input.type.kind === "i32" ? roomFor(input.type) : wholeDigits(input);
  return digits + (name === "avg" ? 0 : SUM_HEADROOM) > roomFor(call.type);
}

function castCanFail(cast: Cast): boolean {
  const { input, type, onFailure } = cast;
  const from = input.type;
  if (onFailure === "null" || sameType(from, type) || (isText(from) && isText(type))) return false;
  if (type.kind === "fp64") return !isNumeric(from);
  if (isInteger(from) && isInteger(type)) {
    const [[fromMin, fromMax], [min, max]] = [INTEGER_RANGES[from.kind], INTEGER_RANGES[type.kind]];
    return fromMin < min || fromMax > max;
  }
  if (type.kind === "decimal") return !fitsItsType(cast);
  if (from.kind === "date" && type.kind === "precision_timestamp") return type.precision > 3;
  return !(from.kind === "precision_timestamp" && from.precision >= 6 && type.kind === "date");
}
