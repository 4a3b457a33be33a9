import { invalidPlan } from "../../errors.ts";
import type { Expr, Nested } from "../../plan/expr.ts";
import { columnRef, literal } from "../../plan/make-expr.ts";
import { listElement, makeList, makeMap, makeStruct, mapLookup, structField } from "../../plan/make-nested.ts";
import { conform } from "../../plan/unify.ts";
import { formatType } from "../../types/format-type.ts";
import { findName, suggestName } from "../../types/names.ts";
import { innerTypes } from "../../types/nested-names.ts";
import type { Type } from "../../types/type.ts";
import type { Member, Sequence, Subscript, Syntax } from "../syntax/syntax.ts";
import { bind, bindAll } from "./bind.ts";
import { adapt, adaptToCommon } from "./bind-choice.ts";
import type { Context } from "./context.ts";

/** `a.b` is the column b of the relation a if there is one, and else the field b of the column a. */
export function bindMember({ input, member }: Member, context: Context): Expr {
  const { scope } = context;
  if (input.kind === "name" && typeof member === "string") {
    const isQualified = scope.matches(member, input.name).length > 0 || scope.matches(input.name).length === 0;
    if (isQualified) return columnRef(scope.find(member, input.name).column);
  }
  const struct = bind(input, context);
  return structField(struct, typeof member === "number" ? member : fieldIndex(struct.type, member));
}

function fieldIndex(type: Type, name: string): number {
  const names = type.kind === "struct" ? type.fields.map((field) => field.name) : [];
  const index = findName(names, name);
  if (index >= 0) return index;
  const hint = names.some(Boolean) ? suggestName(name, names) : "A struct's fields can also be counted: s.0, s.1.";
  throw invalidPlan(`${formatType(type)} has no field ${JSON.stringify(name)}`, { hint });
}

export function bindSubscript(syntax: Subscript, context: Context): Expr {
  const input = bind(syntax.input, context);
  const { type } = input;
  const index = adapt(bind(syntax.index, context), type.kind === "map" ? type.key : undefined);
  if (index.kind !== "literal") throw invalidPlan("what stands in [...] must be a literal");
  const isOffset = syntax.index.kind === "constant" && index.type.kind === "i32" && type.kind !== "map";
  if (isOffset) return listElement(input, index.value as number);
  if (type.kind === "list") throw invalidPlan("a list takes an integer in [...]", { hint: "The first item is [0]." });
  return mapLookup(input, index);
}

/** `[a, b]` is a list and `(a, b)` a struct. Either is one literal if all its items are. */
export function bindSequence({ kind, items }: Sequence, context: Context): Expr {
  const built = bindConstructor(kind === "list" ? "list" : "struct", items, context);
  const values = built.items.flatMap((item) => (item.kind === "literal" ? [item.value] : []));
  return values.length === items.length ? literal(built.type, values) : built;
}

export type Constructor = "list" | "struct" | "map";

export function bindConstructor(kind: Constructor, args: readonly Syntax[], context: Context, declared?: Type): Nested {
  const items = bindAll(args, context);
  if (kind === "map" && items.length % 2 === 1) throw invalidPlan("map(...) takes a value after each key");
  const parts = declared?.kind === kind ? innerTypes(declared) : [];
  if (declared && (kind === "struct" ? parts.length === items.length : parts.length > 0)) {
    const conformed = items.map((item, i) => conform(adapt(item, parts[i % parts.length]), parts[i % parts.length]));
    return { kind: "nested", type: declared, items: conformed };
  }
  if (kind === "struct") return makeStruct(items);
  if (items.length === 0)
    throw invalidPlan(`an empty ${kind} needs a type`, { hint: "Write []::list<i32> or the like." });
  if (kind === "list") return makeList(adaptToCommon(items));
  const [keys, values] = [0, 1].map((side) => adaptToCommon(items.filter((_, i) => i % 2 === side)));
  return makeMap(keys, values);
}
