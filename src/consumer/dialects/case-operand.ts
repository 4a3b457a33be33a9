// DataFusion writes `CASE x WHEN v ...` as an if-then whose first clause holds x and has no result.
import type { Expression_IfThen } from "../../gen/proto/substrait/algebra_pb.ts";
import type { Branch, Expr } from "../../plan/expr.ts";
import { makeIf } from "../../plan/make-choice.ts";
import { builtIn } from "../expr/call-draft.ts";
import type { Reading } from "../reading.ts";

export function hasCaseOperand({ ifs }: Expression_IfThen, path: string, { findings }: Reading): boolean {
  if (ifs.length < 2 || ifs[0].then) return false;
  findings.tolerate(
    "case_operand",
    "an if-then whose first clause has no result compares that with the later ones",
    path,
  );
  return true;
}

/** `operand` reads the operand, anew each time: a subquery in it must not stand twice under the same column ids. */
export function compareWithOperand(
  operand: () => Expr,
  cases: readonly Branch[],
  otherwise: Expr,
  path: string,
  reading: Reading,
): Expr {
  const branches = cases.map(({ when, result }) => ({
    when: builtIn({ reading, path }, "equal", [operand(), when]),
    result,
  }));
  return makeIf(branches, otherwise);
}
