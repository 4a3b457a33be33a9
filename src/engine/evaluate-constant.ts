import { valueReader } from "../columns/values.ts";
import type { Expr } from "../plan/expr.ts";
import type { Value } from "../types/value.ts";
import { Chunk } from "./chunk.ts";
import { compileExpr } from "./expr/compile.ts";
import { DEFAULT_SETTINGS, type Settings } from "./expr/scope.ts";

/** The value of an expression that refers to no column. */
export function evaluateConstant(expr: Expr, settings: Settings = DEFAULT_SETTINGS): Value {
  if (expr.kind === "literal") return expr.value;
  const evaluate = compileExpr(expr, { columns: [], settings: { ...settings, generateCode: false } });
  return valueReader(evaluate(Chunk.of({ length: 1, columns: [] })), expr.type)(0);
}
