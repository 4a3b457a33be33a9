import { newColumn } from "../../plan/column.ts";
import { makeRel } from "../../plan/make-rel.ts";
import { makeSet } from "../../plan/make-set.ts";
import type { JoinType, SetOperator } from "../../plan/rel.ts";
import { simpleType } from "../../types/type.ts";
import { Scope } from "../bind/scope.ts";
import type { Flow, Step } from "./step.ts";

export const DEFAULT_MARK = "mark";

export function readCross(step: Step): Flow {
  const left = step.input.rel;
  const right = step.reader.relation(step.body, step.outer);
  return step.output(makeRel({ kind: "cross", left, right: right.rel }), right.bindings);
}

export function readJoin(step: Step): Flow {
  const { input: left, body, outer } = step;
  const type = body.get("type")?.choice<JoinType>() ?? "inner";
  const lateral = body.get("lateral")?.boolean || undefined;
  if (lateral && (type === "outer" || type.startsWith("right"))) {
    throw body
      .need("lateral")
      .error(`a join of type ${type} cannot be lateral`, "Use inner, or one of the left types.");
  }
  const right = step.reader.relation(body.need("right"), lateral ? step.scope : outer);
  const markName = body.get("mark");
  if (markName && !type.endsWith("mark")) throw markName.error(`a join of type ${type} has no mark`);
  const rel = makeRel({
    kind: "join",
    type,
    left: left.rel,
    right: right.rel,
    condition: step.condition(body.need("condition"), new Scope([...left.bindings, ...right.bindings], outer)),
    mark: type.endsWith("mark") ? newColumn(markName?.text ?? DEFAULT_MARK, simpleType("boolean", true)) : undefined,
    lateral,
    algorithm: body.get("algorithm")?.choice<"hash" | "merge" | "nested_loop">(),
    buildSide: body.get("build")?.choice<"left" | "right">(),
  });
  return step.output(rel, right.bindings);
}

/** The other inputs are one relation, or a list of relations. The columns are named after the first input's. */
export function readSet(step: Step, operator: SetOperator): Flow {
  const { input, body, reader, outer } = step;
  const others = body.items.some((item) => item.kind === "map") ? [body] : body.items;
  if (others.length === 0) throw body.error("expected a relation");
  const rel = makeSet(operator, [input.rel, ...others.map((other) => reader.relation(other, outer).rel)]);
  return { rel, bindings: input.bindings.map((binding, i) => ({ ...binding, column: rel.columns[i] })) };
}
