import { invalidPlan, limitError, type SubstraitError } from "../errors.ts";
import { isText } from "../types/classes.ts";
import { formatType, sameType } from "../types/format-type.ts";
import { innerTypes } from "../types/nested-names.ts";
import { asNullable, type Field, type StructType, type Type, withNullability } from "../types/type.ts";
import type { Expr, ListElement, Literal, MapLookup, Masked, Nested, StructField } from "./expr.ts";
import { MAX_COLUMNS, MAX_DEPTH, tooDeep } from "./limits.ts";
import type { Mask } from "./mask.ts";
import { unify } from "./unify.ts";

export function makeStruct(items: readonly Expr[], names: readonly string[] = []): Nested {
  const fields = items.map((item, i) => ({ name: names[i] ?? "", type: item.type }));
  return nested({ kind: "struct", fields, nullable: false }, items);
}

export function makeList(items: readonly Expr[]): Nested {
  const { type, exprs } = unify(items, "the items of a list");
  return nested({ kind: "list", element: type, nullable: false }, exprs);
}

export function makeMap(keys: readonly Expr[], values: readonly Expr[]): Nested {
  const key = unify(keys, "the keys of a map");
  const value = unify(values, "the values of a map");
  const items = key.exprs.flatMap((expr, i) => [expr, value.exprs[i]]);
  return nested({ kind: "map", key: key.type, value: value.type, nullable: false }, items);
}

/** A chain of projections can double a type at every step, so each new one is measured. */
function nested(type: Type, items: readonly Expr[]): Nested {
  let parts = 0;
  for (let level = [type], depth = 0; level.length > 0; level = level.flatMap(innerTypes), depth++) {
    parts += level.length;
    if (depth > MAX_DEPTH) throw tooDeep();
    if (parts > MAX_COLUMNS) throw limitError(`a type has more than ${MAX_COLUMNS} parts`, { hint: "Use a list." });
  }
  return { kind: "nested", type, items };
}

export function structField(input: Expr, index: number): StructField {
  const { type } = input;
  if (type.kind === "unknown") return { kind: "struct_field", input, index, type };
  if (type.kind !== "struct") throw notA("struct", type);
  const field = fieldAt(type, index).type;
  return { kind: "struct_field", input, index, type: withNullability(field, field.nullable || type.nullable) };
}

export function listElement(input: Expr, offset: number): ListElement {
  const { type } = input;
  if (type.kind !== "list" && type.kind !== "unknown") throw notA("list", type);
  return { kind: "list_element", input, offset, type: asNullable(type.kind === "list" ? type.element : type) };
}

export function mapLookup(input: Expr, key: Literal): MapLookup {
  const { type } = input;
  if (type.kind === "unknown") return { kind: "map_lookup", input, key, type };
  if (type.kind !== "map") throw notA("map", type);
  if (!sameType(type.key, key.type) && !(isText(type.key) && isText(key.type))) {
    throw invalidPlan(`a key of type ${formatType(key.type)} cannot be found in a ${formatType(type)}`, {
      hint: `Write the key as a ${formatType(type.key)}.`,
    });
  }
  return { kind: "map_lookup", input, key, type: asNullable(type.value) };
}

export function masked(input: Expr, mask: Mask, keepSingularStruct: boolean): Masked {
  return { kind: "masked", input, mask, keepSingularStruct, type: maskType(input.type, mask, keepSingularStruct) };
}

function maskType(type: Type, mask: Mask | undefined, keepSingular: boolean): Type {
  if (!mask || type.kind === "unknown") return type;
  if (mask.kind === "list" && type.kind === "list") {
    return { ...type, element: maskType(type.element, mask.child, keepSingular) };
  }
  if (mask.kind === "map" && type.kind === "map")
    return { ...type, value: maskType(type.value, mask.child, keepSingular) };
  if (mask.kind !== "struct" || type.kind !== "struct") throw notA(mask.kind, type);
  const fields = mask.fields.map(({ index, child }) => {
    const field = fieldAt(type, index);
    return { ...field, type: maskType(field.type, child, keepSingular) };
  });
  if (fields.length !== 1 || keepSingular) return { ...type, fields };
  return withNullability(fields[0].type, fields[0].type.nullable || type.nullable);
}

function fieldAt(type: StructType, index: number): Field {
  const field = type.fields[index];
  if (field) return field;
  throw invalidPlan(`field ${index} is out of range: ${formatType(type)} has ${type.fields.length}`, {
    hint: "Fields count from 0.",
  });
}

function notA(kind: string, type: Type): SubstraitError {
  return invalidPlan(`expected a ${kind}, not ${formatType(type)}`, { hint: "Check which column is referred to." });
}
