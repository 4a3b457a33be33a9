import type {
  DynamicParameter,
  Expression,
  Expression_Cast,
  Expression_ExecutionContextVariable,
} from "../../gen/proto/substrait/algebra_pb.ts";
import type { Expr } from "../../plan/expr.ts";
import { asCondition, UNTYPED_NULL } from "../../plan/unify.ts";
import { formatType, sameType } from "../../types/format-type.ts";
import { withNullability } from "../../types/type.ts";
import { detachedExpression } from "../detached.ts";
import { asProducerCastInput } from "../dialects/acero.ts";
import { failureBehavior } from "../dialects/unset-fields.ts";
import { Fault, missingField, required } from "../problems.ts";
import type { Reading } from "../reading.ts";
import type { Scope } from "../scope.ts";
import { readKind, readType } from "../types.ts";
import { readIfThen, readMultiOrList, readSingularOrList, readSwitch } from "./choice.ts";
import { readFieldReference } from "./field-reference.ts";
import { readLambda, readLambdaInvocation, readNamedLambda } from "./lambda.ts";
import { readLiteral } from "./literal.ts";
import { readNested } from "./nested.ts";
import { readScalarCall } from "./scalar-call.ts";
import { readSubquery } from "./subquery.ts";
import { readWindowExpression } from "./window-call.ts";

/** Never throws a plan's fault: that is reported, and something of unknown type stands in. */
export function readExpr(message: Expression | undefined, path: string, scope: Scope): Expr {
  return scope.reading.node(
    path,
    () => placed(readKindOfExpr(required(message, "the expression", path), path, scope), path),
    unreadable,
  );
}

export function readExprs(messages: readonly Expression[], path: string, scope: Scope): Expr[] {
  return messages.map((message, i) => readExpr(message, `${path}[${i}]`, scope));
}

export function readCondition(message: Expression | undefined, path: string, scope: Scope): Expr {
  const expr = readExpr(message, path, scope);
  return scope.reading.node(path, () => asCondition(expr), unreadable);
}

/** Stands for an expression that is at fault. Its type is unknown, so that what is built on it finds no further fault. */
export function unreadable(): Expr {
  return { kind: "parameter", anchor: 0, type: UNTYPED_NULL.type };
}

function placed(expr: Expr, path: string): Expr {
  return expr.path === undefined ? { ...expr, path } : expr;
}

function readKindOfExpr({ rexType: rex }: Expression, path: string, scope: Scope): Expr {
  switch (rex.case) {
    case "literal":
      return readLiteral(rex.value, `${path}.literal`, scope.reading);
    case "selection":
      return readFieldReference(rex.value, `${path}.selection`, scope);
    case "scalarFunction":
      return readScalarCall(rex.value, `${path}.scalar_function`, scope);
    case "windowFunction":
      return readWindowExpression(rex.value, `${path}.window_function`, scope);
    case "ifThen":
      return readIfThen(rex.value, `${path}.if_then`, scope);
    case "switchExpression":
      return readSwitch(rex.value, `${path}.switch_expression`, scope);
    case "singularOrList":
      return readSingularOrList(rex.value, `${path}.singular_or_list`, scope);
    case "multiOrList":
      return readMultiOrList(rex.value, `${path}.multi_or_list`, scope);
    case "cast":
      return readCast(rex.value, `${path}.cast`, scope);
    case "subquery":
      return readSubquery(rex.value, `${path}.subquery`, scope);
    case "nested":
      return readNested(rex.value, `${path}.nested`, scope);
    case "dynamicParameter":
      return readParameter(rex.value, `${path}.dynamic_parameter`, scope.reading);
    case "lambda":
      return readLambda(rex.value, `${path}.lambda`, scope);
    case "namedLambdaReference":
      return readNamedLambda(rex.value, `${path}.named_lambda_reference`, scope);
    case "lambdaInvocation":
      return readLambdaInvocation(rex.value, `${path}.lambda_invocation`, scope);
    case "executionContextVariable":
      return readContextVariable(rex.value, `${path}.execution_context_variable`, scope.reading);
    case "detachedExpressionOrdinal": {
      const detached = detachedExpression(rex.value, path, scope.reading);
      return scope.reading.expand(detached.message, path, () => readExpr(detached.message, detached.path, scope));
    }
    case "enum":
      throw new Fault("invalid_call", "an enumeration stands outside a call", path, "Pass it as an argument.");
    case undefined:
      throw missingField("the kind of expression", path);
  }
}

function readCast(cast: Expression_Cast, path: string, scope: Scope): Expr {
  const input = readExpr(cast.input, `${path}.input`, scope);
  const declared = readType(cast.type, `${path}.type`, scope.reading);
  const onFailure = failureBehavior(cast.failureBehavior, path, scope.reading);
  const type = withNullability(declared, declared.nullable || input.type.nullable || onFailure === "null");
  return { kind: "cast", input: asProducerCastInput(input, type, path, scope.reading), type, onFailure, path };
}

function readParameter(
  { type: message, parameterReference: anchor }: DynamicParameter,
  path: string,
  reading: Reading,
): Expr {
  const type = readType(message, `${path}.type`, reading);
  const bound = reading.anchors.bindings.find(anchor)?.type;
  if (bound && !sameType(bound, type) && bound.kind !== "unknown" && type.kind !== "unknown") {
    const reason = `parameter ${anchor} is a ${formatType(type)}, but is bound to a ${formatType(bound)}`;
    reading.fault("type_mismatch", reason, path, "Bind a value of the parameter's own type.");
  }
  return { kind: "parameter", anchor, type, path };
}

function readContextVariable(message: Expression_ExecutionContextVariable, path: string, reading: Reading): Expr {
  const { case: name, value } = message.executionContextVariableType;
  switch (name) {
    case "currentTimestamp":
      return {
        kind: "context",
        variable: "current_timestamp",
        type: readKind({ case: "precisionTimestampTz", value }, path, reading),
      };
    case "currentTimezone":
      return {
        kind: "context",
        variable: "current_timezone",
        type: readKind({ case: "string", value }, path, reading),
      };
    case "currentDate":
      return { kind: "context", variable: "current_date", type: readKind({ case: "date", value }, path, reading) };
    case undefined:
      throw missingField("the variable", path);
  }
}
