import { makeRel } from "../../../plan/make-rel.ts";
import type { Join, Rel } from "../../../plan/rel.ts";
import type { ColumnSet } from "../../support/exprs.ts";

/** An outer join need not pad a side with nulls if the rows so made are dropped further up. */
export function outerToInner(join: Join, notNull: ColumnSet): Join {
  const { type, left, right } = join;
  if (type !== "outer" && type !== "left" && type !== "right") return join;
  const mayBeNull = (side: Rel): boolean => !side.columns.some(({ id }) => notNull.has(id));
  const keepsLeft = type !== "right" && mayBeNull(right);
  const keepsRight = type !== "left" && mayBeNull(left);
  if (keepsLeft) return makeRel({ ...join, type: keepsRight ? "outer" : "left" });
  return makeRel({ ...join, type: keepsRight ? "right" : "inner" });
}
