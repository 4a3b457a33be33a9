import type * as pb from "../../gen/proto/substrait/algebra_pb.ts";
import { isUntypedNull } from "../../plan/coerce.ts";
import type { Expr, IfThen, InList, Literal, Switch } from "../../plan/expr.ts";
import { compare } from "../../plan/make-expr.ts";
import type { Context } from "../context.ts";
import type { Wire } from "../wire.ts";
import { type ExprContent, writeExpr, writeExprs } from "./expression.ts";
import { writeLiteral } from "./literal.ts";

export function writeIfThen({ branches, otherwise }: IfThen, context: Context): ExprContent {
  const ifs = branches.map(({ when, result }) => clause(writeExpr(when, context), result, context));
  return { case: "ifThen", value: { ifs, else: writeElse(otherwise, context) } };
}

/** The wire takes only literals for cases. */
export function writeSwitch(expr: Switch, context: Context): ExprContent {
  const { input, branches, otherwise } = expr;
  if (branches.some(({ when }) => when.kind !== "literal")) return writeIfThen(switchAsIf(expr), context);
  const match = writeExpr(input, context);
  const ifs = branches.map(({ when, result }) => clause(writeLiteral(when as Literal, context), result, context));
  return { case: "switchExpression", value: { match, ifs, else: writeElse(otherwise, context) } };
}

export function switchAsIf({ input, branches, otherwise, type }: Switch): IfThen {
  const tests = branches.map(({ when, result }) => ({ when: compare("equal", input, when), result }));
  return { kind: "if", branches: tests, otherwise, type };
}

function clause<When>(when: When, result: Expr, context: Context): { if: When; then: Wire<pb.Expression> } {
  // biome-ignore lint/suspicious/noThenProperty: the specification names this field.
  return { if: when, then: writeExpr(result, context) };
}

function writeElse(otherwise: Expr, context: Context): Wire<pb.Expression> | undefined {
  return isUntypedNull(otherwise) ? undefined : writeExpr(otherwise, context);
}

export function writeInList({ needles, rows }: InList, context: Context): ExprContent {
  const value = writeExprs(needles, context);
  if (needles.length === 1) {
    return { case: "singularOrList", value: { value: value[0], options: writeExprs(rows.flat(), context) } };
  }
  return { case: "multiOrList", value: { value, options: rows.map((row) => ({ fields: writeExprs(row, context) })) } };
}
