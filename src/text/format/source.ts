import { choice, described, either, list, named, record, type Shape } from "../yaml/shape.ts";
import { ADVANCED, I64, oneOrMany, PAYLOAD, TEXT, U64 } from "./common.ts";

export const FILE_KINDS = ["path", "glob", "file", "folder"] as const;

export const TABLE_NAME = described("A name, whose dots set off its parts, or a list of parts.", oneOrMany(TEXT));

const DELIMITED_TEXT = record({
  delimiter: TEXT,
  quote: TEXT,
  escape: TEXT,
  skip_lines: U64,
  max_line_size: U64,
  null_value: TEXT,
});

const FILE_FORMAT = either({
  scalar: choice("parquet", "arrow", "orc", "dwrf"),
  map: record({ text: DELIMITED_TEXT, extension: PAYLOAD }, { oneOf: ["text", "extension"] }),
});

const FILE = named("file", () =>
  record(
    { path: TEXT, glob: TEXT, file: TEXT, folder: TEXT, format: FILE_FORMAT, partition: U64, start: U64, length: U64 },
    { oneOf: FILE_KINDS },
  ),
);

/** Where rows may be written. */
export const TARGET_FIELDS: Readonly<Record<string, Shape>> = {
  table: TABLE_NAME,
  extension: record({ detail: PAYLOAD }),
  advanced: ADVANCED,
};

/** Where rows may be read. */
export const SOURCE_FIELDS: Readonly<Record<string, Shape>> = {
  table: TABLE_NAME,
  files: list(FILE),
  iceberg: record(
    { metadata: TEXT, snapshot_id: TEXT, snapshot_timestamp: I64 },
    { required: ["metadata"], exclusive: ["snapshot_id", "snapshot_timestamp"] },
  ),
  ...TARGET_FIELDS,
};
