import type { ReadRel_VirtualTable } from "../../gen/proto/substrait/algebra_pb.ts";
import { freshColumn } from "../../plan/column.ts";
import type { Expr } from "../../plan/expr.ts";
import { makeRel } from "../../plan/make-rel.ts";
import type { Rel } from "../../plan/rel.ts";
import type { Field } from "../../types/type.ts";
import { assign } from "../dialects/implicit-casts.ts";
import { schemaFromRows } from "../dialects/untyped-tables.ts";
import { readLiterals } from "../expr/literal.ts";
import { readExprs } from "../expr/read-expr.ts";
import { type Site, scopeOf } from "./site.ts";

export function readVirtualTable(
  message: ReadRel_VirtualTable,
  declared: readonly Field[] | undefined,
  site: Site,
): Rel {
  const { reading } = site;
  // A producer that serves old readers too gives the rows both ways.
  const path = `${site.path}.virtual_table.${message.expressions.length > 0 ? "expressions" : "values"}`;
  const scope = scopeOf(site, []);
  const written: Expr[][] =
    message.expressions.length > 0
      ? message.expressions.map((row, i) => readExprs(row.fields, `${path}[${i}].fields`, scope))
      : message.values.map((row, i) => readLiterals(row.fields, `${path}[${i}].fields`, reading));
  const width = (declared ?? written[0] ?? []).length;
  const whole = written.filter((row, i) => {
    if (row.length === width) return true;
    reading.fault(
      "invalid_relation",
      `a row has ${row.length} values for ${width} columns`,
      `${path}[${i}]`,
      "Give each column a value.",
    );
    return false;
  });
  const fields = schemaFromRows(declared, whole, site);
  const rows = whole.map((row) => row.map((expr, i) => assign(expr, fields[i].type, expr.path ?? path, reading)));
  return makeRel({ kind: "values", ...site.annotations, rows, columns: fields.map(freshColumn) });
}
