import { packItems } from "../../columns/concat.ts";
import { type ListVector, listVector } from "../../columns/vector.ts";
import { unsupported } from "../../errors.ts";
import type { Expr, Lambda, LambdaCall } from "../../plan/expr.ts";
import { compileExpr } from "./compile.ts";
import type { Evaluator, Scope } from "./scope.ts";

export function lambdaCallEvaluator({ lambda, args }: LambdaCall, scope: Scope): Evaluator {
  const evaluators = args.map((arg) => compileExpr(arg, scope));
  const body = compileBody(lambda, scope);
  return (chunk) => body(chunk.append(evaluators.map((evaluate) => evaluate(chunk))));
}

/** For each row, the list of the lambda's results on the items of `list`. All items are evaluated as one chunk. */
export function mappedList(list: Expr, lambda: Lambda, scope: Scope): Evaluator {
  if (list.type.kind !== "list" || lambda.parameters.length !== 1) {
    throw unsupported("a lambda that is not applied to the items of a list", {
      path: lambda.path,
      hint: "Pass the list first, and give the lambda one parameter.",
    });
  }
  const evaluateList = compileExpr(list, scope);
  const body = compileBody(lambda, scope);
  return (chunk) => {
    const lists = evaluateList(chunk) as ListVector;
    const { valid, length, starts } = lists;
    // The items under a null are not there to be evaluated.
    const ends = valid ? lists.ends.map((end, row) => (valid[row] === 1 ? end : starts[row])) : lists.ends;
    const { items, offsets } = packItems([listVector(lists.items, starts, ends)]);
    const owners = new Int32Array(items.length);
    for (let row = 0; row < length; row++) owners.fill(row, offsets[row], offsets[row + 1]);
    const results = body(chunk.take(owners).append([items]));
    return listVector(results, offsets.subarray(0, length), offsets.subarray(1), valid);
  };
}

function compileBody({ parameters, body }: Lambda, scope: Scope): Evaluator {
  return compileExpr(body, { columns: [...scope.columns, ...parameters], settings: scope.settings });
}
