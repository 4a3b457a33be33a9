import { gather, slice } from "../../columns/gather.ts";
import { constantVector } from "../../columns/values.ts";
import { numberVector, type Vector } from "../../columns/vector.ts";
import { internalError, unsupported } from "../../errors.ts";
import type { Expr, Literal } from "../../plan/expr.ts";
import { argumentsOf, compare } from "../../plan/make-expr.ts";
import { kernelEvaluator } from "./apply-kernel.ts";
import { byDictionary, expandResults, loneTextColumn } from "./by-dictionary.ts";
import { coalesceEvaluator, ifEvaluator, logicEvaluator } from "./conditional.ts";
import { fuse } from "./fuse.ts";
import { fusedEvaluator } from "./fused.ts";
import { inListEvaluator } from "./in-list.ts";
import { kernelOf } from "./kernel-of.ts";
import { lambdaCallEvaluator } from "./lambda.ts";
import { fieldEvaluator, nestedEvaluator } from "./nested.ts";
import { type Evaluator, positionOf, type Scope } from "./scope.ts";

/**
 * Turns an expression into a function of chunks. For each chunk that takes the fastest road that is exact: once for
 * each dictionary entry, as one fused loop over doubles, or kernel by kernel.
 */
export function compileExpr(expr: Expr, scope: Scope): Evaluator {
  const textColumn = loneTextColumn(expr, scope);
  if (textColumn === undefined) return compileNode(expr, scope);
  const plain = compileNode(expr, { ...scope, plainText: true });
  const coded = byDictionary(expr, textColumn, scope);
  return (chunk) => {
    const found = coded(chunk);
    return found ? expandResults(found) : plain(chunk);
  };
}

function compileNode(expr: Expr, scope: Scope): Evaluator {
  switch (expr.kind) {
    case "literal":
      return literalEvaluator(expr);
    case "column": {
      const position = positionOf(scope.columns, expr.id);
      return (chunk) => chunk.column(position);
    }
    case "if":
      return ifEvaluator(expr, scope);
    case "switch": {
      const branches = expr.branches.map(({ when, result }) => ({ when: compare("equal", expr.input, when), result }));
      return ifEvaluator({ branches, otherwise: expr.otherwise }, scope);
    }
    case "in_list":
      return inListEvaluator(expr, scope);
    case "nested":
      return nestedEvaluator(expr, scope);
    case "struct_field":
      return fieldEvaluator(expr, scope);
    case "lambda_call":
      return lambdaCallEvaluator(expr, scope);
    case "lambda":
      throw unsupported("a lambda as a value", { path: expr.path, hint: "Invoke it, or pass it to a list function." });
    default:
      return specialForm(expr, scope) ?? compileKernel(expr, scope);
  }
}

/** The functions that must see their arguments unevaluated, or only their nulls. */
const SPECIAL_FORMS: Readonly<Record<string, (args: readonly Expr[], scope: Scope) => Evaluator>> = {
  and: (args, scope) => logicEvaluator(args, 0, scope),
  or: (args, scope) => logicEvaluator(args, 1, scope),
  coalesce: (args, scope) => coalesceEvaluator(args, scope),
  is_null: ([input], scope) => presenceEvaluator(compileExpr(input, scope), 0),
  is_not_null: ([input], scope) => presenceEvaluator(compileExpr(input, scope), 1),
};

function specialForm(expr: Expr, scope: Scope): Evaluator | undefined {
  if (expr.kind !== "call" || !Object.hasOwn(SPECIAL_FORMS, expr.fn.name)) return undefined;
  const args = argumentsOf(expr, expr.fn.name);
  return args && SPECIAL_FORMS[expr.fn.name](args, scope);
}

function compileKernel(expr: Expr, scope: Scope): Evaluator {
  const exactly = (): Evaluator => {
    const kernel = kernelOf(expr, scope.settings);
    if (!kernel) throw internalError(`a ${expr.kind} expression reached the engine`, { path: expr.path });
    return kernelEvaluator(expr, kernel, scope);
  };
  const fusion = fuse(expr, scope.settings);
  if (!fusion) return exactly();
  const fused = fusedEvaluator(fusion, expr.type, scope);
  let exact: Evaluator | undefined;
  return (chunk) => {
    const result = fused(chunk);
    if (result) return result;
    exact ??= exactly();
    return exact(chunk);
  };
}

function literalEvaluator({ type, value }: Literal): Evaluator {
  let longest: Vector = constantVector(type, value, 1);
  return ({ length }) => {
    if (longest.length < length) longest = gather(longest, new Int32Array(length));
    return slice(longest, 0, length);
  };
}

function presenceEvaluator(input: Evaluator, present: 0 | 1): Evaluator {
  return (chunk) => {
    const { valid } = input(chunk);
    const results = new Int32Array(chunk.length);
    if (!valid) return numberVector(results.fill(present));
    for (let row = 0; row < results.length; row++) results[row] = Number(valid[row] === present);
    return numberVector(results);
  };
}
