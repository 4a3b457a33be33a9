import { invalidPlan } from "../errors.ts";
import { simpleType } from "../types/type.ts";
import type { Branch, Expr, IfThen, InList, Switch } from "./expr.ts";
import { asCondition, UNTYPED_NULL, unify, unifyWithFirst } from "./unify.ts";

export function makeIf(branches: readonly Branch[], otherwise: Expr = UNTYPED_NULL): IfThen {
  const conditions = branches.map((branch) => asCondition(branch.when));
  return { kind: "if", ...withResults(conditions, branches, otherwise) };
}

export function makeSwitch(input: Expr, branches: readonly Branch[], otherwise: Expr = UNTYPED_NULL): Switch {
  const compared = unifyWithFirst([input, ...branches.map((branch) => branch.when)], "the value and the cases").exprs;
  return { kind: "switch", input: compared[0], ...withResults(compared.slice(1), branches, otherwise) };
}

function withResults(whens: readonly Expr[], branches: readonly Branch[], otherwise: Expr): Omit<IfThen, "kind"> {
  const { type, exprs } = unify([...branches.map((branch) => branch.result), otherwise], "the results");
  return { type, branches: whens.map((when, i) => ({ when, result: exprs[i] })), otherwise: exprs[branches.length] };
}

export function makeInList(needles: readonly Expr[], rows: readonly (readonly Expr[])[]): InList {
  const misfit = rows.find((row) => row.length !== needles.length);
  if (misfit) {
    throw invalidPlan(`an IN list looks for ${needles.length} values among rows of ${misfit.length}`, {
      hint: "Give every row as many values as are looked for.",
    });
  }
  const columns = needles.map((needle, i) =>
    unifyWithFirst([needle, ...rows.map((row) => row[i])], "the values of an IN list"),
  );
  const nullable = columns.some((column) => column.type.nullable);
  return {
    kind: "in_list",
    type: simpleType("boolean", nullable),
    needles: columns.map((column) => column.exprs[0]),
    rows: rows.map((_, row) => columns.map((column) => column.exprs[row + 1])),
  };
}
