import { invalidPlan } from "../errors.ts";
import type { Column } from "./column.ts";
import type { Expr, Lambda, LambdaCall } from "./expr.ts";
import { conform } from "./unify.ts";

export function makeLambda(parameters: readonly Column[], body: Expr): Lambda {
  const types = parameters.map((parameter) => parameter.type);
  return {
    kind: "lambda",
    parameters,
    body,
    type: { kind: "func", parameters: types, result: body.type, nullable: false },
  };
}

export function callLambda(lambda: Lambda, args: readonly Expr[]): LambdaCall {
  const { parameters, body } = lambda;
  if (args.length !== parameters.length) {
    throw invalidPlan(`a lambda of ${parameters.length} parameters is given ${args.length} arguments`, {
      hint: "Pass one argument for each parameter.",
    });
  }
  return { kind: "lambda_call", lambda, args: args.map((arg, i) => conform(arg, parameters[i].type)), type: body.type };
}
