import type { Expression_Nested } from "../../gen/proto/substrait/algebra_pb.ts";
import type { Expr, Nested } from "../../plan/expr.ts";
import { makeList, makeMap, makeStruct } from "../../plan/make-nested.ts";
import { withNullability } from "../../types/type.ts";
import { noteMixedTypes } from "../dialects/implicit-casts.ts";
import { missingField } from "../problems.ts";
import type { Scope } from "../scope.ts";
import { withVariation } from "../types.ts";
import { readExpr, readExprs } from "./read-expr.ts";

export function readNested(message: Expression_Nested, path: string, scope: Scope): Expr {
  const nested = readItems(message, path, scope);
  const type = withNullability(nested.type, message.nullable);
  return { ...nested, type: withVariation(type, message.typeVariationReference, type.kind, path, scope.reading), path };
}

function readItems({ nestedType: nested }: Expression_Nested, path: string, scope: Scope): Nested {
  const alike = (items: readonly Expr[]): readonly Expr[] => {
    if (items.length === 0) throw missingField("an item, which would give the type,", path);
    noteMixedTypes(items, "the items", path, scope.reading);
    return items;
  };
  switch (nested.case) {
    case "struct":
      return makeStruct(readExprs(nested.value.fields, `${path}.struct.fields`, scope));
    case "list":
      return makeList(alike(readExprs(nested.value.values, `${path}.list.values`, scope)));
    case "map": {
      const read = (part: "key" | "value"): readonly Expr[] =>
        alike(
          nested.value.keyValues.map((entry, i) =>
            readExpr(entry[part], `${path}.map.key_values[${i}].${part}`, scope),
          ),
        );
      return makeMap(read("key"), read("value"));
    }
    case undefined:
      throw missingField("the struct, list or map", path);
  }
}
