import type { Expr } from "../../../plan/expr.ts";
import { argumentsOf, conjuncts, FALSE, TRUE } from "../../../plan/make-expr.ts";
import { appendColumns, makeRel } from "../../../plan/make-rel.ts";
import type { Join, Rel } from "../../../plan/rel.ts";
import { standardName } from "../../support/exprs.ts";

const NEVER_NULL: ReadonlySet<string | undefined> = new Set(["is_not_distinct_from", "is_true"]);

/** If the predicates want the mark true, or false where it cannot be null: a semi or anti join, and that constant. */
export function markToSemi(join: Join, predicates: readonly Expr[]): Rel | undefined {
  const { mark } = join;
  if (!mark) return undefined;
  const isMark = (expr: Expr | undefined): boolean => expr?.kind === "column" && expr.id === mark.id;
  const decide = (type: Join["type"], expr: Expr): Rel =>
    appendColumns(makeRel({ ...join, type, mark: undefined }), [{ column: mark, expr }]);

  if (predicates.some((term) => isMark(term) || isMark(argumentsOf(term, "is_true")?.[0]))) {
    return decide("left_semi", TRUE);
  }
  const twoValued = conjuncts(join.condition).every((term) => NEVER_NULL.has(standardName(term)));
  const negated = predicates.some((term) => isMark(argumentsOf(term, "not")?.[0]));
  return twoValued && negated ? decide("left_anti", FALSE) : undefined;
}
