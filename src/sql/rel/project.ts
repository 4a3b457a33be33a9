import type { ColumnId } from "../../plan/column.ts";
import type { Expr } from "../../plan/expr.ts";
import { isPassThrough } from "../../plan/make-rel.ts";
import type { Definition } from "../../plan/rel.ts";
import { conditionSql, exprSql } from "../expr/expr.ts";
import { opened } from "../print.ts";
import type { Scope } from "../scope.ts";
import type { Binding, Select } from "../select.ts";

export function filtered(input: Select, condition: Expr, scope: Scope): Select {
  const select = opened(input, scope, [condition]);
  const where = [...select.where, ...conditionSql(condition, scope.with(select.columns))];
  return { ...select, where, stage: select.stage === "rows" ? "filtered" : select.stage };
}

export function projected(input: Select, outputs: readonly Definition[], scope: Scope): Select {
  const isUnread = (output: Definition): boolean =>
    isPassThrough(output) && !input.columns.has(output.column.id) && !scope.query.usedColumns.has(output.column.id);
  return defining(
    input,
    outputs.filter((output) => !isUnread(output)),
    new Map(),
    scope,
  );
}

/** Keeps all the columns, and adds these. */
export function extended(input: Select, definitions: readonly Definition[], scope: Scope): Select {
  const select = readyFor(input, definitions, scope);
  return defining(select, definitions, new Map(select.columns), scope);
}

function defining(
  input: Select,
  definitions: readonly Definition[],
  columns: Map<ColumnId, Binding>,
  scope: Scope,
): Select {
  const select = readyFor(input, definitions, scope);
  const inner = scope.with(select.columns);
  for (const { column, expr } of definitions) {
    const own = expr.kind === "column" ? select.columns.get(expr.id) : undefined;
    columns.set(column.id, own ?? { sql: exprSql(expr, inner), name: column.name });
  }
  return { ...select, columns };
}

/** Choosing among the columns is possible at any stage. */
function readyFor(select: Select, definitions: readonly Definition[], scope: Scope): Select {
  const computed = definitions
    .map(({ expr }) => expr)
    .filter((expr) => expr.kind !== "column" || !select.columns.has(expr.id));
  return computed.length > 0 ? opened(select, scope, computed) : select;
}
