import type {
  Expression_Literal_List,
  Expression_Literal_Map,
  Expression_Literal_Struct,
  Expression_Literal_UserDefined,
} from "../../gen/proto/substrait/algebra_pb.ts";
import type { Expr, Literal } from "../../plan/expr.ts";
import { makeList, makeMap, makeStruct } from "../../plan/make-nested.ts";
import { isInteger } from "../../types/classes.ts";
import { formatType } from "../../types/format-type.ts";
import type { Structure, Value } from "../../types/value.ts";
import { readPayload } from "../annotations.ts";
import { unsignedValue } from "../dialects/arrow-types.ts";
import { missingField } from "../problems.ts";
import type { Reading } from "../reading.ts";
import { aliasedType, userType } from "../user-types.ts";
import { type Constant, invalidLiteral, readLiteral, readLiterals } from "./literal.ts";

export function readStructLiteral(message: Expression_Literal_Struct, path: string, reading: Reading): Constant {
  const { type, items } = makeStruct(readLiterals(message.fields, `${path}.fields`, reading));
  return [type, valuesOf(items, path)];
}

export function readListLiteral({ values }: Expression_Literal_List, path: string, reading: Reading): Constant {
  if (values.length === 0) throw invalidLiteral("a list of no values has no type: use empty_list", path);
  const { type, items } = makeList(readLiterals(values, `${path}.values`, reading));
  return [type, valuesOf(items, path)];
}

export function readMapLiteral({ keyValues }: Expression_Literal_Map, path: string, reading: Reading): Constant {
  if (keyValues.length === 0) throw invalidLiteral("a map of no entries has no type: use empty_map", path);
  const read = (part: "key" | "value"): Literal[] =>
    keyValues.map((entry, i) => readLiteral(entry[part], `${path}.key_values[${i}].${part}`, reading));
  const { type, items } = makeMap(read("key"), read("value"));
  const values = valuesOf(items, path);
  return [type, keyValues.map((_, i) => values.slice(2 * i, 2 * i + 2))];
}

/** Items that needed a cast to share one type are no longer literals. */
function valuesOf(items: readonly Expr[], path: string): Value[] {
  return items.map((item) => {
    if (item.kind === "literal") return item.value;
    throw invalidLiteral("the items of a literal differ in type", path);
  });
}

export function readUserLiteral(message: Expression_Literal_UserDefined, path: string, reading: Reading): Constant {
  const { typeAnchorType: anchor, typeParameters, val } = message;
  const type =
    anchor.case === "typeAliasReference"
      ? aliasedType(anchor.value, path, reading)
      : userType(anchor.value ?? 0, typeParameters, path, reading);
  if (val.case === undefined) throw missingField("the value of a literal", path);
  const value = val.case === "value" ? readPayload(val.value) : readStructure(val.value, `${path}.struct`, reading);
  if (type.kind === "user_defined" || type.kind === "unknown") return [type, value];
  const unsigned = isInteger(type) ? unsignedValue(value) : undefined;
  if (unsigned === undefined) throw invalidLiteral(`this is not a value of ${formatType(type)}`, path);
  return [type, unsigned];
}

function readStructure({ fields }: Expression_Literal_Struct, path: string, reading: Reading): Structure {
  return { fields: readLiterals(fields, `${path}.fields`, reading).map(({ type, value }) => ({ type, value })) };
}
