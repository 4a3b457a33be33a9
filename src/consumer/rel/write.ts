import type { DdlRel, UpdateRel, WriteRel } from "../../gen/proto/substrait/algebra_pb.ts";
import type { NamedStruct } from "../../gen/proto/substrait/type_pb.ts";
import { freshColumn } from "../../plan/column.ts";
import { makeRel } from "../../plan/make-rel.ts";
import { conformColumns } from "../../plan/make-set.ts";
import type { Rel } from "../../plan/rel.ts";
import type { ExtensionTable, NamedTable } from "../../plan/source.ts";
import type { Field } from "../../types/type.ts";
import { assign, checkAssignment } from "../dialects/implicit-casts.ts";
import { reportOutOfRange } from "../expr/field-reference.ts";
import { readLiterals } from "../expr/literal.ts";
import { readCondition, readExpr } from "../expr/read-expr.ts";
import { readSchema } from "../names.ts";
import { Fault, missingField, required } from "../problems.ts";
import { enumName, specifiedName } from "../wire/enums.ts";
import { readInput, type Site, scopeOf } from "./site.ts";
import { readExtensionTable, readNamedTable } from "./source.ts";

const IF_EXISTS = {
  unspecified: undefined,
  append_if_exists: "append",
  replace_if_exists: "replace",
  ignore_if_exists: "ignore",
  error_if_exists: "error",
} as const;

export function readWrite(message: WriteRel, site: Site): Rel {
  const { path } = site;
  const input = readInput(message.input, "input", site);
  const schema = readTableSchema(message.tableSchema, site);
  return makeRel({
    kind: "write",
    ...site.annotations,
    input: fitToSchema(input, schema, site),
    table: readTarget(message.writeType, path),
    schema,
    operation: specifiedName("WriteRel.WriteOp", message.op, `${path}.op`),
    ifExists: IF_EXISTS[enumName("WriteRel.CreateMode", message.createMode, `${path}.create_mode`)],
    returnsRows: enumName("WriteRel.OutputMode", message.output, `${path}.output`) === "modified_records",
  });
}

function fitToSchema(input: Rel, schema: readonly Field[], { path, reading }: Site): Rel {
  const { columns } = input;
  if (reading.widths.areLost(columns)) return input;
  if (columns.length !== schema.length) {
    reading.widths.suspect(columns, schema.length - columns.length);
    const reason = `${columns.length} columns are written to a table of ${schema.length}`;
    throw new Fault("invalid_relation", reason, `${path}.input`, "Give every column of the table, in its order.");
  }
  for (const [i, column] of columns.entries()) checkAssignment(column.type, schema[i].type, `${path}.input`, reading);
  return conformColumns(
    input,
    schema.map((field) => field.type),
  );
}

export function readUpdate(message: UpdateRel, site: Site): Rel {
  const { path, reading } = site;
  const schema = readTableSchema(message.tableSchema, site).map(freshColumn);
  const scope = scopeOf(site, schema);
  const assignments = message.transformations.flatMap(({ transformation, columnTarget }, i) => {
    const at = `${path}.transformations[${i}]`;
    const expr = readExpr(transformation, `${at}.transformation`, scope);
    const column = schema[columnTarget];
    if (column) return { column, expr: assign(expr, column.type, at, reading) };
    reportOutOfRange(schema, columnTarget, schema.length, `${at}.column_target`, reading);
    return [];
  });
  const condition = message.condition && readCondition(message.condition, `${path}.condition`, scope);
  const table = readNamedTable(required(message.updateType.value, "the table", path), `${path}.named_table`);
  return makeRel({ kind: "update", ...site.annotations, table, schema, condition, assignments });
}

export function readDdl(message: DdlRel, site: Site): Rel {
  const { path, reading } = site;
  const { tableSchema, tableDefaults, viewDefinition } = message;
  const operation = specifiedName("DdlRel.DdlOp", message.op, `${path}.op`);
  return makeRel({
    kind: "ddl",
    ...site.annotations,
    table: readTarget(message.writeType, path),
    object: specifiedName("DdlRel.DdlObject", message.object, `${path}.object`),
    operation: operation === "drop_if_exist" ? "drop_if_exists" : operation,
    schema: tableSchema && readTableSchema(tableSchema, site),
    defaults: tableDefaults && readLiterals(tableDefaults.fields, `${path}.table_defaults.fields`, reading),
    view: viewDefinition && readInput(viewDefinition, "view_definition", site),
  });
}

function readTableSchema(message: NamedStruct | undefined, site: Site): Field[] {
  const path = `${site.path}.table_schema`;
  return readSchema(required(message, "the table's schema", path), path, site.reading);
}

function readTarget({ value }: WriteRel["writeType"] | DdlRel["writeType"], path: string): NamedTable | ExtensionTable {
  if (!value) throw missingField("the table", path);
  return "names" in value ? readNamedTable(value, path) : readExtensionTable(value);
}
