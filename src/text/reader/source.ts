import type { DelimitedText, ExtensionTable, FileFormat, FileItem, NamedTable, Source } from "../../plan/source.ts";
import { FILE_KINDS } from "../format/source.ts";
import type { Node } from "../yaml/node.ts";
import { optional, readAdvanced, readNames, readPayload } from "./annotations.ts";

export const DEFAULT_TEXT: DelimitedText = {
  kind: "text",
  delimiter: ",",
  quote: '"',
  escape: "",
  skipLines: 0n,
  maxLineSize: 0n,
};

export function readTarget(node: Node): NamedTable | ExtensionTable {
  const table = node.get("table");
  if (!table) return { kind: "extension", detail: optional(node.get("extension")?.get("detail"), readPayload) };
  const names = table.kind === "list" ? readNames(table) : table.text.split(".");
  if (names.length === 0) throw table.error("a table needs a name");
  return { kind: "table", names, extension: readAdvanced(node) };
}

export function readSource(node: Node): Source {
  const [files, iceberg] = [node.get("files"), node.get("iceberg")];
  if (files) return { kind: "files", items: files.items.map(readFile), extension: readAdvanced(node) };
  if (!iceberg) return readTarget(node);
  return {
    kind: "iceberg",
    metadataUri: iceberg.need("metadata").text,
    snapshotId: iceberg.get("snapshot_id")?.text,
    snapshotTimestamp: iceberg.get("snapshot_timestamp")?.bigint,
  };
}

function readFile(node: Node): FileItem {
  const kind = FILE_KINDS.find((key) => node.get(key)) ?? "path";
  return {
    kind,
    uri: node.need(kind).text,
    format: optional(node.get("format"), readFormat),
    partitionIndex: node.get("partition")?.bigint ?? 0n,
    start: node.get("start")?.bigint ?? 0n,
    length: node.get("length")?.bigint ?? 0n,
  };
}

function readFormat(node: Node): FileFormat {
  if (node.kind === "scalar") return { kind: node.choice<"parquet" | "arrow" | "orc" | "dwrf">() };
  const text = node.get("text");
  if (!text) return { kind: "extension", detail: readPayload(node.need("extension")) };
  return {
    kind: "text",
    delimiter: text.get("delimiter")?.text ?? DEFAULT_TEXT.delimiter,
    quote: text.get("quote")?.text ?? DEFAULT_TEXT.quote,
    escape: text.get("escape")?.text ?? DEFAULT_TEXT.escape,
    skipLines: text.get("skip_lines")?.bigint ?? DEFAULT_TEXT.skipLines,
    maxLineSize: text.get("max_line_size")?.bigint ?? DEFAULT_TEXT.maxLineSize,
    nullValue: text.get("null_value")?.text,
  };
}
