import type { Any } from "@bufbuild/protobuf/wkt";
import type {
  ReadRel,
  ReadRel_IcebergTable,
  ReadRel_LocalFiles_FileOrFiles,
} from "../../gen/proto/substrait/algebra_pb.ts";
import type { AdvancedExtension } from "../../gen/proto/substrait/extensions/extensions_pb.ts";
import type { ExtensionTable, FileFormat, FileItem, NamedTable, Source } from "../../plan/source.ts";
import { readExtension, readPayload } from "../annotations.ts";
import { missingField, required } from "../problems.ts";
import { enumName } from "../wire/enums.ts";

type SourceMessage = Exclude<ReadRel["readType"], { case: undefined | "virtualTable" }>;

const PATH_KINDS = { uriPath: "path", uriPathGlob: "glob", uriFile: "file", uriFolder: "folder" } as const;

/** A plan is read again once its data is known, and its sources must then be the objects that were asked about. */
const sources = new WeakMap<SourceMessage, Source>();

export function readSource(message: SourceMessage, path: string): Source {
  const source = sources.get(message) ?? readKindOfSource(message, path);
  sources.set(message, source);
  return source;
}

function readKindOfSource(message: SourceMessage, path: string): Source {
  switch (message.case) {
    case "namedTable":
      return readNamedTable(message.value, `${path}.named_table`);
    case "extensionTable":
      return readExtensionTable(message.value);
    case "icebergTable":
      return readIceberg(message.value, `${path}.iceberg_table`);
    case "localFiles": {
      const items = message.value.items.map((item, i) => readFileItem(item, `${path}.local_files.items[${i}]`));
      return { kind: "files", items, extension: readExtension(message.value.advancedExtension) };
    }
  }
}

export function readNamedTable(
  { names, advancedExtension }: { names: readonly string[]; advancedExtension?: AdvancedExtension },
  path: string,
): NamedTable {
  if (names.length === 0) throw missingField("the table's name", path);
  return { kind: "table", names, extension: readExtension(advancedExtension) };
}

export function readExtensionTable({ detail }: { detail?: Any }): ExtensionTable {
  return { kind: "extension", detail: detail && readPayload(detail) };
}

function readIceberg({ tableType }: ReadRel_IcebergTable, path: string): Source {
  const { metadataUri, snapshot } = required(tableType.value, "the table's metadata file", path);
  return {
    kind: "iceberg",
    metadataUri,
    snapshotId: snapshot.case === "snapshotId" ? snapshot.value : undefined,
    snapshotTimestamp: snapshot.case === "snapshotTimestamp" ? snapshot.value : undefined,
  };
}

function readFileItem(item: ReadRel_LocalFiles_FileOrFiles, path: string): FileItem {
  const { pathType, partitionIndex, start, length } = item;
  if (pathType.case === undefined) throw missingField("the URI", path);
  return {
    kind: PATH_KINDS[pathType.case],
    uri: pathType.value,
    format: readFormat(item, path),
    partitionIndex,
    start,
    length,
  };
}

function readFormat(
  { fileFormat: options, format }: ReadRel_LocalFiles_FileOrFiles,
  path: string,
): FileFormat | undefined {
  switch (options.case) {
    case undefined:
      return enumName("ReadRel.LocalFiles.FileOrFiles.FileFormat", format, path) === "parquet"
        ? { kind: "parquet" }
        : undefined;
    case "extension":
      return { kind: "extension", detail: readPayload(options.value) };
    case "text": {
      const text = options.value;
      return {
        kind: "text",
        delimiter: text.fieldDelimiter,
        quote: text.quote,
        escape: text.escape,
        skipLines: text.headerLinesToSkip,
        maxLineSize: text.maxLineSize,
        nullValue: text.valueTreatedAsNull,
      };
    }
    default:
      return { kind: options.case };
  }
}
