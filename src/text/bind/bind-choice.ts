import { adaptsTo, coerce, isUntypedNull } from "../../plan/coerce.ts";
import type { Expr } from "../../plan/expr.ts";
import { makeIf, makeInList, makeSwitch } from "../../plan/make-choice.ts";
import { compare } from "../../plan/make-expr.ts";
import { makeSubquery } from "../../plan/make-subquery.ts";
import type { Rel } from "../../plan/rel.ts";
import { UNTYPED_NULL, unify } from "../../plan/unify.ts";
import { commonType } from "../../types/coercion.ts";
import type { Type } from "../../types/type.ts";
import type { Case, InSyntax, SubquerySyntax, Syntax } from "../syntax/syntax.ts";
import { bind, bindAll } from "./bind.ts";
import type { Context } from "./context.ts";

/** A literal takes the type of what it is compared with where it can, so that the other side needs no cast. */
export function adapt(expr: Expr, type: Type | undefined): Expr {
  return type && type.kind !== "unknown" && adaptsTo(expr, type) ? coerce(expr, type) : expr;
}

/** Gives literals the type of the whole, where the graph's constructors would cast them. */
export function adaptToCommon(exprs: readonly Expr[]): Expr[] {
  const typed = exprs.filter((expr) => !isUntypedNull(expr));
  let common: Type | undefined = (typed.find((expr) => expr.kind !== "literal") ?? typed[0])?.type;
  for (const { type } of typed) common = common && (commonType(common, type) ?? common);
  return exprs.map((expr) => adapt(expr, common));
}

export function bindCase(syntax: Case, context: Context): Expr {
  const input = syntax.input && bind(syntax.input, context);
  const whens = syntax.branches.map(({ when }) => adapt(bind(when, context), input?.type));
  const results = adaptToCommon([
    ...syntax.branches.map(({ result }) => bind(result, context)),
    syntax.otherwise ? bind(syntax.otherwise, context) : UNTYPED_NULL,
  ]);
  const otherwise = results[whens.length];
  const branches = whens.map((when, i) => ({ when, result: results[i] }));
  if (!input) return makeIf(branches, otherwise);
  if (whens.every(isConstant)) return makeSwitch(input, branches, otherwise);
  // Substrait's switch takes only literals.
  const tests = branches.map(({ when, result }) => {
    const [left, right] = unify([input, when], "the value and the case").exprs;
    return { when: compare("equal", left, right), result };
  });
  return makeIf(tests, otherwise);
}

function isConstant(expr: Expr): boolean {
  return expr.kind === "literal" || (expr.kind === "cast" && expr.input.kind === "literal");
}

function itemsOf(syntax: Syntax): readonly Syntax[] {
  return syntax.kind === "tuple" ? syntax.items : [syntax];
}

export function bindIn({ needle, items }: InSyntax, context: Context): Expr {
  const needles = bindAll(itemsOf(needle), context);
  const rows = items.map((item) => bindAll(needle.kind === "tuple" ? itemsOf(item) : [item], context));
  return makeInList(
    needles,
    rows.map((row) => row.map((value, i) => adapt(value, needles[i]?.type))),
  );
}

export function bindSubquery({ test, needle, relation }: SubquerySyntax, context: Context): Expr {
  const { environment, scope, node } = context;
  const needles = needle ? bindAll(itemsOf(needle), context) : [];
  environment.budget?.addSubquery();
  const find = (): Rel => environment.subquery(relation.name, scope);
  const rel = node ? node.blame(find, relation.at) : find();
  return makeSubquery(
    test,
    rel,
    needles.map((value, i) => adapt(value, rel.columns[i]?.type)),
  );
}
