import { allValid, bothValid, withValidity } from "../../columns/validity.ts";
import { constantVector, type ValueReader, valueReader, vectorFromValues } from "../../columns/values.ts";
import type { Vector } from "../../columns/vector.ts";
import { locate } from "../../errors.ts";
import type { Kernel } from "../../functions/kernel.ts";
import type { Expr } from "../../plan/expr.ts";
import { childrenOf } from "../../plan/traverse-expr.ts";
import type { Type } from "../../types/type.ts";
import type { Value } from "../../types/value.ts";
import { compileExpr } from "./compile.ts";
import { mappedList } from "./lambda.ts";
import type { Evaluator, Scope } from "./scope.ts";

interface Operand {
  readonly type: Type;
  readonly evaluate: Evaluator;
  /** A literal's vector has one row. */
  readonly literal: boolean;
}

/** Evaluates the children, then the kernel: on whole vectors if it can, else a row at a time. */
export function kernelEvaluator(expr: Expr, kernel: Kernel, scope: Scope): Evaluator {
  const children = childrenOf(expr);
  const operands = children.map((child) => operandOf(child, children[0], scope));
  const alwaysNull = !kernel.takesNulls && children.some((child) => child.kind === "literal" && child.value === null);
  return (chunk) => {
    if (alwaysNull) return constantVector(expr.type, null, chunk.length);
    const args = operands.map((operand) => operand.evaluate(chunk));
    const valid = kernel.takesNulls ? undefined : allValid(args);
    try {
      const whole = kernel.batch?.(args, chunk.length);
      if (whole) return withValidity(whole, bothValid(whole.valid, valid));
      const readers = operands.map((operand, i) => readerOf(operand, args[i]));
      return vectorFromValues(expr.type, applyToRows(kernel, readers, chunk.length, valid));
    } catch (error) {
      throw locate(error, { path: expr.path });
    }
  };
}

function operandOf(child: Expr, first: Expr, scope: Scope): Operand {
  if (child.kind === "lambda") {
    const type: Type = { kind: "list", element: child.body.type, nullable: true };
    return { type, evaluate: mappedList(first, child, scope), literal: false };
  }
  if (child.kind !== "literal") return { type: child.type, evaluate: compileExpr(child, scope), literal: false };
  const vector = vectorFromValues(child.type, [child.value]);
  return { type: child.type, evaluate: () => vector, literal: true };
}

function readerOf({ type, literal }: Operand, vector: Vector): ValueReader {
  const read = valueReader(vector, type);
  if (!literal) return read;
  const value = read(0);
  return () => value;
}

function applyToRows(kernel: Kernel, readers: readonly ValueReader[], length: number, valid?: Uint8Array): Value[] {
  const results: Value[] = [];
  const args: Value[] = readers.map(() => null);
  for (let row = 0; row < length; row++) {
    if (valid?.[row] === 0) {
      results.push(null);
      continue;
    }
    for (let i = 0; i < readers.length; i++) args[i] = readers[i](row);
    results.push(kernel.apply(...args));
  }
  return results;
}
