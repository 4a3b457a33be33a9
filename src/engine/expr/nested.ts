import { concat } from "../../columns/concat.ts";
import { gather, gatherOrNull } from "../../columns/gather.ts";
import { interleaving } from "../../columns/gather-arrays.ts";
import { bothValid, withValidity } from "../../columns/validity.ts";
import { constantVector } from "../../columns/values.ts";
import { type ListVector, listVector, type StructVector, structVector, type Vector } from "../../columns/vector.ts";
import type { Kernel } from "../../functions/kernel.ts";
import type { ListElement, MapLookup, Nested, StructField } from "../../plan/expr.ts";
import { compareValues } from "../../types/compare-values.ts";
import type { Value } from "../../types/value.ts";
import { compileExpr } from "./compile.ts";
import type { Evaluator, Scope } from "./scope.ts";

export function nestedEvaluator({ type, items }: Nested, scope: Scope): Evaluator {
  const evaluators = items.map((item) => compileExpr(item, scope));
  return (chunk) => {
    const { length } = chunk;
    const vectors = evaluators.map((evaluate) => evaluate(chunk));
    if (type.kind === "struct") return structVector(length, vectors);
    if (vectors.length === 0) return constantVector(type, [], length);
    if (type.kind === "list") return listsOf(vectors);
    const keys = vectors.filter((_, i) => i % 2 === 0);
    return listsOf(keys.map((key, i) => structVector(length, [key, vectors[2 * i + 1]])));
  };
}

/** Row i of the result lists row i of each vector. */
function listsOf(vectors: readonly Vector[]): ListVector {
  const [width, { length }] = [vectors.length, vectors[0]];
  const offsets = Int32Array.from({ length: length + 1 }, (_, row) => row * width);
  return listVector(
    gather(concat(vectors), interleaving(width, length)),
    offsets.subarray(0, length),
    offsets.subarray(1),
  );
}

export function fieldEvaluator({ input, index }: StructField, scope: Scope): Evaluator {
  const evaluate = compileExpr(input, scope);
  return (chunk) => {
    const { fields, valid } = evaluate(chunk) as StructVector;
    return withValidity(fields[index], bothValid(fields[index].valid, valid));
  };
}

/** An offset outside the list gives a null. */
export function elementKernel({ offset }: ListElement): Kernel {
  return {
    apply: (list) => (list as readonly Value[]).at(offset) ?? null,
    batch([lists], length) {
      const { starts, ends, items } = lists as ListVector;
      if (lists.length !== length) return undefined;
      const positions = starts.map((start, row) => {
        const position = (offset < 0 ? ends[row] : start) + offset;
        return position >= start && position < ends[row] ? position : -1;
      });
      return items.length > 0 ? gatherOrNull(items, positions) : undefined;
    },
  };
}

export function lookupKernel({ key }: MapLookup): Kernel {
  return {
    apply: (map) => (map as readonly Value[][]).find((entry) => compareValues(entry[0], key.value) === 0)?.[1] ?? null,
  };
}
