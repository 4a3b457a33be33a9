import type { CrossRel, Expression, JoinRel, LateralJoinRel } from "../../gen/proto/substrait/algebra_pb.ts";
import { newColumn } from "../../plan/column.ts";
import type { Expr } from "../../plan/expr.ts";
import { TRUE } from "../../plan/make-expr.ts";
import { makeRel } from "../../plan/make-rel.ts";
import type { Join, JoinType, Rel } from "../../plan/rel.ts";
import { simpleType } from "../../types/type.ts";
import { withProducerMark } from "../dialects/datafusion-marks.ts";
import { readCondition } from "../expr/read-expr.ts";
import { specifiedName } from "../wire/enums.ts";
import { withFilter } from "./filter.ts";
import { readRel } from "./read-rel.ts";
import { readInput, type Site, scopeOf } from "./site.ts";

export interface Sides {
  readonly left: Rel;
  readonly right: Rel;
}

export function readSides({ left, right }: Pick<CrossRel, "left" | "right">, site: Site): Sides {
  return { left: readInput(left, "left", site), right: readInput(right, "right", site) };
}

export function readCross(message: CrossRel, site: Site): Rel {
  return makeRel({ kind: "cross", ...site.annotations, ...readSides(message, site) });
}

export function readJoin(message: JoinRel, site: Site): Rel {
  const sides = readSides(message, site);
  if (!message.expression) {
    site.reading.findings.tolerate(
      "missing_condition",
      "a join with no condition matches every pair of rows",
      site.path,
    );
  }
  const condition = readPairCondition(message.expression, "expression", sides, site);
  const type = specifiedName("JoinRel.JoinType", message.type, `${site.path}.type`);
  return finishJoin({ ...sides, type, condition }, message.postJoinFilter, site);
}

export function readLateralJoin(message: LateralJoinRel, site: Site): Rel {
  const { path, reading } = site;
  const left = readInput(message.left, "left", site);
  const right = readRel(message.right, `${path}.right`, reading, { ...scopeOf(site, left.columns), lateral: true });
  const condition = readPairCondition(message.expression, "expression", { left, right }, site);
  const type = specifiedName("JoinRel.JoinType", message.type, `${path}.type`);
  if (!followsLeft(type)) {
    reading.fault(
      "invalid_relation",
      `a lateral join cannot be of the type ${type}`,
      `${path}.type`,
      "Use an inner or a left join.",
    );
  }
  return finishJoin({ left, right, type, condition, lateral: true }, message.postJoinFilter, site);
}

function followsLeft(type: JoinType): boolean {
  return type === "inner" || type.startsWith("left");
}

/** A condition on a left and a right row. None is true. */
export function readPairCondition(
  message: Expression | undefined,
  field: string,
  { left, right }: Sides,
  site: Site,
): Expr {
  return message
    ? readCondition(message, `${site.path}.${field}`, scopeOf(site, [...left.columns, ...right.columns]))
    : TRUE;
}

export function finishJoin(
  draft: Omit<Join, "kind" | "columns" | "mark">,
  postJoinFilter: Expression | undefined,
  site: Site,
): Rel {
  const mark = draft.type.endsWith("mark") ? newColumn("mark", simpleType("boolean", true)) : undefined;
  const join = makeRel({ kind: "join", ...site.annotations, ...draft, mark });
  return withFilter(withProducerMark(join, site), postJoinFilter, "post_join_filter", site);
}
