import type { Cast, ColumnRef, Expr, IfThen, Lambda, Literal, StructField, Switch } from "../../plan/expr.ts";
import type { ListSelection, Mask } from "../../plan/mask.ts";
import { withNullability } from "../../types/type.ts";
import type { LambdaSyntax, Syntax } from "../syntax/syntax.ts";
import { call, nameSyntax, numberSyntax, stringSyntax, typed } from "./make-syntax.ts";
import { callForms, windowForms, withReturns } from "./spell-call.ts";
import { constantSyntax } from "./spell-literal.ts";
import type { Form, Speller } from "./speller.ts";

type Compound = Exclude<Expr, Literal | ColumnRef | Lambda>;

/** The ways to write a node, the shortest first. */
export function* formsOf(expr: Compound, speller: Speller): Generator<Form> {
  if (expr.kind === "call") yield* callForms(expr, speller);
  else if (expr.kind === "window") yield* windowForms(expr, speller);
  else if (expr.kind === "cast") yield () => castSyntax(expr, speller);
  else if (expr.kind === "parameter")
    yield () => typed("::", { kind: "parameter", anchor: expr.anchor }, speller.type(expr.type));
  else for (const form of plainForms(expr, speller)) yield* withReturns(form, expr.type, speller);
}

function plainForms(
  expr: Exclude<Compound, { kind: "call" | "window" | "cast" | "parameter" }>,
  speller: Speller,
): Form[] {
  const spell = (part: Expr): Syntax => speller.spell(part);
  switch (expr.kind) {
    case "if":
    case "switch":
      return [(operand) => caseSyntax(expr, operand)];
    case "in_list":
      return [
        (operand) => ({
          kind: "in",
          needle: row(expr.needles, operand),
          items: expr.rows.map((it) => row(it, operand)),
        }),
      ];
    case "nested":
      return [(operand) => call(expr.type.kind, expr.items.map(operand))];
    case "struct_field":
      return [() => ({ kind: "member", input: spell(expr.input), member: memberOf(expr, speller) })];
    case "list_element":
      return [() => ({ kind: "subscript", input: spell(expr.input), index: numberSyntax(expr.offset) })];
    case "map_lookup": {
      const { type, value } = expr.key;
      const bare = constantSyntax(type, value);
      const isImplied = expr.input.type.kind === "map" && speller.type(expr.input.type.key) === speller.type(type);
      const keys = [...(isImplied ? [bare] : []), spell(expr.key), typed("::", bare, speller.type(type))];
      return keys.map((index) => () => ({ kind: "subscript", input: spell(expr.input), index }));
    }
    case "masked": {
      const options = expr.keepSingularStruct ? [{ name: "singular", preferences: ["keep"] }] : [];
      return [() => ({ ...call("mask", [spell(expr.input), maskSyntax(expr.mask)]), options })];
    }
    case "subquery": {
      const { test, needles } = expr;
      const relation = nameSyntax(speller.subquery(expr.rel));
      return [
        (operand) => ({
          kind: "subquery",
          test,
          relation,
          needle: needles.length > 0 ? row(needles, operand) : undefined,
        }),
      ];
    }
    case "lambda_call":
      return [
        (operand) => ({ kind: "apply", lambda: spell(expr.lambda) as LambdaSyntax, args: expr.args.map(operand) }),
      ];
    case "context":
      return [() => call(expr.variable, [])];
  }
}

/** A lone struct goes in parentheses, or it would be taken for the row. */
function row(values: readonly Expr[], operand: Parameters<Form>[0]): Syntax {
  const items = values.map(operand);
  if (items.length !== 1) return { kind: "tuple", items };
  return items[0].kind === "tuple" ? { kind: "group", input: items[0] } : items[0];
}

function castSyntax({ input, type, onFailure }: Cast, speller: Speller): Syntax {
  const isImplied = input.type.nullable || onFailure === "null";
  const written = speller.type(isImplied ? withNullability(type, false) : type);
  return typed(onFailure === "null" ? "try_cast" : "cast", speller.spell(input), written);
}

function caseSyntax(expr: IfThen | Switch, operand: Parameters<Form>[0]): Syntax {
  const otherwise = operand(expr.otherwise);
  return {
    kind: "case",
    input: expr.kind === "switch" ? operand(expr.input) : undefined,
    branches: expr.branches.map(({ when, result }) => ({ when: operand(when), result: operand(result) })),
    otherwise: otherwise.kind === "constant" && otherwise.form === "null" ? undefined : otherwise,
  };
}

/** A field goes by its name, unless that would be read as another field or as a column. */
function memberOf({ input, index }: StructField, speller: Speller): string | number {
  const names = input.type.kind === "struct" ? input.type.fields.map(({ name }) => name) : [];
  const [name, struct] = [names[index], speller.spell(input)];
  if (!name || names.indexOf(name) !== index) return index;
  return struct.kind === "name" && speller.names.isQualified(struct.name, name) ? index : name;
}

function maskSyntax(mask: Mask): Syntax {
  if (mask.kind === "struct") {
    const fields = mask.fields.map(({ index, child }) =>
      child ? call("field", [numberSyntax(index), maskSyntax(child)]) : numberSyntax(index),
    );
    return call("fields", fields);
  }
  const child = mask.child ? [maskSyntax(mask.child)] : [];
  if (mask.kind === "list") return call("items", [...mask.items.map(selectionSyntax), ...child]);
  if (mask.keyPattern !== undefined)
    return call("entries", [call("pattern", [stringSyntax(mask.keyPattern)]), ...child]);
  return call("entries", mask.key === undefined ? child : [stringSyntax(mask.key), ...child]);
}

function selectionSyntax(selection: ListSelection): Syntax {
  if (selection.kind === "element") return numberSyntax(selection.offset);
  return call("slice", [selection.start, selection.end].map(numberSyntax));
}
