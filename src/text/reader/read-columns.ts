import { type ColumnId, columnIds } from "../../plan/column.ts";
import type { Expr, WindowCall } from "../../plan/expr.ts";
import { exprKey } from "../../plan/expr-key.ts";
import { columnRef } from "../../plan/make-expr.ts";
import { define, makeRel, selectColumns } from "../../plan/make-rel.ts";
import type { Definition, Rel } from "../../plan/rel.ts";
import { applyNames, countNames } from "../../types/nested-names.ts";
import { type Binding, qualify } from "../bind/scope.ts";
import { readNames } from "./annotations.ts";
import type { Flow, Item, Step } from "./step.ts";

export interface Output extends Omit<Binding, "column"> {
  readonly expr: Expr;
}

export function outputOf(step: Step, item: Item): Output {
  const expr = step.bindItem(item);
  return { ...step.nameOf(item, expr), expr };
}

export function keep({ name, qualifier, column }: Binding): Output {
  return { name, qualifier, expr: columnRef(column) };
}

/** A column of the input keeps its identity the first time that it is output. */
export function project(input: Rel, outputs: readonly Output[]): Flow {
  const unused = new Map(input.columns.map((column) => [column.id, column]));
  const definitions = outputs.map(({ name, expr }): Definition => {
    const column = expr.kind === "column" ? unused.get(expr.id) : undefined;
    return column && unused.delete(column.id) ? { column: { ...column, name }, expr } : define(expr, name);
  });
  const rel = makeRel({ kind: "project", input, outputs: definitions });
  return { rel, bindings: outputs.map(({ name, qualifier }, i) => ({ name, qualifier, column: rel.columns[i] })) };
}

export function readSelect(step: Step): Flow {
  return project(
    step.input.rel,
    step.items(step.body).map((item) => outputOf(step, item)),
  );
}

export function readExtend(step: Step): Flow {
  const { rel, bindings } = step.input;
  const positions = new Map(bindings.map(({ column }, i) => [column.id, i]));
  const outputs = bindings.map(keep);
  for (const item of step.items(step.body)) {
    const output = outputOf(step, item);
    const isTaken = step.scope.matches(output.name).some(({ name }) => name === output.name);
    const replaced = isTaken ? item.node.blame(() => step.scope.find(output.name)) : undefined;
    outputs[(replaced && positions.get(replaced.column.id)) ?? outputs.length] = output;
  }
  return project(rel, outputs);
}

export function readDrop(step: Step): Flow {
  const dropped = columnIds(step.items(step.body).map((item) => step.columnOf(item).column));
  const { rel } = step.input;
  const kept = rel.columns.filter(({ id }) => !dropped.has(id));
  return step.output(selectColumns(rel, kept));
}

export function readRename(step: Step): Flow {
  const names = new Map<ColumnId, string>();
  for (const item of step.items(step.body)) {
    if (item.name === undefined) throw item.node.error("expected a new name", 'Write "new: old", or "old as new".');
    names.set(step.columnOf(item).column.id, item.name);
  }
  const { rel, bindings } = step.input;
  return { rel, bindings: bindings.map((old) => ({ ...old, name: names.get(old.column.id) ?? old.name })) };
}

export function readAs({ input, body }: Step): Flow {
  return { rel: input.rel, bindings: qualify(body.text, input.bindings) };
}

/** Takes a name for each column, or for their nested fields too. The nested ones count only in a plan's result. */
export function readNamesStep({ input: { rel }, body }: Step): Flow {
  const given = readNames(body);
  const [flat, nested] = [rel.columns.length, countNames(rel.columns)];
  if (given.length !== flat && given.length !== nested) {
    throw body.error(`expected ${flat}${nested === flat ? "" : ` or ${nested}`} names, found ${given.length}`);
  }
  const names = given.length === flat ? given : applyNames(rel.columns, given).map(({ name }) => name);
  return { rel, bindings: rel.columns.map((column, i) => ({ name: names[i], column })) };
}

export function readWindow(step: Step): Flow {
  const { rel: input } = step.input;
  let shared: string | undefined;
  const calls = step.items(step.body).map((item) => {
    const { name, expr } = outputOf(step, item);
    if (expr.kind !== "window") throw item.node.error("expected a window call", 'Use "extend" for other expressions.');
    shared ??= windowKey(expr);
    if (shared === windowKey(expr)) return define(expr, name);
    throw item.node.error('the calls of a "window" step must share their partitions and order', 'Use "extend".');
  });
  return step.output(makeRel({ kind: "window", input, calls }));
}

function windowKey({ partitions, sorts }: WindowCall): string {
  const key = (expr: Expr): string => exprKey(expr).replace(/(subquery|lambda):.*/s, "$1");
  return JSON.stringify([partitions.map(key), sorts.map(({ expr, order }) => [key(expr), order])]);
}
