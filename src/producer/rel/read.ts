import type { Any } from "@bufbuild/protobuf/wkt";
import type * as pb from "../../gen/proto/substrait/algebra_pb.ts";
import type { AdvancedExtension } from "../../gen/proto/substrait/extensions/extensions_pb.ts";
import type { Expr, Literal } from "../../plan/expr.ts";
import type { Read, Values } from "../../plan/rel.ts";
import type { ExtensionTable, FileFormat, FileItem, IcebergTable, NamedTable, Source } from "../../plan/source.ts";
import { writeExtension } from "../annotations.ts";
import type { Context } from "../context.ts";
import { writeExpr, writeExprs } from "../expr/expression.ts";
import { writeLiteralStruct } from "../expr/literal.ts";
import { has } from "../target.ts";
import { writeSchema } from "../type.ts";
import type { Wire } from "../wire.ts";
import type { Parts } from "./relation.ts";

const PATH_FIELDS = { path: "uriPath", glob: "uriPathGlob", file: "uriFile", folder: "uriFolder" } as const;

type File = Wire<pb.ReadRel_LocalFiles_FileOrFiles>;

/** Filters and projections stay relations of their own, since some readers drop or refuse those of a read. */
export function writeRead(rel: Read, { annotated, context }: Parts): Wire<pb.ReadRel> {
  return {
    ...annotated,
    baseSchema: writeSchema(rel.schema, context),
    bestEffortFilter: rel.bestEffortFilter && writeExpr(rel.bestEffortFilter, context),
    readType: writeSource(rel.source, context),
  };
}

export function writeValues({ columns, rows }: Values, { annotated, context }: Parts): Wire<pb.ReadRel> {
  const baseSchema = writeSchema(columns, context);
  const value =
    !has(context.target, "ReadRel.VirtualTable.expressions") && rows.every(isLiteralRow)
      ? { values: rows.map((row) => writeLiteralStruct(row, context)) }
      : { expressions: rows.map((row) => ({ fields: writeExprs(row, context) })) };
  return { ...annotated, baseSchema, readType: { case: "virtualTable", value } };
}

function isLiteralRow(row: readonly Expr[]): row is readonly Literal[] {
  return row.every((expr) => expr.kind === "literal");
}

function writeSource(source: Source, context: Context): Wire<pb.ReadRel>["readType"] {
  switch (source.kind) {
    case "table":
      return { case: "namedTable", value: writeNamedTable(source, context) };
    case "extension":
      return { case: "extensionTable", value: writeExtensionTable(source, context) };
    case "iceberg":
      return { case: "icebergTable", value: { tableType: { case: "direct", value: writeIceberg(source) } } };
    case "files": {
      const items = source.items.map((item) => writeFile(item, context));
      return { case: "localFiles", value: { items, advancedExtension: writeExtension(source.extension, context) } };
    }
  }
}

export function writeNamedTable(
  { names, extension }: NamedTable,
  context: Context,
): { names: string[]; advancedExtension?: Wire<AdvancedExtension> } {
  return { names: [...names], advancedExtension: writeExtension(extension, context) };
}

export function writeExtensionTable({ detail }: ExtensionTable, context: Context): { detail?: Wire<Any> } {
  return { detail: detail && context.writePayload(detail) };
}

function writeIceberg(table: IcebergTable): Wire<pb.ReadRel_IcebergTable_MetadataFileRead> {
  const { metadataUri, snapshotId, snapshotTimestamp } = table;
  if (snapshotId !== undefined) return { metadataUri, snapshot: { case: "snapshotId", value: snapshotId } };
  if (snapshotTimestamp === undefined) return { metadataUri };
  return { metadataUri, snapshot: { case: "snapshotTimestamp", value: snapshotTimestamp } };
}

function writeFile({ kind, uri, format, partitionIndex, start, length }: FileItem, context: Context): File {
  const fileFormat = format && writeFormat(format, context);
  return { pathType: { case: PATH_FIELDS[kind], value: uri }, partitionIndex, start, length, fileFormat };
}

function writeFormat(format: FileFormat, context: Context): File["fileFormat"] {
  if (format.kind === "extension") return { case: "extension", value: context.writePayload(format.detail) };
  if (format.kind !== "text") return { case: format.kind, value: {} };
  const value = {
    fieldDelimiter: format.delimiter,
    maxLineSize: format.maxLineSize,
    quote: format.quote,
    headerLinesToSkip: format.skipLines,
    escape: format.escape,
    valueTreatedAsNull: format.nullValue,
  };
  return { case: "text", value };
}
