// The specification has no implicit casts, but producers rely on SQL's: Isthmus mixes fixedchar literals with strings.
import { adaptsTo } from "../../plan/coerce.ts";
import type { Expr } from "../../plan/expr.ts";
import { conform } from "../../plan/unify.ts";
import { commonType } from "../../types/coercion.ts";
import { formatType, sameType } from "../../types/format-type.ts";
import type { Type } from "../../types/type.ts";
import type { Reading } from "../reading.ts";

/** Warns if values that should have one type do not. Giving them one is the caller's part. */
export function noteMixedTypes(
  values: readonly { readonly type: Type }[],
  what: string,
  path: string,
  { findings }: Reading,
): void {
  const [first, ...rest] = values.map((value) => value.type).filter((type) => type.kind !== "unknown");
  const other = rest.find((type) => !sameType(first, type));
  if (other && commonType(first, other)) {
    findings.tolerate(
      "implicit_cast",
      `${what} mix ${formatType(first)} and ${formatType(other)}, and are given one type`,
      path,
    );
  }
}

/** `expr` as the value of a column. */
export function assign(expr: Expr, column: Type, path: string, reading: Reading): Expr {
  checkAssignment(expr.type, column, path, reading, expr);
  return conform(expr, column);
}

/** A value may go to a column of a related type. If it does not fit, the cast fails when the plan runs. */
export function checkAssignment(from: Type, to: Type, path: string, reading: Reading, expr?: Expr): void {
  if (sameType(from, to) || from.kind === "unknown" || to.kind === "unknown") return;
  const message = `a column of ${formatType(to)} is given a ${formatType(from)}`;
  if (commonType(from, to) || (expr && adaptsTo(expr, to))) reading.findings.tolerate("implicit_cast", message, path);
  else reading.fault("type_mismatch", message, path, "Cast the value to the column's type.");
}
