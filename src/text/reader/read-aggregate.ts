import { invalidPlan } from "../../errors.ts";
import { newColumn } from "../../plan/column.ts";
import type { Expr } from "../../plan/expr.ts";
import { columnRef } from "../../plan/make-expr.ts";
import { define, makeRel } from "../../plan/make-rel.ts";
import type { Measure } from "../../plan/rel.ts";
import { simpleType } from "../../types/type.ts";
import { bind } from "../bind/bind.ts";
import { bindWholeMeasure, measureOf } from "../bind/bind-measure.ts";
import type { Context } from "../bind/context.ts";
import { type Binding, Scope } from "../bind/scope.ts";
import { parseExpr } from "../syntax/parse.ts";
import type { Node } from "../yaml/node.ts";
import { keep, outputOf, project } from "./read-columns.ts";
import { defaultName, type Flow, type Item, isColumnName, type Step } from "./step.ts";

export const DEFAULT_SET_INDEX = "set_index";

/** A measure may compute with aggregates, as `sum(a) / sum(b)` does: the rest then goes into a projection above. */
export function readAggregate(step: Step): Flow {
  const { input, body } = step;
  const itemsOf = (key: string): Item[] => body.get(key)?.items.flatMap((node) => step.items(node)) ?? [];
  const outputs = itemsOf("by").map((item) => outputOf(step, item));
  const keys = outputs.map(({ name, expr }) => define(expr, name));
  const named = outputs.map(({ name, qualifier }, i) => ({ name, qualifier, column: keys[i].column }));
  const sets = readSets(body.get("sets"), named);
  const grouped = makeRel({ kind: "aggregate", input: input.rel, keys, sets, measures: [], path: step.key.path() });
  const keyBindings = named.map((binding, i) => ({ ...binding, column: grouped.columns[i] }));

  const measures: Measure[] = [];
  const scope = new GroupScope(keyBindings, step.scope);
  const results = itemsOf("measures").map((item) => {
    const name = item.name ?? defaultName(item.expr);
    return { name, expr: readMeasure(step, item, name, scope, measures) };
  });
  const indexName = body.get("set_index")?.text ?? (sets.length > 1 ? DEFAULT_SET_INDEX : undefined);
  const setIndex = indexName === undefined ? undefined : newColumn(indexName, simpleType("i32"));
  const rel = makeRel({ ...grouped, measures, setIndex });

  const isPlain = results.every(({ expr }, i) => expr.kind === "column" && expr.id === measures[i]?.column.id);
  if (isPlain) return step.output(rel, keyBindings);
  const index = setIndex ? [keep({ name: setIndex.name, column: setIndex })] : [];
  return project(rel, [...keyBindings.map(keep), ...results, ...index]);
}

function readSets(node: Node | undefined, keys: readonly Binding[]): number[][] {
  if (!node) return [keys.map((_, i) => i)];
  if (node.items.length === 0) throw node.error("expected at least one set", "The set of no keys is [[]].");
  const scope = new Scope(keys);
  const positionOf = (key: Node): number => {
    const syntax = isColumnName(key.text, scope) ? undefined : key.parse(parseExpr);
    const isQualified = syntax?.kind === "member" && syntax.input.kind === "name";
    if (isQualified) return keys.indexOf(scope.find(String(syntax.member), syntax.input.name));
    return keys.indexOf(scope.find(syntax?.kind === "name" ? syntax.name : key.text));
  };
  return node.items.map((set) => set.items.map((key) => key.blame(() => positionOf(key))));
}

function readMeasure(step: Step, { expr, node }: Item, name: string, scope: Scope, measures: Measure[]): Expr {
  const context = step.context(node);
  const add = (measure: Measure): Expr => {
    measures.push(measure);
    return columnRef(measure.column);
  };
  const whole = node.blame(() => bindWholeMeasure(expr, name, context), expr.at);
  if (whole) return add(whole);
  const aggregate: Context["aggregate"] = (call, declared) =>
    add(measureOf(call, defaultName(call), context, declared));
  return bind(expr, { ...context, scope, aggregate });
}

/** What a measure sees outside its aggregate calls: the keys, and not the other columns of the input. */
class GroupScope extends Scope {
  private readonly input: Scope;

  constructor(keys: readonly Binding[], input: Scope) {
    super(keys, input.outer);
    this.input = new Scope(input.bindings);
  }

  override find(name: string, qualifier?: string): Binding {
    const isKey = new Scope(this.bindings).matches(name, qualifier).length > 0;
    if (isKey || this.input.matches(name, qualifier).length === 0) return super.find(name, qualifier);
    throw invalidPlan(`${JSON.stringify(name)} has no single value in a group`, {
      hint: 'Add it to "by", or pass it to an aggregate function.',
    });
  }
}
