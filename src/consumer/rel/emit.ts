import type { RelCommon } from "../../gen/proto/substrait/algebra_pb.ts";
import type { Annotations } from "../../plan/annotations.ts";
import type { Expr } from "../../plan/expr.ts";
import { columnRef } from "../../plan/make-expr.ts";
import { define, makeRel, selectColumns } from "../../plan/make-rel.ts";
import type { Definition, Rel } from "../../plan/rel.ts";
import { reportOutOfRange } from "../expr/field-reference.ts";
import { unreadable } from "../expr/read-expr.ts";
import type { Projection, Site } from "./site.ts";

export function emitMapping(common: RelCommon | undefined): readonly number[] | undefined {
  return common?.emitKind.case === "emit" ? common.emitKind.value.outputMapping : undefined;
}

/** Chooses a relation's columns as its emit says. */
export function applyEmit(direct: Rel | Projection, common: RelCommon | undefined, { path, reading }: Site): Rel {
  const mapping = emitMapping(common);
  if (!mapping && direct.kind !== "projection") return direct;
  const { input, outputs, annotations } =
    direct.kind === "projection"
      ? direct
      : { input: direct, outputs: direct.columns.map(columnRef), annotations: undefined };
  const areLost = reading.widths.areLost(input.columns);
  const emitted = mapping?.map((ordinal, i) => {
    if (areLost) return unreadable();
    if (!outputs[ordinal])
      reportOutOfRange(input.columns, ordinal, outputs.length, `${path}.common.emit.output_mapping[${i}]`, reading);
    return outputs[ordinal] ?? unreadable();
  });
  return project(input, emitted ?? outputs, { path, ...annotations });
}

/** What is emitted twice is computed once: it may hold a subquery, or give another value each time. */
function project(input: Rel, exprs: readonly Expr[], annotations: Annotations): Rel {
  const computed = exprs.filter((expr) => expr.kind !== "column");
  const distinct = new Set(computed).size < computed.length ? [...new Set(exprs)] : exprs;
  const rel = makeRel({ kind: "project", ...annotations, input, outputs: defineAll(input, distinct) });
  if (distinct === exprs) return rel;
  const columns = new Map(distinct.map((expr, i) => [expr, rel.columns[i]]));
  return {
    ...selectColumns(
      rel,
      exprs.flatMap((expr) => columns.get(expr) ?? []),
    ),
    path: annotations.path,
  };
}

/** A column of the input keeps its identity the first time that it is output, and its name every time. */
function defineAll(input: Rel, exprs: readonly Expr[]): Definition[] {
  const columns = new Map(input.columns.map((column) => [column.id, column]));
  const passed = new Set<number>();
  return exprs.map((expr) => {
    const source = expr.kind === "masked" ? expr.input : expr;
    const column = source.kind === "column" ? columns.get(source.id) : undefined;
    if (!column || source !== expr || passed.has(column.id)) return define(expr, column?.name);
    passed.add(column.id);
    return { column, expr };
  });
}
