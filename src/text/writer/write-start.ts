import type { Expr } from "../../plan/expr.ts";
import type { ExtensionRel, Read, Reference, Rel, Values } from "../../plan/rel.ts";
import { type Type, withNullability } from "../../types/type.ts";
import { type Binding, bindingsOf } from "../bind/scope.ts";
import { splitAlias } from "../reader/outline.ts";
import { qualifierOf } from "../reader/plan-reader.ts";
import { identicalTypes } from "../spell/spell-type.ts";
import type { Data, Fields } from "../yaml/data.ts";
import { payloadData } from "./annotations.ts";
import { cellData } from "./data.ts";
import { sourceData } from "./source.ts";
import { StepWriter } from "./step-writer.ts";
import type { Written } from "./write-rel.ts";

export function writeRead({ plan, scope }: StepWriter, rel: Read): Written {
  const { source, schema, bestEffortFilter } = rel;
  const name = source.kind === "table" ? plan.declare(source, schema) : undefined;
  const isPlain = source.kind === "table" && !source.extension && !bestEffortFilter;
  const own = plan.qualified(qualifierOf(source), bindingsOf(schema), rel);
  const writer = new StepWriter(plan, own, scope.outer);
  if (name !== undefined && isPlain && isBareName(name)) return readByName(writer, rel, name, own);
  const read = {
    ...sourceData(source),
    columns: name === undefined ? plan.fields(schema) : undefined,
    best_effort_filter: bestEffortFilter && writer.condition(bestEffortFilter),
  };
  return { ...aliased(writer, rel, { read }, own), writer };
}

function isBareName(name: string): boolean {
  return splitAlias(name).name === name && splitAlias(`${name} as x`).name === name;
}

function readByName({ plan }: StepWriter, rel: Rel, name: string, bindings: readonly Binding[]): Written {
  const alias = plan.clashes.settledName(rel);
  if (alias === undefined) return { step: { read: name }, bindings };
  return { step: { read: `${name} as ${alias}` }, bindings: plan.qualified(alias, bindings, rel) };
}

function aliased({ plan }: StepWriter, rel: Rel, step: Fields, bindings: readonly Binding[]): Written {
  const alias = plan.clashes.settledName(rel);
  if (alias === undefined) return { step, bindings };
  return { step, bindings: plan.qualified(alias, bindings, rel), after: [{ as: alias }] };
}

export function writeReference(step: StepWriter, rel: Reference): Written {
  const { name, bindings } = step.plan.reference(rel.target);
  const copies = rel.columns.map((column, i) => ({ name: bindings[i].name, column }));
  return readByName(step, rel, name, step.plan.qualified(name, copies, rel));
}

export function writeValues(step: StepWriter, rel: Values): Written {
  const rows = rel.rows.map((row) => row.map((value, i) => valueData(step, value, rel.columns[i].type)));
  return withOwnColumns(step, rel, (columns) => ({ values: { columns, rows } }));
}

function valueData(step: StepWriter, expr: Expr, type: Type): Data {
  const isCell = expr.kind === "literal" && identicalTypes(withNullability(expr.type, type.nullable), type);
  return (isCell ? cellData(type, expr.value) : undefined) ?? { expr: step.expr(expr) };
}

export function writeExtension(step: StepWriter, rel: ExtensionRel): Written {
  const others = rel.inputs.slice(1).map((input) => step.plan.input(input, step.scope.outer).data);
  const extension = {
    detail: rel.detail && payloadData(rel.detail),
    inputs: rel.shape === "multi" ? others : undefined,
  };
  return withOwnColumns(step, rel, (columns) => ({ extension: { ...extension, columns } }));
}

/** For a relation that declares its columns, and has no name. */
function withOwnColumns(step: StepWriter, rel: Rel, build: (columns: Data) => Fields): Written {
  const bindings = step.plan.qualified(undefined, bindingsOf(rel.columns), rel);
  return aliased(step, rel, build(step.plan.fields(rel.columns)), bindings);
}
