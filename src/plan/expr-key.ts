import { valueKey } from "../types/compare-values.ts";
import { typeKey } from "../types/format-type.ts";
import { type Expr, type Invocation, isExpr } from "./expr.ts";
import { childrenOf } from "./traverse-expr.ts";

const keys = new WeakMap<Expr, string>();
let lastSubquery = 0;

/** Expressions with the same key compute the same thing. A subquery is like no other. */
export function exprKey(expr: Expr): string {
  if (expr.kind === "column") return `#${expr.id}`;
  let key = keys.get(expr);
  if (key === undefined) {
    key = `${expr.kind}:${typeKey(expr.type)}:${attributes(expr)}(${childrenOf(expr).map(exprKey)})`;
    keys.set(expr, key);
  }
  return key;
}

/** All that tells two calls apart but their value arguments. */
export function invocationKey({ fn, args, options }: Invocation): string {
  const fixed = args.map((arg) => (isExpr(arg) ? 0 : arg.kind === "enum" ? arg.value : typeKey(arg.type)));
  return JSON.stringify([fn.urn, fn.name, fixed, options]);
}

function attributes(expr: Expr): string | number {
  switch (expr.kind) {
    case "literal":
      return valueKey(expr.value);
    case "call":
      return invocationKey(expr);
    case "window": {
      const { phase, distinct, sorts, frame } = expr;
      const orders = sorts.map((sort) => sort.order);
      return (
        invocationKey(expr) + JSON.stringify([phase, distinct, orders, frame.unit, frame.lower.kind, frame.upper.kind])
      );
    }
    case "in_list":
      return expr.needles.length;
    case "cast":
      return expr.onFailure;
    case "struct_field":
      return expr.index;
    case "list_element":
      return expr.offset;
    case "map_lookup":
      return valueKey(expr.key.value);
    case "masked":
      return JSON.stringify(expr.mask);
    case "subquery":
      return ++lastSubquery;
    case "lambda":
      return expr.parameters.map((parameter) => parameter.id).join();
    case "parameter":
      return expr.anchor;
    case "context":
      return expr.variable;
    case "column":
    case "if":
    case "switch":
    case "nested":
    case "lambda_call":
      return "";
  }
}
