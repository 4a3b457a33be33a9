import type {
  Expression,
  Expression_IfThen,
  Expression_MultiOrList,
  Expression_SingularOrList,
  Expression_SwitchExpression,
} from "../../gen/proto/substrait/algebra_pb.ts";
import type { Branch, Expr } from "../../plan/expr.ts";
import { makeIf, makeInList, makeSwitch } from "../../plan/make-choice.ts";
import { UNTYPED_NULL } from "../../plan/unify.ts";
import { asProducerInList } from "../dialects/acero.ts";
import { compareWithOperand, hasCaseOperand } from "../dialects/case-operand.ts";
import { noteMixedTypes } from "../dialects/implicit-casts.ts";
import { missingField } from "../problems.ts";
import type { Scope } from "../scope.ts";
import { readLiteral } from "./literal.ts";
import { readExpr, readExprs } from "./read-expr.ts";

export function readIfThen(message: Expression_IfThen, path: string, scope: Scope): Expr {
  const readIf = (i: number): Expr => readExpr(message.ifs[i].if, `${path}.ifs[${i}].if`, scope);
  const hasOperand = hasCaseOperand(message, path, scope.reading);
  const branches = message.ifs.flatMap((clause, i) =>
    hasOperand && i === 0 ? [] : { when: readIf(i), result: readExpr(clause.then, `${path}.ifs[${i}].then`, scope) },
  );
  const otherwise = readElse(message.else, branches, path, scope);
  const made = hasOperand
    ? compareWithOperand(() => readIf(0), branches, otherwise, path, scope.reading)
    : makeIf(branches, otherwise);
  return { ...made, path };
}

export function readSwitch(message: Expression_SwitchExpression, path: string, scope: Scope): Expr {
  const input = readExpr(message.match, `${path}.match`, scope);
  const branches = message.ifs.map((clause, i) => ({
    when: readLiteral(clause.if, `${path}.ifs[${i}].if`, scope.reading),
    result: readExpr(clause.then, `${path}.ifs[${i}].then`, scope),
  }));
  const made = makeSwitch(input, branches, readElse(message.else, branches, path, scope));
  noteMixedTypes([input, ...branches.map((branch) => branch.when)], "the value and its cases", path, scope.reading);
  return { ...made, path };
}

function readElse(message: Expression | undefined, branches: readonly Branch[], path: string, scope: Scope): Expr {
  if (branches.length === 0) throw missingField("a clause", `${path}.ifs`);
  const otherwise = message ? readExpr(message, `${path}.else`, scope) : UNTYPED_NULL;
  noteMixedTypes([...branches.map((branch) => branch.result), otherwise], "the results", path, scope.reading);
  return otherwise;
}

export function readSingularOrList(message: Expression_SingularOrList, path: string, scope: Scope): Expr {
  const needle = readExpr(message.value, `${path}.value`, scope);
  const rows = readExprs(message.options, `${path}.options`, scope).map((option) => [option]);
  return inList([needle], rows, path, scope);
}

export function readMultiOrList(message: Expression_MultiOrList, path: string, scope: Scope): Expr {
  if (message.value.length === 0) throw missingField("the value to look for", `${path}.value`);
  const rows = message.options.map((option, i) => readExprs(option.fields, `${path}.options[${i}].fields`, scope));
  return inList(readExprs(message.value, `${path}.value`, scope), rows, path, scope);
}

function inList(needles: readonly Expr[], rows: readonly (readonly Expr[])[], path: string, { reading }: Scope): Expr {
  const made = makeInList(needles, rows);
  for (const [i, needle] of needles.entries()) {
    noteMixedTypes([needle, ...rows.map((row) => row[i])], "the values of an IN list", path, reading);
  }
  return asProducerInList({ ...made, path }, path, reading);
}
