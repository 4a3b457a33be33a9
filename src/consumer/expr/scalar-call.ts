import { isBuiltIn } from "../../catalog/function-ref.ts";
import type { Expression, Expression_ScalarFunction } from "../../gen/proto/substrait/algebra_pb.ts";
import type { Expr } from "../../plan/expr.ts";
import { detachedExpression } from "../detached.ts";
import type { Reading } from "../reading.ts";
import type { Scope } from "../scope.ts";
import { readCall } from "./call.ts";
import { readExpr } from "./read-expr.ts";
import { resolveDraft } from "./resolve.ts";

/** A term further down a chain than this is known by its position, since its true path may run to megabytes. */
const SPELT_OUT_DEPTH = 8;

interface Term {
  readonly message: Expression;
  readonly path: string;
  readonly depth: number;
}

export function readScalarCall(message: Expression_ScalarFunction, path: string, scope: Scope): Expr {
  const operator = chainOperator(message, scope.reading);
  return resolveDraft(readCall(message, "scalar", path, scope, operator && readChain(message, operator, path, scope)));
}

/** The name of a plain call of `and` or `or`. */
function chainOperator(call: Expression_ScalarFunction, { anchors }: Reading): "and" | "or" | undefined {
  const declaration = anchors.functions.find(call.functionReference);
  if (!declaration || (declaration.urn !== undefined && !isBuiltIn(declaration.urn))) return undefined;
  const [name] = declaration.name.split(":", 1);
  if (name !== "and" && name !== "or") return undefined;
  const isPlain =
    call.options.length === 0 &&
    call.args.length === 0 &&
    call.arguments.every(({ argType }) => argType.case === "value");
  return isPlain ? name : undefined;
}

/** The terms of a chain, in order, however it is nested. It may be thousands deep, so this does not recurse. */
function readChain(root: Expression_ScalarFunction, operator: string, path: string, scope: Scope): Expr[] {
  const { reading } = scope;
  const terms: Expr[] = [];
  const pending: Term[] = [];
  const open = (call: Expression_ScalarFunction, at: string, depth: number): void => {
    for (let i = call.arguments.length - 1; i >= 0; i--) {
      const message = call.arguments[i].argType.value as Expression;
      pending.push({ message, path: depth > SPELT_OUT_DEPTH ? "" : `${at}.arguments[${i}].value`, depth });
    }
  };
  open(root, path, 1);
  for (let term = pending.pop(); term; term = pending.pop()) {
    const { rexType: rex } = term.message;
    const at = term.path || `${path}.(term ${terms.length})`;
    reading.count(1, at);
    const detached = rex.case === "detachedExpressionOrdinal" && detachedExpression(rex.value, at, reading);
    if (detached && reading.isFirstUse(detached.message)) pending.push({ ...detached, depth: 1 });
    else if (rex.case === "scalarFunction" && chainOperator(rex.value, reading) === operator) {
      open(rex.value, `${at}.scalar_function`, term.depth + 1);
    } else terms.push(readExpr(term.message, at, scope));
  }
  return terms;
}
