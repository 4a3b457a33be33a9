import * as pb from "../../gen/proto/substrait/algebra_pb.ts";
import type { Ddl, Rel, Update, Write } from "../../plan/rel.ts";
import type { Annotated } from "../annotations.ts";
import { writeExpr } from "../expr/expression.ts";
import { writeLiteralStruct } from "../expr/literal.ts";
import { writeSchema } from "../type.ts";
import { upper, type Wire } from "../wire.ts";
import { writeExtensionTable, writeNamedTable } from "./read.ts";
import type { Parts } from "./relation.ts";

/** These relations came by their `common` late, so it is left out where it would say nothing. */
function sparing({ hint, commonExtension }: Rel, annotated: Annotated): Partial<Annotated> {
  return hint || commonExtension ? annotated : { ...annotated, common: undefined };
}

export function writeWrite(rel: Write, { annotated, inputs, context }: Parts): Wire<pb.WriteRel> {
  return {
    ...sparing(rel, annotated),
    input: inputs[0],
    writeType:
      rel.table.kind === "table"
        ? { case: "namedTable", value: writeNamedTable(rel.table, context) }
        : { case: "extensionTable", value: writeExtensionTable(rel.table, context) },
    tableSchema: writeSchema(rel.schema, context),
    op: pb.WriteRel_WriteOp[upper(rel.operation)],
    createMode: rel.ifExists && pb.WriteRel_CreateMode[`${upper(rel.ifExists)}_IF_EXISTS`],
    output: pb.WriteRel_OutputMode[rel.returnsRows ? "MODIFIED_RECORDS" : "NO_OUTPUT"],
  };
}

export function writeUpdate(rel: Update, { annotated, context }: Parts): Wire<pb.UpdateRel> {
  return {
    ...sparing(rel, annotated),
    updateType: { case: "namedTable", value: writeNamedTable(rel.table, context) },
    tableSchema: writeSchema(rel.schema, context),
    condition: rel.condition && writeExpr(rel.condition, context),
    transformations: rel.assignments.map(({ column, expr }) => ({
      columnTarget: rel.schema.findIndex(({ id }) => id === column.id),
      transformation: writeExpr(expr, context),
    })),
  };
}

export function writeDdl(rel: Ddl, { annotated, inputs, context }: Parts): Wire<pb.DdlRel> {
  return {
    ...sparing(rel, annotated),
    writeType:
      rel.table.kind === "table"
        ? { case: "namedObject", value: writeNamedTable(rel.table, context) }
        : { case: "extensionObject", value: writeExtensionTable(rel.table, context) },
    object: pb.DdlRel_DdlObject[upper(rel.object)],
    op: pb.DdlRel_DdlOp[rel.operation === "drop_if_exists" ? "DROP_IF_EXIST" : upper(rel.operation)],
    tableSchema: rel.schema && writeSchema(rel.schema, context),
    tableDefaults: rel.defaults && writeLiteralStruct(rel.defaults, context),
    viewDefinition: inputs.at(0),
  };
}
