import type { ColumnId } from "../../plan/column.ts";
import type { Expr } from "../../plan/expr.ts";
import { isPassThrough, makeRel } from "../../plan/make-rel.ts";
import type { Definition, Rel } from "../../plan/rel.ts";
import { someExpr, visitExpr } from "../../plan/traverse-expr.ts";
import { columnsOf, exprSize, isTrivial, standardName, substitute } from "../support/exprs.ts";

/** Keeps a stack of projects from growing one expression without bound. */
const LARGEST_INLINED = 64;

/** Two projects in a row become one, unless that would compute something twice. */
export function mergeProjects(rel: Rel): Rel {
  if (rel.kind !== "project" || rel.input.kind !== "project") return rel;
  const definitions = computedBy(rel.input.outputs);
  if (usesTwice(rel.outputs, definitions)) return rel;
  const outputs: Definition[] = [];
  for (const { column, expr } of rel.outputs) {
    const inlined = inline(expr, definitions);
    if (!inlined) return rel;
    outputs.push({ column, expr: inlined });
  }
  return makeRel({ ...rel, input: rel.input.input, outputs });
}

/** What stands behind each column that is not just passed through. */
export function computedBy(outputs: readonly Definition[]): Map<ColumnId, Expr> {
  return new Map(outputs.filter((output) => !isPassThrough(output)).map(({ column, expr }) => [column.id, expr]));
}

/** The expression over the definitions' input, unless that is large or calls a user's function once more. */
export function inline(expr: Expr, definitions: ReadonlyMap<ColumnId, Expr>): Expr | undefined {
  if (expr.kind === "column") return definitions.get(expr.id) ?? expr;
  const used = columnsOf(expr).flatMap((id) => definitions.get(id) ?? []);
  if (used.length === 0) return expr;
  if (used.some(callsUserFunction)) return undefined;
  const inlined = substitute(expr, definitions);
  return used.every(isTrivial) || exprSize(inlined) <= LARGEST_INLINED ? inlined : undefined;
}

export function callsUserFunction(expr: Expr): boolean {
  return someExpr(expr, (node) => node.kind === "call" && standardName(node) === undefined);
}

function usesTwice(outputs: readonly Definition[], definitions: ReadonlyMap<ColumnId, Expr>): boolean {
  const uses: Expr[] = [];
  for (const { expr } of outputs) {
    visitExpr(expr, (node) => {
      const definition = node.kind === "column" && definitions.get(node.id);
      if (definition && !isTrivial(definition)) uses.push(definition);
    });
  }
  return new Set(uses).size < uses.length;
}
