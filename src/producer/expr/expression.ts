import * as pb from "../../gen/proto/substrait/algebra_pb.ts";
import { isUntypedNull } from "../../plan/coerce.ts";
import type { Cast, ContextVariable, Expr, Lambda, Nested } from "../../plan/expr.ts";
import { literal } from "../../plan/make-expr.ts";
import type { TickType } from "../../types/type.ts";
import { type Context, seeing } from "../context.ts";
import { exprForDataFusion } from "../datafusion.ts";
import { writeKnownType, writeQualifiers, writeRowType, writeType } from "../type.ts";
import type { Wire } from "../wire.ts";
import { writeScalarCall } from "./call.ts";
import { writeIfThen, writeInList, writeSwitch } from "./conditional.ts";
import { writeLiteral } from "./literal.ts";
import { writeReference } from "./reference.ts";
import { writeSubquery } from "./subquery.ts";
import { writeWindowCall } from "./window.ts";

export type ExprContent = Wire<pb.Expression>["rexType"];

export function writeExpr(expr: Expr, context: Context): Wire<pb.Expression> {
  return { rexType: writeContent(context.target.isDataFusion ? exprForDataFusion(expr) : expr, context) };
}

export function writeExprs(exprs: readonly Expr[], context: Context): Wire<pb.Expression>[] {
  return exprs.map((expr) => writeExpr(expr, context));
}

function writeContent(expr: Expr, context: Context): ExprContent {
  switch (expr.kind) {
    case "literal":
      return { case: "literal", value: writeLiteral(expr, context) };
    case "column":
    case "struct_field":
    case "list_element":
    case "map_lookup":
    case "masked":
      return { case: "selection", value: writeReference(expr, context) };
    case "call":
      return { case: "scalarFunction", value: writeScalarCall(expr, context) };
    case "window":
      return { case: "windowFunction", value: writeWindowCall(expr, context) };
    case "if":
      return writeIfThen(expr, context);
    case "switch":
      return writeSwitch(expr, context);
    case "in_list":
      return writeInList(expr, context);
    case "cast":
      // A null has a type on the wire.
      if (isUntypedNull(expr.input)) return writeContent(literal(expr.type, null), context);
      return { case: "cast", value: writeCast(expr, context) };
    case "nested":
      return { case: "nested", value: writeNested(expr, context) };
    case "subquery":
      return { case: "subquery", value: writeSubquery(expr, context) };
    case "lambda":
      return { case: "lambda", value: writeLambda(expr, context) };
    case "lambda_call": {
      const lambdaType = { case: "lambda", value: writeLambda(expr.lambda, context) } as const;
      return { case: "lambdaInvocation", value: { lambdaType, arguments: { fields: writeExprs(expr.args, context) } } };
    }
    case "parameter": {
      const value = { parameterReference: expr.anchor, type: writeKnownType(expr.type, context) };
      return { case: "dynamicParameter", value };
    }
    case "context":
      return {
        case: "executionContextVariable",
        value: { executionContextVariableType: writeVariable(expr, context) },
      };
  }
}

function writeCast({ input, type, onFailure }: Cast, context: Context): Wire<pb.Expression_Cast> {
  return {
    input: writeExpr(input, context),
    type: writeType(type, context),
    failureBehavior: pb.Expression_Cast_FailureBehavior[onFailure === "throw" ? "THROW_EXCEPTION" : "RETURN_NULL"],
  };
}

function writeNested({ type, items }: Nested, context: Context): Wire<pb.Expression_Nested> {
  const qualifiers = { nullable: type.nullable, typeVariationReference: context.anchors.variation(type.variation) };
  const values = writeExprs(items, context);
  if (type.kind === "struct") return { ...qualifiers, nestedType: { case: "struct", value: { fields: values } } };
  if (type.kind === "list") return { ...qualifiers, nestedType: { case: "list", value: { values } } };
  const keyValues = values.flatMap((key, i) => (i % 2 === 0 ? [{ key, value: values[i + 1] }] : []));
  return { ...qualifiers, nestedType: { case: "map", value: { keyValues } } };
}

function writeLambda({ parameters, body }: Lambda, context: Context): Wire<pb.Expression_Lambda> {
  return {
    parameters: writeRowType(parameters, context),
    body: writeExpr(body, seeing(context, parameters, { kind: "lambda" })),
  };
}

type Variable = Wire<pb.Expression_ExecutionContextVariable>["executionContextVariableType"];

function writeVariable({ variable, type }: ContextVariable, context: Context): Variable {
  const value = writeQualifiers(type, context);
  switch (variable) {
    case "current_timestamp":
      return { case: "currentTimestamp", value: { ...value, precision: (type as TickType).precision } };
    case "current_timezone":
      return { case: "currentTimezone", value };
    case "current_date":
      return { case: "currentDate", value };
  }
}
