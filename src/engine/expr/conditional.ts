// Expressions that evaluate a child only for the rows that reach it, so that an untaken branch raises no error.
import { concat } from "../../columns/concat.ts";
import { gather } from "../../columns/gather.ts";
import { gatherInts, sequence } from "../../columns/gather-arrays.ts";
import { otherRows, rowsWhere } from "../../columns/select.ts";
import { type NumberVector, numberVector, type Vector } from "../../columns/vector.ts";
import type { Expr, IfThen } from "../../plan/expr.ts";
import { compileExpr } from "./compile.ts";
import { compilePredicate } from "./predicate.ts";
import type { Evaluator, Scope } from "./scope.ts";

/** Values for some rows of a chunk. */
interface Piece {
  readonly rows: Int32Array;
  readonly values: Vector;
}

export function ifEvaluator({ branches, otherwise }: Pick<IfThen, "branches" | "otherwise">, scope: Scope): Evaluator {
  const compiled = branches.map(({ when, result }) => ({
    test: compilePredicate(when, scope),
    result: compileExpr(result, scope),
  }));
  const fallback = compileExpr(otherwise, scope);
  return (chunk) => {
    const pieces: Piece[] = [];
    let [rest, rows] = [chunk, sequence(0, chunk.length)];
    for (const { test, result } of compiled) {
      const taken = test(rest);
      if (taken.length === 0) continue;
      pieces.push({ rows: gatherInts(rows, taken), values: result(rest.keep(taken)) });
      if (taken.length === rest.length) return assemble(pieces, chunk.length);
      const others = otherRows(taken, rest.length);
      [rest, rows] = [rest.keep(others), gatherInts(rows, others)];
    }
    return assemble([...pieces, { rows, values: fallback(rest) }], chunk.length);
  };
}

export function coalesceEvaluator(args: readonly Expr[], scope: Scope): Evaluator {
  const evaluators = args.map((arg) => compileExpr(arg, scope));
  return (chunk) => {
    const pieces: Piece[] = [];
    let rows = sequence(0, chunk.length);
    for (const evaluate of evaluators) {
      const values = evaluate(chunk.keep(rows));
      pieces.push({ rows, values });
      if (!values.valid?.includes(0)) break;
      rows = gatherInts(rows, rowsWhere(values.valid, 0));
    }
    return assemble(pieces, chunk.length);
  };
}

/** `and` where `decisive` is 0, `or` where it is 1, in three-valued logic. */
export function logicEvaluator(args: readonly Expr[], decisive: 0 | 1, scope: Scope): Evaluator {
  const evaluators = args.map((arg) => compileExpr(arg, scope));
  return (chunk) => {
    const results = new Int32Array(chunk.length).fill(1 - decisive);
    const known = new Uint8Array(chunk.length).fill(1);
    let rows = sequence(0, chunk.length);
    for (const evaluate of evaluators) {
      if (rows.length === 0) break;
      const { values, valid } = evaluate(chunk.keep(rows)) as NumberVector;
      const open = new Int32Array(rows.length);
      let count = 0;
      for (let i = 0; i < rows.length; i++) {
        const isNull = valid !== undefined && valid[i] === 0;
        if (isNull || values[i] !== decisive) open[count++] = rows[i];
        else [results[rows[i]], known[rows[i]]] = [decisive, 1];
        if (isNull) known[rows[i]] = 0;
      }
      rows = open.subarray(0, count);
    }
    return numberVector(results, known.includes(0) ? known : undefined);
  };
}

/** Puts pieces back in row order. Where they overlap, the later one counts. */
function assemble(pieces: readonly Piece[], length: number): Vector {
  if (pieces.length === 1) return pieces[0].values;
  const positions = new Int32Array(length);
  let at = 0;
  for (const { rows } of pieces) for (let i = 0; i < rows.length; i++) positions[rows[i]] = at++;
  return gather(concat(pieces.map((piece) => piece.values)), positions);
}
