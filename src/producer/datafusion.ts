// Other ways to say what DataFusion 55 cannot read in its usual form, or reads wrongly.
import { standardCatalog } from "../catalog/catalog.ts";
import { isStandard } from "../catalog/function-ref.ts";
import { type Call, type Expr, isExpr } from "../plan/expr.ts";
import { columnRef, literal } from "../plan/make-expr.ts";
import { makeRel, passThrough } from "../plan/make-rel.ts";
import type { Read, Rel } from "../plan/rel.ts";
import { resolveCall } from "../plan/resolve-call.ts";
import { simpleType } from "../types/type.ts";
import type { Context, Scope } from "./context.ts";
import { switchAsIf } from "./expr/conditional.ts";
import type { Layout } from "./rel/project.ts";

/** The enum arguments of `extract` for which `date_part` gives the same number. */
const DATE_PARTS = new Set(["YEAR", "QUARTER ONE", "MONTH ONE", "DAY ONE", "HOUR", "MINUTE"]);

export function exprForDataFusion(expr: Expr): Expr {
  if (expr.kind === "switch") return switchAsIf(expr);
  return expr.kind === "call" && isStandard(expr.fn, "extract") ? asDatePart(expr) : expr;
}

/** DataFusion takes no enum arguments. */
function asDatePart(call: Call): Call {
  const enums = call.args.flatMap((arg) => (arg.kind === "enum" ? [arg.value] : []));
  const values = call.args.filter(isExpr);
  if (values.length !== 1 || !DATE_PARTS.has(enums.join(" "))) return call;
  const args = [literal(simpleType("string"), enums[0]), ...values];
  return {
    kind: "call",
    ...resolveCall(standardCatalog, { kind: "scalar", name: "date_part", args, path: call.path }),
  };
}

/** DataFusion has none of the physical relations. */
export function relForDataFusion(rel: Rel): Rel {
  if (rel.kind === "join") return { ...rel, algorithm: undefined };
  if (rel.kind !== "window") return rel;
  const { calls, ...rest } = rel;
  return makeRel({ ...rest, kind: "project", outputs: [...rel.input.columns.map(passThrough), ...calls] });
}

/**
 * DataFusion knows columns by name, so a subquery on the table of its outer query mistakes the outer columns for its
 * own. But it renames the input of a project once for each time that the expressions repeat it. This is that project,
 * for a read within subqueries, or for one that already has such a project above it.
 */
export function renamingProject(rel: Rel, context: Context): (Layout & { readonly input: Read }) | undefined {
  const input = rel.kind === "project" && !rel.hint && !rel.extension && !rel.commonExtension ? rel.input : rel;
  const keepsAll =
    rel.columns.length === input.columns.length && rel.columns.every((it, i) => it.id === input.columns[i].id);
  if (input.kind !== "read" || !keepsAll || !context.scope) return undefined;
  const exprs: Expr[] = [];
  for (let scope: Scope | undefined = context.scope; scope; scope = scope.outer)
    exprs.push(...input.columns.map(columnRef));
  return { input, exprs, outputMapping: input.columns.map((_, ordinal) => ordinal) };
}
