import { internalError, locate, unsupported } from "../../errors.ts";
import { substitute } from "../../optimizer/support/exprs.ts";
import type { ContextVariable, Expr, InList, Lambda } from "../../plan/expr.ts";
import { and, compare, or } from "../../plan/make-expr.ts";
import { call, cases, list, Sql, test } from "../fragment.ts";
import { scalarCallSql } from "../functions/index.ts";
import type { Scope } from "../scope.ts";
import { checkComparable, fieldName, INSTANT, typeName } from "../types.ts";
import { castSql } from "./cast.ts";
import { field } from "./conform.ts";
import { bareLiteral, literalSql, nestedSql } from "./literal.ts";
import { guardedTerms, requiredTerms } from "./logic.ts";
import { subquerySql } from "./subquery.ts";

export function exprSql(expr: Expr, scope: Scope): Sql {
  try {
    if (expr.kind !== "lambda") typeName(expr.type, scope.dialect);
    return nodeSql(expr, scope);
  } catch (error) {
    throw locate(error, { path: expr.path });
  }
}

/** The terms of a WHERE or an ON. */
export function conditionSql(condition: Expr, scope: Scope): Sql[] {
  return guardedTerms("and", requiredTerms(condition)).map((term) => exprSql(term, scope));
}

function nodeSql(expr: Expr, scope: Scope): Sql {
  const { dialect } = scope;
  const write = (child: Expr): Sql => exprSql(child, scope);
  switch (expr.kind) {
    case "literal":
      return literalSql(expr.type, expr.value, dialect);
    case "column":
      return scope.column(expr.id).sql;
    case "call":
      return scalarCallSql(expr, dialect, write);
    case "if":
    case "switch": {
      const isNull = expr.otherwise.kind === "literal" && expr.otherwise.value === null;
      const branches = expr.branches.map(({ when, result }) => {
        return [write(expr.kind === "if" ? when : compare("equal", expr.input, when)), write(result)] as const;
      });
      if (branches.length === 0) return write(expr.otherwise);
      return cases(branches, isNull ? undefined : write(expr.otherwise));
    }
    case "in_list":
      return inListSql(expr, scope);
    case "cast":
      return castSql({ sql: write(expr.input), type: expr.input.type }, expr.type, dialect, expr.onFailure);
    case "nested":
      return nestedSql(expr.type, expr.items.map(write), dialect);
    case "struct_field":
      return field(write(expr.input), fieldName(expr.index), scope);
    case "list_element":
      return dialect.nested.element(write(expr.input), expr.offset < 0 ? expr.offset : expr.offset + 1);
    case "map_lookup":
      return dialect.nested.lookUp(write(expr.input), write(expr.key));
    case "subquery":
      return subquerySql(expr, scope);
    case "lambda":
      return lambdaSql(expr, scope);
    case "lambda_call":
      return write(
        substitute(expr.lambda.body, new Map(expr.lambda.parameters.map(({ id }, i) => [id, expr.args[i]]))),
      );
    case "context":
      return contextSql(expr, scope);
    case "masked":
      throw unsupported("a mask on a nested value", { hint: "Pick the parts one by one." });
    case "window":
      throw unsupported("a window call outside a project", { hint: "Compute it in a project first." });
    case "parameter":
      throw internalError("a parameter was not bound");
  }
}

function inListSql({ needles, rows }: InList, scope: Scope): Sql {
  const [needle] = needles;
  const items = rows.flat().filter((item) => item.kind === "literal");
  if (needles.length !== 1 || rows.length === 0 || items.length < rows.length)
    return exprSql(or(rows.map((row) => and(row.map((item, i) => compare("equal", needles[i], item))))), scope);
  checkComparable(needle.type);
  // An engine may look for the items in a set, where the two zeros differ.
  const values = items.flatMap(({ type, value }) =>
    (value === 0 && type.kind.startsWith("fp") ? [0, -0] : [value]).map((one) => bareLiteral(type, one, scope.dialect)),
  );
  return test(exprSql(needle, scope), "IN", new Sql(`(${list(values)})`));
}

function lambdaSql({ parameters, body }: Lambda, scope: Scope): Sql {
  const bindings = parameters.map(({ id }) => [id, { sql: new Sql(scope.query.alias("item")), name: "item" }] as const);
  const names = list(bindings.map(([, { sql }]) => sql));
  return scope.dialect.nested.lambda(names, exprSql(body, scope.with(new Map(bindings))));
}

function contextSql({ variable, type }: ContextVariable, { dialect }: Scope): Sql {
  if (variable === "current_timezone") return dialect.text("UTC");
  return castSql({ sql: call("now"), type: INSTANT }, type, dialect);
}
