import type { DelimitedText, FileFormat, FileItem, NamedTable, Source } from "../../plan/source.ts";
import { DEFAULT_TEXT } from "../reader/source.ts";
import type { Data, Fields } from "../yaml/data.ts";
import { advancedData, payloadData } from "./annotations.ts";

/** The parts of a name with dots between them, unless a part has one of its own. */
export function dottedName({ names }: NamedTable): string | undefined {
  return names.some((name) => name.includes(".")) ? undefined : names.join(".");
}

export function sourceData(source: Source): Fields {
  switch (source.kind) {
    case "table":
      return { table: dottedName(source) ?? source.names, advanced: advancedData(source.extension) };
    case "files":
      return { files: source.items.map(fileData), advanced: advancedData(source.extension) };
    case "extension":
      return { extension: { detail: source.detail && payloadData(source.detail) } };
    case "iceberg": {
      const { metadataUri, snapshotId, snapshotTimestamp } = source;
      return { iceberg: { metadata: metadataUri, snapshot_id: snapshotId, snapshot_timestamp: snapshotTimestamp } };
    }
  }
}

function fileData({ kind, uri, format, partitionIndex, start, length }: FileItem): Fields {
  return {
    [kind]: uri,
    format: format && formatData(format),
    partition: partitionIndex || undefined,
    start: start || undefined,
    length: length || undefined,
  };
}

function formatData(format: FileFormat): Data {
  if (format.kind === "extension") return { extension: payloadData(format.detail) };
  if (format.kind !== "text") return format.kind;
  const unlessDefault = (key: keyof DelimitedText): Data | undefined =>
    format[key] === DEFAULT_TEXT[key] ? undefined : format[key];
  return {
    text: {
      delimiter: unlessDefault("delimiter"),
      quote: unlessDefault("quote"),
      escape: unlessDefault("escape"),
      skip_lines: unlessDefault("skipLines"),
      max_line_size: unlessDefault("maxLineSize"),
      null_value: format.nullValue,
    },
  };
}
