import type {
  Expression_Lambda,
  Expression_LambdaInvocation,
  Expression_NamedLambdaReference,
} from "../../gen/proto/substrait/algebra_pb.ts";
import { newColumn } from "../../plan/column.ts";
import type { Expr, Lambda } from "../../plan/expr.ts";
import { callLambda, makeLambda } from "../../plan/make-lambda.ts";
import { noteMixedTypes } from "../dialects/implicit-casts.ts";
import { required } from "../problems.ts";
import type { Scope } from "../scope.ts";
import { readType } from "../types.ts";
import { readExpr, readExprs } from "./read-expr.ts";

export function readLambda(message: Expression_Lambda | undefined, path: string, scope: Scope): Lambda {
  const { parameters: struct, body } = required(message, "the lambda", path);
  const types = (struct?.types ?? []).map((type, i) => readType(type, `${path}.parameters.types[${i}]`, scope.reading));
  const parameters = types.map((type) => newColumn("", type));
  const inner = { ...scope, lambdas: [parameters, ...scope.lambdas] };
  return { ...makeLambda(parameters, readExpr(body, `${path}.body`, inner)), path };
}

/** Each use gets a copy, with parameters of its own. */
export function readNamedLambda(
  { lambdaReference }: Expression_NamedLambdaReference,
  path: string,
  scope: Scope,
): Lambda {
  const { reading } = scope;
  const named = reading.anchors.lambdas.get(lambdaReference, path);
  return reading.expand(named, path, () =>
    readLambda(named.value.lambda, `${named.path}.lambda`, { ...scope, lambdas: [] }),
  );
}

export function readLambdaInvocation(message: Expression_LambdaInvocation, path: string, scope: Scope): Expr {
  const args = readExprs(message.arguments?.fields ?? [], `${path}.arguments.fields`, scope);
  const { lambdaType: callee } = message;
  const lambda =
    callee.case === "namedLambda"
      ? readNamedLambda(callee.value, `${path}.named_lambda`, scope)
      : readLambda(callee.value, `${path}.lambda`, scope);
  const call = callLambda(lambda, args);
  for (const [i, arg] of args.entries()) {
    noteMixedTypes([arg, lambda.parameters[i]], "an argument and its parameter", path, scope.reading);
  }
  return { ...call, path };
}
