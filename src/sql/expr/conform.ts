// The borders of a query, where values have the types and field names of a table or of the result.
import { dataError, unsupported } from "../../errors.ts";
import { isNumeric, isText, isTimestamp } from "../../types/classes.ts";
import { canWiden } from "../../types/coercion.ts";
import { sameType } from "../../types/format-type.ts";
import { findName, uniqueNames } from "../../types/names.ts";
import { innerTypes } from "../../types/nested-names.ts";
import type { Field, StructType, Type } from "../../types/type.ts";
import { isNull, NULL, Sql, test, when } from "../fragment.ts";
import type { Scope } from "../scope.ts";
import { cast, DOUBLE, describeType, fieldName, INSTANT, typeName } from "../types.ts";
import { castSql } from "./cast.ts";
import { fail } from "./fail.ts";

/** A table's column as a value of the plan's type. As in the local engine, a value that this would change is an error. */
export function conformed(sql: Sql, { name, type: from }: Field, to: Type, scope: Scope): Sql {
  const { dialect } = scope;
  typeName(to, dialect);
  if (sameType(from, to) && !hasStruct(to)) return sql;
  if (from.kind === "struct" && to.kind === "struct") {
    const parts = storedParts(from, to, name);
    return struct(
      sql,
      parts.map((part, i) => [fieldName(i), conformed(field(sql, part.name, scope), part, to.fields[i].type, scope)]),
      scope,
    );
  }
  if (from.kind === "list" && to.kind === "list")
    return eachItem(sql, (item) => conformed(item, { name, type: from.element }, to.element, scope), scope);
  if (isText(from) && isText(to)) return sql;
  if (hasStruct(to)) throw unsupported(`reading the column ${JSON.stringify(name)} as ${describeType(to)}`);
  const converted = castSql({ sql, type: from }, to, dialect);
  const changes = changeTest(sql, from, converted, to, scope);
  const failure = fail(`column ${JSON.stringify(name)} has a value that ${describeType(to)} cannot hold`, dialect);
  return changes ? when(changes, failure, converted) : converted;
}

function changeTest(sql: Sql, from: Type, converted: Sql, to: Type, { dialect }: Scope): Sql | undefined {
  if (canWiden(from, to) && !to.kind.startsWith("fp")) return undefined;
  if (isText(from)) {
    const exact =
      isNumeric(to) && !to.kind.startsWith("fp") ? DOUBLE : to.kind === "date" || isTimestamp(to) ? INSTANT : undefined;
    return exact && test(cast(converted, exact, dialect), "<>", cast(sql, exact, dialect));
  }
  return isText(to) ? undefined : test(castSql({ sql: converted, type: to }, from, dialect), "<>", sql);
}

function storedParts(from: StructType, to: StructType, column: string): Field[] {
  const names = from.fields.map(({ name }) => name);
  const byPosition = names.length === to.fields.length && to.fields.every(({ name }, i) => !name || name === names[i]);
  return to.fields.map(({ name }, i) => {
    const part = from.fields[byPosition ? i : findName(names, name)];
    if (part) return part;
    throw dataError(`column ${JSON.stringify(column)} has no field ${JSON.stringify(name)}`);
  });
}

/** A value of the result, with the names that its type gives to the fields of structs. */
export function withFieldNames(sql: Sql, type: Type, scope: Scope): Sql {
  if (!hasStruct(type)) return sql;
  if (type.kind === "list") return eachItem(sql, (item) => withFieldNames(item, type.element, scope), scope);
  if (type.kind !== "struct") throw unsupported(`a result of type ${describeType(type)}`);
  const names = uniqueNames(type.fields.map(({ name }, i) => name || `f${i}`));
  return struct(
    sql,
    type.fields.map((part, i) => [names[i], withFieldNames(field(sql, fieldName(i), scope), part.type, scope)]),
    scope,
  );
}

export function hasStruct(type: Type): boolean {
  return type.kind === "struct" || innerTypes(type).some(hasStruct);
}

export function field(sql: Sql, name: string, { dialect }: Scope): Sql {
  return new Sql(`(${sql.text}).${dialect.identifier(name)}`);
}

function struct(original: Sql, fields: readonly (readonly [string, Sql])[], { dialect }: Scope): Sql {
  return when(isNull(original), NULL, dialect.nested.struct(fields));
}

function eachItem(list: Sql, convert: (item: Sql) => Sql, { query, dialect }: Scope): Sql {
  const item = new Sql(query.alias("item"));
  return dialect.nested.transform(list, dialect.nested.lambda(item.text, convert(item)));
}
