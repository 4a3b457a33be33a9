import { bothValid } from "../../columns/validity.ts";
import { vectorFromValues } from "../../columns/values.ts";
import { numberVector } from "../../columns/vector.ts";
import type { InList } from "../../plan/expr.ts";
import { and, compare, or } from "../../plan/make-expr.ts";
import { findKeys, insertKeys, newKeyTable } from "../keys/key-table.ts";
import { compileExpr } from "./compile.ts";
import type { Evaluator, Scope } from "./scope.ts";

export function inListEvaluator({ needles, rows }: InList, scope: Scope): Evaluator {
  const options = rows.flatMap(([first]) => (first.kind === "literal" ? [first.value] : []));
  if (needles.length > 1 || options.length < rows.length || rows.length === 0) {
    return compileExpr(or(rows.map((row) => and(row.map((item, i) => compare("equal", needles[i], item))))), scope);
  }
  const [needle] = needles;
  const evaluate = compileExpr(needle, scope);
  const table = newKeyTable([needle.type]);
  insertKeys(table, [vectorFromValues(needle.type, options)]);
  const missIsNull = options.includes(null);
  return (chunk) => {
    const values = evaluate(chunk);
    const found = findKeys(table, [values], chunk.arena);
    for (let row = 0; row < found.length; row++) found[row] = ~found[row] >>> 31;
    return numberVector(found, bothValid(values.valid, missIsNull ? new Uint8Array(found) : undefined));
  };
}
