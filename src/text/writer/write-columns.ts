import type { Expr } from "../../plan/expr.ts";
import { columnRef } from "../../plan/make-expr.ts";
import type { Aggregate, Definition, Expand, Project, Rel, Window } from "../../plan/rel.ts";
import type { Binding } from "../bind/scope.ts";
import { DEFAULT_SET_INDEX } from "../reader/read-aggregate.ts";
import { DEFAULT_EXPAND_INDEX } from "../reader/read-physical.ts";
import { printSyntax } from "../syntax/print.ts";
import type { Data } from "../yaml/data.ts";
import { listedData } from "./data.ts";
import { bindingsOfOutputs, listedOutput, nameOutputs, type Output } from "./outputs.ts";
import { StepWriter } from "./step-writer.ts";
import type { Written } from "./write-rel.ts";

export function writeProject(step: StepWriter, rel: Project): Written {
  const { columns } = rel.input;
  const exprs = rel.outputs.map(({ expr }) => expr);
  const results = step.plan.wishes.resultNames(rel);
  const isKept = ({ name, column }: Binding, i: number): boolean =>
    exprs[i].kind === "column" && exprs[i].id === column.id && name === (results?.[i] ?? name);
  const appends = columns.length > 0 && exprs.length > columns.length && step.scope.bindings.every(isKept);
  if (appends) return appended(step, rel, "extend", rel.outputs.slice(columns.length));
  const outputs = nameOutputs(step, rel, exprs);
  return { step: { select: definitionsData(step, outputs, exprs) }, bindings: bindingsOfOutputs(outputs) };
}

export function writeWindow(step: StepWriter, rel: Window): Written {
  return appended(step, rel, "window", rel.calls);
}

function appended(step: StepWriter, rel: Rel, key: string, added: readonly Definition[]): Written {
  const kept = step.scope.bindings.map(({ column }) => columnRef(column));
  const exprs = added.map(({ expr }) => expr);
  const outputs = nameOutputs(step, rel, [...kept, ...exprs], kept.length);
  const data = definitionsData(step, outputs.slice(kept.length), exprs);
  return { step: { [key]: data }, bindings: bindingsOfOutputs(outputs) };
}

function definitionsData(step: StepWriter, outputs: readonly Output[], exprs: readonly Expr[]): Data {
  return listedData(exprs.map((expr, i) => listedOutput(step, outputs[i], expr)));
}

export function writeAggregate(step: StepWriter, rel: Aggregate): Written {
  const { sets, measures, setIndex } = rel;
  const keys = rel.keys.map(({ expr }) => expr);
  const makings = [...keys, ...measures.map(({ expr }) => expr), ...(setIndex ? [DEFAULT_SET_INDEX] : [])];
  const outputs = nameOutputs(step, rel, makings);
  const bindings = bindingsOfOutputs(outputs);
  const grouped = new StepWriter(step.plan, bindings.slice(0, keys.length), undefined);
  const keyName = (key: number): string => grouped.item({ expr: grouped.speller.spell(columnRef(rel.columns[key])) });
  const isOneSet = sets.length === 1 && sets[0].length === keys.length && sets[0].every((key, i) => key === i);
  const indexName = setIndex && bindings.at(-1)?.name;
  const named = measures.map((measure, i) => {
    return { name: bindings[keys.length + i].name, value: printSyntax(step.speller.measure(measure)) };
  });
  const aggregate = {
    by: keys.length > 0 ? definitionsData(step, outputs, keys) : undefined,
    sets: isOneSet ? undefined : sets.map((set) => set.map(keyName)),
    measures: named.length > 0 ? listedData(named) : undefined,
    set_index: sets.length > 1 && indexName === DEFAULT_SET_INDEX ? undefined : indexName,
  };
  return { step: { aggregate }, bindings };
}

export function writeExpand(step: StepWriter, rel: Expand): Written {
  const subjectOf = (exprs: readonly Expr[]): string =>
    exprs.map((expr) => (expr.kind === "column" ? step.scope.byId(expr.id)?.name : "")).find(Boolean) ?? "value";
  const makings = rel.fields.map(({ expr }) => ("kind" in expr ? expr : subjectOf(expr)));
  const outputs = nameOutputs(step, rel, [...makings, DEFAULT_EXPAND_INDEX]);
  const fields = rel.fields.map(({ expr }, i) => {
    if ("kind" in expr) return listedOutput(step, outputs[i], expr);
    return { name: outputs[i].binding.name, value: expr.map((duplicate) => step.expr(duplicate)) };
  });
  const index = outputs[fields.length].binding.name;
  const expand = { fields: listedData(fields), index: index === DEFAULT_EXPAND_INDEX ? undefined : index };
  return { step: { expand }, bindings: bindingsOfOutputs(outputs) };
}
