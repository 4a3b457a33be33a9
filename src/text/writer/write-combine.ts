import { columnRef } from "../../plan/make-expr.ts";
import type { Cross, Join, SetOperation } from "../../plan/rel.ts";
import { type Binding, carryOver } from "../bind/scope.ts";
import { SET_STEPS } from "../format/step.ts";
import { DEFAULT_MARK } from "../reader/read-combine.ts";
import { bindingsOfOutputs, nameOutputs } from "./outputs.ts";
import { StepWriter } from "./step-writer.ts";
import type { Written } from "./write-rel.ts";

export function writeCross({ plan, scope }: StepWriter, rel: Cross): Written {
  const right = plan.input(rel.right, scope.outer);
  return { step: { cross: right.data }, bindings: [...scope.bindings, ...right.bindings] };
}

export function writeJoin({ plan, scope }: StepWriter, rel: Join): Written {
  const right = plan.input(rel.right, rel.lateral ? scope : scope.outer);
  const writer = new StepWriter(plan, [...scope.bindings, ...right.bindings], scope.outer);
  const joined = carryOver(rel.mark ? rel.columns.slice(0, -1) : rel.columns, writer.scope.bindings);
  const bindings = rel.mark ? withMark(new StepWriter(plan, joined, scope.outer), rel) : joined;
  const mark = rel.mark && bindings.at(-1)?.name;
  const join = {
    right: right.data,
    type: rel.type,
    lateral: rel.lateral || undefined,
    condition: writer.condition(rel.condition),
    mark: mark === DEFAULT_MARK ? undefined : mark,
    algorithm: rel.algorithm,
    build: rel.buildSide,
  };
  return { step: { join }, bindings, writer };
}

function withMark(joined: StepWriter, rel: Join): Binding[] {
  const kept = joined.scope.bindings.map(({ column }) => columnRef(column));
  return bindingsOfOutputs(nameOutputs(joined, rel, [...kept, DEFAULT_MARK], kept.length));
}

const SET_STEP_NAMES = new Map(Object.entries(SET_STEPS).map(([name, operator]) => [operator, name]));

export function writeSet({ plan, scope }: StepWriter, rel: SetOperation): Written {
  const others = rel.inputs.slice(1).map((input) => plan.input(input, scope.outer).data);
  const bindings = scope.bindings.map((first, i) => ({ ...first, column: rel.columns[i] }));
  return { step: { [SET_STEP_NAMES.get(rel.operator) as string]: others.length === 1 ? others[0] : others }, bindings };
}
