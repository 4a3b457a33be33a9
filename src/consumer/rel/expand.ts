import type { ExpandRel, ExpandRel_ExpandField } from "../../gen/proto/substrait/algebra_pb.ts";
import { newColumn } from "../../plan/column.ts";
import type { Expr } from "../../plan/expr.ts";
import { columnRef } from "../../plan/make-expr.ts";
import { define, makeRel } from "../../plan/make-rel.ts";
import type { Definition, Rel } from "../../plan/rel.ts";
import { UNTYPED_NULL, unify } from "../../plan/unify.ts";
import { simpleType } from "../../types/type.ts";
import { noteMixedTypes } from "../dialects/implicit-casts.ts";
import { readExpr, readExprs } from "../expr/read-expr.ts";
import type { Scope } from "../scope.ts";
import { unreadableRel } from "./read-rel.ts";
import { readInput, type Site, scopeOf } from "./site.ts";

export function readExpand(message: ExpandRel, site: Site): Rel {
  const input = readInput(message.input, "input", site);
  const scope = scopeOf(site, input.columns);
  const copies = message.fields.reduce(
    (most, { fieldType }) =>
      Math.max(most, fieldType.case === "switchingField" ? fieldType.value.duplicates.length : 1),
    1,
  );
  const defined = message.fields.map((field, i) => readField(field, copies, `${site.path}.fields[${i}]`, scope));
  if (site.reading.widths.areLost(input.columns)) return unreadableRel(site.reading);
  const rest = input.columns.slice(defined.length).map((column) => define(columnRef(column), column.name));
  return makeRel({
    kind: "expand",
    ...site.annotations,
    input,
    fields: [...defined, ...rest],
    index: newColumn("", simpleType("i32")),
  });
}

function readField(
  { fieldType: field }: ExpandRel_ExpandField,
  copies: number,
  path: string,
  scope: Scope,
): Definition<Expr | readonly Expr[]> {
  if (field.case !== "switchingField") return define(readExpr(field.value, `${path}.consistent_field`, scope));
  scope.reading.count(copies, path);
  const given = readExprs(field.value.duplicates, `${path}.switching_field.duplicates`, scope);
  const { type, exprs } = unify(
    Array.from({ length: copies }, (_, i) => given[i] ?? UNTYPED_NULL),
    "the duplicates",
  );
  noteMixedTypes(given, "the duplicates", path, scope.reading);
  return { column: newColumn("", type), expr: exprs };
}
