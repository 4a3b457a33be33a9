import type { AggregateRel } from "../../gen/proto/substrait/algebra_pb.ts";
import type { Expr } from "../../plan/expr.ts";
import { exprKey } from "../../plan/expr-key.ts";
import { repeatsKeysForEachSet } from "../dialects/set-index.ts";
import { readExprs } from "../expr/read-expr.ts";
import type { Scope } from "../scope.ts";

export interface Grouping {
  readonly keys: readonly Expr[];
  readonly sets: readonly (readonly number[])[];
}

export function readGrouping(message: AggregateRel, path: string, scope: Scope): Grouping {
  const { groupings } = message;
  const isInline = groupings.some((set) => set.groupingExpressions.length > 0);
  const hasReferences = groupings.some((set) => set.expressionReferences.length > 0);
  if (hasReferences || !isInline) return readReferences(message, path, scope);
  return mergeSets(
    groupings.map((set, i) =>
      readExprs(set.groupingExpressions, `${path}.groupings[${i}].grouping_expressions`, scope),
    ),
  );
}

function readReferences({ groupings, groupingExpressions }: AggregateRel, path: string, scope: Scope): Grouping {
  const { reading } = scope;
  const keys = readExprs(groupingExpressions, `${path}.grouping_expressions`, scope);
  const sets = groupings.map(({ expressionReferences }, i) =>
    [...new Set(expressionReferences)].filter((key) => {
      if (key < keys.length) return true;
      const reason = `grouping expression ${key} is out of range: there are ${keys.length}`;
      reading.fault(
        "field_out_of_range",
        reason,
        `${path}.groupings[${i}].expression_references`,
        "They count from 0.",
      );
      return false;
    }),
  );
  if (sets.length > 1 && repeatsKeysForEachSet(reading))
    return mergeSets(sets.map((set) => set.map((key) => keys[key])));
  const used = new Set(sets.flat());
  for (const key of keys.keys()) {
    if (used.has(key)) continue;
    reading.fault(
      "invalid_relation",
      "no grouping has this expression",
      `${path}.grouping_expressions[${key}]`,
      "Refer to it in a grouping, or remove it.",
    );
  }
  return { keys, sets: sets.length > 0 ? sets : [[]] };
}

/** Before release 0.57 each set listed its own expressions. Those that sets share are one key; a repeat within a set is another. */
function mergeSets(lists: readonly (readonly Expr[])[]): Grouping {
  const keys: Expr[] = [];
  const positions = new Map<string, number>();
  const sets = lists.map((list) => {
    const repeats = new Map<string, number>();
    return list.map((expr) => {
      const text = exprKey(expr);
      const repeat = repeats.get(text) ?? 0;
      repeats.set(text, repeat + 1);
      const position = positions.get(`${repeat}:${text}`) ?? keys.push(expr) - 1;
      positions.set(`${repeat}:${text}`, position);
      return position;
    });
  });
  return { keys, sets };
}
