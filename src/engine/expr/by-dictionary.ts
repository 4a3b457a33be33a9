import { isStandard } from "../../catalog/function-ref.ts";
import { concat } from "../../columns/concat.ts";
import { gather } from "../../columns/gather.ts";
import { gatherFlags } from "../../columns/gather-arrays.ts";
import { withValidity } from "../../columns/validity.ts";
import { vectorFromValues } from "../../columns/values.ts";
import { type BytesVector, type DictionaryVector, dictionaryVector, type Vector } from "../../columns/vector.ts";
import { SubstraitError } from "../../errors.ts";
import type { Expr } from "../../plan/expr.ts";
import { referencedColumns } from "../../plan/free-columns.ts";
import { someExpr } from "../../plan/traverse-expr.ts";
import { valueClassOf } from "../../types/classes.ts";
import { Chunk } from "../chunk.ts";
import { compileExpr } from "./compile.ts";
import type { Evaluator, Scope } from "./scope.ts";

/** Row i of the chunk has the value of row `codes[i]` of `results`. */
export interface CodedResults {
  readonly results: Vector;
  readonly codes: Int32Array;
}

/** The position of the text column, if an expression depends on that and nothing else. */
export function loneTextColumn(expr: Expr, scope: Scope): number | undefined {
  if (scope.plainText || expr.kind === "column") return undefined;
  const ids = referencedColumns(expr);
  const position = ids.size === 1 ? scope.columns.findIndex((column) => ids.has(column.id)) : -1;
  if (position < 0 || valueClassOf(scope.columns[position].type) !== "text") return undefined;
  // A user's function may not give the same result each time.
  return someExpr(expr, (node) => node.kind === "call" && !isStandard(node.fn)) ? undefined : position;
}

/**
 * Evaluates such an expression once for each entry of the column's dictionary, as soon as the rows that came with that
 * dictionary have made it worth while. Gives undefined until then, and where an entry makes it fail.
 */
export function byDictionary(expr: Expr, position: number, scope: Scope): (chunk: Chunk) => CodedResults | undefined {
  const column = scope.columns[position];
  let evaluate: Evaluator | undefined;
  let current: { entries: BytesVector; rowsSeen: number; results?: Vector | "failed" } | undefined;

  const evaluateEntries = (entries: BytesVector): Vector | "failed" => {
    evaluate ??= compileExpr(expr, { columns: [column], settings: scope.settings, plainText: true });
    const withNull = concat([entries, vectorFromValues(column.type, [null])]);
    try {
      return evaluate(Chunk.of({ length: withNull.length, columns: [withNull] }));
    } catch (error) {
      if (error instanceof SubstraitError) return "failed";
      throw error;
    }
  };

  return (chunk) => {
    const { vector } = chunk.slots[position];
    if (vector.kind !== "dictionary") return undefined;
    const { entries } = vector;
    if (current?.entries !== entries) current = { entries, rowsSeen: 0 };
    current.rowsSeen += chunk.length;
    if (2 * current.rowsSeen < entries.length) return undefined;
    current.results ??= evaluateEntries(entries);
    if (current.results === "failed") return undefined;
    const { codes, valid } = chunk.column(position) as DictionaryVector;
    return { results: current.results, codes: valid ? codeNulls(codes, valid, entries.length) : codes };
  };
}

function codeNulls(codes: Int32Array, valid: Uint8Array, nullCode: number): Int32Array {
  const all = new Int32Array(codes.length);
  for (let row = 0; row < all.length; row++) all[row] = valid[row] === 1 ? codes[row] : nullCode;
  return all;
}

/** The results for each row. Text stays a dictionary, for the operators that follow. */
export function expandResults({ results, codes }: CodedResults): Vector {
  if (results.kind !== "bytes") return gather(results, codes);
  const entries = nullFreeEntries.get(results) ?? withValidity(results, undefined);
  nullFreeEntries.set(results, entries);
  const valid = results.valid && gatherFlags(results.valid, codes);
  return dictionaryVector(codes, entries, valid?.includes(0) ? valid : undefined);
}

/** Later operators recognise a dictionary by the identity of its entries. */
const nullFreeEntries = new WeakMap<BytesVector, BytesVector>();
