import { invalidPlan } from "../errors.ts";
import type { Type } from "../types/type.ts";
import { newColumn } from "./column.ts";
import { columnRef } from "./make-expr.ts";
import { define, isPassThrough, makeRel } from "./make-rel.ts";
import type { Rel, SetOperation, SetOperator } from "./rel.ts";
import { conform, unifyTypes } from "./unify.ts";

/** A set operation, with its inputs cast to their common types. */
export function makeSet(operator: SetOperator, inputs: readonly Rel[]): SetOperation {
  const { columns: primary } = inputs[0];
  const misfit = inputs.find((input) => input.columns.length !== primary.length);
  if (misfit) {
    throw invalidPlan(`the inputs of a set operation have ${primary.length} and ${misfit.columns.length} columns`, {
      hint: "Give every input the same columns, in the same order.",
    });
  }
  const types = primary.map((_, i) =>
    unifyTypes(
      inputs.map((input) => input.columns[i].type),
      `the inputs of a set operation, in column ${i},`,
    ),
  );
  const columns = primary.map((column, i) => newColumn(column.name, types[i]));
  return makeRel({ kind: "set", operator, inputs: inputs.map((input) => conformColumns(input, types)), columns });
}

/** Casts the columns of a relation, in a projection above it if any needs it. */
export function conformColumns(input: Rel, types: readonly Type[]): Rel {
  const outputs = input.columns.map((column, i) => {
    const expr = conform(columnRef(column), types[i]);
    return expr.kind === "column" ? { column, expr } : define(expr, column.name);
  });
  return outputs.every(isPassThrough) ? input : makeRel({ kind: "project", input, outputs });
}
