import { type FunctionRef, isBuiltIn } from "../../catalog/function-ref.ts";
import type { AggregateCall, Call, FrameBound, Invocation, SortKey, WindowCall } from "../../plan/expr.ts";
import type { Measure } from "../../plan/rel.ts";
import { type Type, withNullability } from "../../types/type.ts";
import { impliedParameterType, isChoice, isFormName } from "../bind/bind-call.ts";
import { bindCount, defaultFrame } from "../bind/bind-window.ts";
import { type Operator, operatorFor, Precedence, takesOperands } from "../syntax/operators.ts";
import type { BoundSyntax, CallSyntax, FunctionName, Over, SortSyntax, Syntax } from "../syntax/syntax.ts";
import { isWord } from "../syntax/words.ts";
import { nameSyntax, typed } from "./make-syntax.ts";
import { identicalTypes } from "./spell-type.ts";
import type { Form, Speller } from "./speller.ts";

type Clauses = Omit<CallSyntax, "kind" | "fn" | "args">;

/** A form as it is, and then with its type declared. */
export function* withReturns(form: Form, type: Type, speller: Speller): Generator<Form> {
  yield form;
  if (type.nullable) yield (operand) => typed("returns", form(operand), speller.type(withNullability(type, false)));
  yield (operand) => typed("returns", form(operand), speller.type(type));
}

export function* callForms(call: Call, speller: Speller): Generator<Form> {
  const operator = isBuiltIn(call.fn.urn) ? operatorFor(call.fn.name) : undefined;
  const hasItsOptions = JSON.stringify(call.options) === JSON.stringify(operator?.options ?? []);
  if (operator && hasItsOptions && takesOperands(operator, call.args.length)) {
    const form: Form = (operand) => operation(operator, argumentSyntax(call, operand, speller));
    yield* withReturns(form, call.type, speller);
  }
  yield* invocationForms(call, {}, speller);
}

function operation(operator: Operator, operands: readonly Syntax[]): Syntax {
  const negated = operator.fn === "not" ? negate(operands[0]) : undefined;
  if (negated) return negated;
  const clarify = (input: Syntax): Syntax =>
    operator.fn === "or" && input.kind === "operation" && input.operator.fn === "and"
      ? { kind: "group", input }
      : input;
  return { kind: "operation", operator, operands: operands.map(clarify) };
}

/** `a not in b`, `a not like b` and `a not between b and c`. */
function negate(syntax: Syntax): Syntax | undefined {
  const canNegate =
    syntax.kind === "in" ||
    (syntax.kind === "subquery" && syntax.test.kind === "in") ||
    (syntax.kind === "operation" && syntax.operator.precedence === Precedence.match);
  return canNegate && !syntax.negated ? { ...syntax, negated: true } : undefined;
}

export function measureForms({ expr, filter }: Measure, speller: Speller): Iterable<Form> {
  const sorts = expr.sorts.map((key) => speller.sortKey(key));
  return invocationForms(expr, { ...aggregateClauses(expr), sorts, filter: filter && speller.spell(filter) }, speller);
}

export function windowForms(call: WindowCall, speller: Speller): Iterable<Form> {
  const { unit, lower, upper } = call.frame;
  const implied = defaultFrame(call.sorts);
  const isImplied = unit === implied.unit && lower.kind === implied.lower.kind && upper.kind === implied.upper.kind;
  const over: Over = {
    partitions: call.partitions.map((partition) => speller.spell(partition)),
    sorts: call.sorts.map((key) => speller.sortKey(key)),
    frame: isImplied
      ? undefined
      : { unit, lower: boundSyntax(lower, "preceding", speller), upper: boundSyntax(upper, "following", speller) },
  };
  return invocationForms(call, { ...aggregateClauses(call), over }, speller);
}

function aggregateClauses({ distinct, phase }: AggregateCall): Clauses {
  return { distinct, phase: phase === "initial_to_result" ? undefined : phase };
}

function boundSyntax(bound: FrameBound, outward: "preceding" | "following", speller: Speller): BoundSyntax {
  if (!("offset" in bound)) return { side: bound.kind === "current_row" ? "current" : outward };
  const offset = speller.spellFor(bound.offset, bindCount);
  return { side: bound.kind, offset: offset.kind === "name" ? { kind: "group", input: offset } : offset };
}

/** By its name alone, then with its extension, and then with its signature too. */
function* invocationForms(call: Invocation, clauses: Clauses, speller: Speller): Generator<Form> {
  const { urn, name, signature } = call.fn;
  const named = (fn: FunctionName): Iterable<Form> => {
    const form: Form = (operand) => {
      return { kind: "call", fn, args: argumentSyntax(call, operand, speller), options: call.options, ...clauses };
    };
    return withReturns(form, call.type, speller);
  };
  if (isBuiltIn(urn)) yield* named({ name, quoted: isFormName(name) });
  if (isBuiltIn(urn) && signature !== undefined) yield* named({ name, quoted: isFormName(name), signature });
  if (isBuiltIn(urn) || signature === undefined) yield* named({ alias: speller.extensions.aliasOf(urn), name });
  if (signature !== undefined) yield* named(fullName(call.fn, speller));
}

function fullName({ urn, name, signature }: FunctionRef, speller: Speller): FunctionName {
  return { alias: speller.extensions.aliasOf(urn), name, signature };
}

function argumentSyntax({ fn, args }: Invocation, operand: Parameters<Form>[0], speller: Speller): Syntax[] {
  const overloads = speller.context.environment.catalog.overloads(fn.name);
  const readsAsChoice = (word: string, i: number): boolean => isChoice(word, i, args.length, overloads);
  return args.map((arg, i): Syntax => {
    if (arg.kind === "type") return { kind: "prefixed", prefix: "type", text: speller.type(arg.type) };
    if (arg.kind === "enum") {
      const isBare = isBuiltIn(fn.urn) && isWord(arg.value) && readsAsChoice(arg.value, i);
      return isBare ? nameSyntax(arg.value) : { kind: "prefixed", prefix: "enum", text: arg.value };
    }
    if (arg.kind === "lambda") {
      const implied = impliedParameterType(args);
      if (implied && arg.parameters.every(({ type }) => identicalTypes(type, implied)))
        return speller.withoutTypes(arg);
    }
    const syntax = operand(arg);
    return syntax.kind === "name" && readsAsChoice(syntax.name, i) ? { kind: "group", input: syntax } : syntax;
  });
}

export function sortSyntax({ expr, order }: SortKey, speller: Speller): SortSyntax {
  const key = speller.spell(expr);
  if (typeof order !== "string") return { expr: key, using: fullName(order, speller) };
  if (order === "clustered") return { expr: key, direction: order };
  const direction = order.startsWith("desc") ? "desc" : undefined;
  return { expr: key, direction, nulls: order.endsWith("first") ? "first" : undefined };
}
