import type { Ddl, Update, Write } from "../../plan/rel.ts";
import { bindingsOf } from "../bind/scope.ts";
import { qualifierOf } from "../reader/plan-reader.ts";
import { listedData } from "./data.ts";
import { sourceData } from "./source.ts";
import { StepWriter } from "./step-writer.ts";
import type { Written } from "./write-rel.ts";

export function writeWrite({ plan, scope }: StepWriter, rel: Write): Written {
  const write = {
    ...sourceData(rel.table),
    operation: rel.operation,
    if_exists: rel.ifExists,
    returns_rows: rel.returnsRows || undefined,
    columns: plan.fields(rel.schema),
  };
  return { step: { write }, bindings: scope.bindings };
}

export function writeUpdate({ plan, scope }: StepWriter, rel: Update): Written {
  const { table, schema, condition } = rel;
  const writer = new StepWriter(plan, plan.qualified(qualifierOf(table), bindingsOf(schema), rel), scope.outer);
  const assignments = rel.assignments.map(({ column, expr }) => {
    return { name: writer.scope.byId(column.id)?.name, value: writer.expr(expr) };
  });
  const update = {
    ...sourceData(table),
    columns: plan.declare(table, schema) === undefined ? plan.fields(schema) : undefined,
    condition: condition && writer.condition(condition),
    set: listedData(assignments),
  };
  return { step: { update }, bindings: [], writer };
}

export function writeDdl(step: StepWriter, { table, operation, object, schema, defaults }: Ddl): Written {
  const ddl = {
    ...sourceData(table),
    operation,
    object,
    columns: schema && step.plan.fields(schema),
    defaults: defaults?.map((value) => step.expr(value)),
  };
  return { step: { ddl }, bindings: [] };
}
