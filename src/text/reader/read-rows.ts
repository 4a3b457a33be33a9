import { freshColumn } from "../../plan/column.ts";
import type { Expr } from "../../plan/expr.ts";
import { literal } from "../../plan/make-expr.ts";
import { makeRel } from "../../plan/make-rel.ts";
import type { Fetch } from "../../plan/rel.ts";
import { conform } from "../../plan/unify.ts";
import { isInteger } from "../../types/classes.ts";
import { formatType } from "../../types/format-type.ts";
import type { Type } from "../../types/type.ts";
import { adapt } from "../bind/bind-choice.ts";
import { bindCount } from "../bind/bind-window.ts";
import { bindingsOf, qualify, Scope } from "../bind/scope.ts";
import { parseExpr } from "../syntax/parse.ts";
import type { Node } from "../yaml/node.ts";
import { optional } from "./annotations.ts";
import { cellsOf, readCell } from "./data.ts";
import type { Flow, Step } from "./step.ts";

export function readRead(step: Step): Flow {
  const { reader, body, outer } = step;
  step.expectFirst();
  if (body.kind === "scalar") return reader.relation(body, outer);
  const { rel, bindings } = reader.table(body);
  const scope = new Scope(bindings, outer);
  const bestEffortFilter = optional(body.get("best_effort_filter"), (node) => step.condition(node, scope));
  return { rel: { ...rel, bestEffortFilter }, bindings };
}

export function readValues(step: Step): Flow {
  const { reader, body } = step;
  step.expectFirst();
  const columns = reader.outline.fieldsOf(body.need("columns")).map(freshColumn);
  const rows = body.need("rows").items.map((row) => {
    reader.budget.spend(columns.length + 1);
    return cellsOf(row, columns.length).map((cell, i) => readValue(step, cell, columns[i].type));
  });
  return { rel: makeRel({ kind: "values", columns, rows }), bindings: qualify(undefined, bindingsOf(columns)) };
}

function readValue(step: Step, cell: Node, type: Type): Expr {
  const expr = cell.get("expr");
  if (expr) return conform(adapt(step.expr(expr), type), type);
  if (type.kind === "unknown" && !cell.isNull) throw cell.error("this value's column has no type");
  return literal(type, readCell(cell, type));
}

export function readFilter(step: Step): Flow {
  return step.output(makeRel({ kind: "filter", input: step.input.rel, condition: step.condition(step.body) }));
}

export function readSort(step: Step): Flow {
  return step.output(makeRel({ kind: "sort", input: step.input.rel, sorts: step.sorts(step.body) }));
}

export function readLimit(step: Step): Flow {
  return step.output(makeRel({ kind: "fetch", input: step.input.rel, ...readRange(step) }));
}

export function readTop(step: Step): Flow {
  const { input, body } = step;
  const withTies = body.get("with_ties")?.boolean ?? false;
  const sorts = step.sorts(body.need("by"));
  return step.output(makeRel({ kind: "top_n", input: input.rel, sorts, ...readRange(step), withTies }));
}

function readRange(step: Step): Pick<Fetch, "count" | "offset"> {
  const { body } = step;
  const read = (node: Node): Expr => readCount(step, node);
  return {
    count: optional(body.kind === "scalar" ? body : body.get("count"), read),
    offset: optional(body.get("offset"), read),
  };
}

function readCount(step: Step, node: Node): Expr {
  const context = step.context(node, new Scope([], step.outer));
  const count = node.blame(() => bindCount(step.parse(node, parseExpr), context));
  if (!isInteger(count.type) && count.type.kind !== "unknown") {
    throw node.error(`a number of rows must be an integer, not ${formatType(count.type)}`);
  }
  return count;
}
