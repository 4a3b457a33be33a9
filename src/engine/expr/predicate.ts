import type { Arena } from "../../columns/arena.ts";
import { gatherInts, sequence } from "../../columns/gather-arrays.ts";
import { keptRows, otherRows, scratchRows } from "../../columns/select.ts";
import type { NumberVector, Vector } from "../../columns/vector.ts";
import type { Expr } from "../../plan/expr.ts";
import { referencedColumns } from "../../plan/free-columns.ts";
import { conjuncts, disjuncts } from "../../plan/make-expr.ts";
import type { Chunk } from "../chunk.ts";
import { byDictionary, type CodedResults, loneTextColumn } from "./by-dictionary.ts";
import { compileExpr } from "./compile.ts";
import { fuse } from "./fuse.ts";
import { fusedPredicate } from "./fused.ts";
import type { Evaluator, Predicate, Scope } from "./scope.ts";

/** Turns a condition into a function that selects the rows where it is true, without making a boolean vector. */
export function compilePredicate(condition: Expr, scope: Scope): Predicate {
  const textColumn = loneTextColumn(condition, scope);
  if (textColumn === undefined) return compileTerms(condition, scope);
  const plain = compileTerms(condition, { ...scope, plainText: true });
  const coded = byDictionary(condition, textColumn, scope);
  return (chunk) => {
    const found = coded(chunk);
    return found ? trueCodes(found, chunk.arena) : plain(chunk);
  };
}

function compileTerms(condition: Expr, scope: Scope): Predicate {
  const all = conjuncts(condition);
  if (all.length !== 1) return narrowing(all, (hits) => hits, scope);
  const any = disjuncts(all[0]);
  if (any.length === 1) return compileTerm(any[0], scope);
  const neither = narrowing(any, otherRows, scope);
  return (chunk) => otherRows(neither(chunk), chunk.length);
}

/** Tests each term on the rows that remain after those before it, and gives the rows that remain after all. */
function narrowing(
  terms: readonly Expr[],
  remain: (hits: Int32Array, length: number) => Int32Array,
  scope: Scope,
): Predicate {
  const tests = terms.map((term) => onOwnColumns(term, scope));
  return (chunk) => {
    let rows: Int32Array | undefined;
    for (const test of tests) {
      const length = rows?.length ?? chunk.length;
      if (length === 0) break;
      const remaining = remain(test(chunk, rows), length);
      if (remaining.length < length) rows = rows ? gatherInts(rows, remaining, chunk.arena) : remaining;
    }
    return rows ?? sequence(0, chunk.length);
  };
}

/** Narrows only the columns that a term reads. */
function onOwnColumns(term: Expr, scope: Scope): (chunk: Chunk, rows: Int32Array | undefined) => Int32Array {
  const ids = referencedColumns(term);
  const positions = scope.columns.flatMap((column, position) => (ids.has(column.id) ? [position] : []));
  const test = compilePredicate(term, { ...scope, columns: positions.map((position) => scope.columns[position]) });
  return (chunk, rows) => test(rows ? chunk.pick(positions).take(rows) : chunk.pick(positions));
}

function compileTerm(term: Expr, scope: Scope): Predicate {
  const fusion = fuse(term, scope.settings);
  const fused = fusion?.program && fusedPredicate(fusion.program, fusion.inputs, scope);
  let exact: Evaluator | undefined = fused ? undefined : compileExpr(term, scope);
  return (chunk) => {
    const rows = fused?.(chunk);
    if (rows) return rows;
    exact ??= compileExpr(term, scope);
    return trueRows(exact(chunk), chunk.arena);
  };
}

function trueRows(booleans: Vector, arena: Arena): Int32Array {
  const { values, valid, length } = booleans as NumberVector;
  const rows = scratchRows(length);
  let count = 0;
  for (let row = 0; row < length; row++) {
    rows[count] = row;
    count += values[row] & (valid === undefined ? 1 : valid[row]);
  }
  return keptRows(rows, count, arena);
}

function trueCodes({ results, codes }: CodedResults, arena: Arena): Int32Array {
  const { values, valid } = results as NumberVector;
  const rows = scratchRows(codes.length);
  let count = 0;
  for (let row = 0; row < codes.length; row++) {
    rows[count] = row;
    count += values[codes[row]] & (valid === undefined ? 1 : valid[codes[row]]);
  }
  return keptRows(rows, count, arena);
}
