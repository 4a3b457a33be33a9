import { makeRel } from "../../plan/make-rel.ts";
import type { Rel } from "../../plan/rel.ts";
import { hasExactlyOneRow, matchesAtMostOnce } from "../analysis/row-bounds.ts";
import { isTrue } from "../support/exprs.ts";
import { leftHanded } from "../support/rels.ts";

/** A single join that cannot find two matches is a left join, and one that always finds its match is an inner join. */
export function relaxSingleJoin(rel: Rel): Rel {
  if (rel.kind !== "join") return rel;
  const join = leftHanded(rel);
  if (join.type !== "left_single" && join.type !== "left") return join;
  if (isTrue(join.condition) && hasExactlyOneRow(join.right)) return makeRel({ ...join, type: "inner" });
  return join.type === "left_single" && matchesAtMostOnce(join) ? makeRel({ ...join, type: "left" }) : join;
}
