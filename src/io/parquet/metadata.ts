// The parts of parquet.thrift that we read or write.
import { binary, bool, type Decoded, i8, i32, i64, list, optional, required, struct, text } from "./thrift.ts";

export const MAGIC = "PAR1";
export const ARROW_SCHEMA_KEY = "ARROW:schema";

export const Physical = {
  Boolean: 0,
  Int32: 1,
  Int64: 2,
  Int96: 3,
  Float: 4,
  Double: 5,
  Bytes: 6,
  FixedBytes: 7,
} as const;
export const Repetition = { Required: 0, Optional: 1, Repeated: 2 } as const;
export const PageType = { Data: 0, Dictionary: 2, DataV2: 3 } as const;
export const Compression = { None: 0, Snappy: 1, Gzip: 2, Lzo: 3, Brotli: 4, Lz4: 5, Zstd: 6, Lz4Raw: 7 } as const;

export const Encoding = {
  Plain: 0,
  PlainDictionary: 2,
  Rle: 3,
  BitPacked: 4,
  DeltaBinaryPacked: 5,
  DeltaLengthBytes: 6,
  DeltaBytes: 7,
  RleDictionary: 8,
  ByteStreamSplit: 9,
  Alp: 10,
} as const;

/** The annotations that came before logical types. The integers run from 8 to 64 bits. */
export const Converted = {
  Utf8: 0,
  Map: 1,
  MapKeyValue: 2,
  List: 3,
  Enum: 4,
  Decimal: 5,
  Date: 6,
  TimeMillis: 7,
  TimeMicros: 8,
  TimestampMillis: 9,
  TimestampMicros: 10,
  Uint8: 11,
  Int8: 15,
  Json: 19,
  Interval: 21,
} as const;

const marker = struct({});

const temporal = struct({
  isUtc: required(1, bool),
  unit: required(2, struct({ millis: optional(1, marker), micros: optional(2, marker), nanos: optional(3, marker) })),
});

const logicalType = struct({
  string: optional(1, marker),
  map: optional(2, marker),
  list: optional(3, marker),
  enum: optional(4, marker),
  decimal: optional(5, struct({ scale: required(1, i32), precision: required(2, i32) })),
  date: optional(6, marker),
  time: optional(7, temporal),
  timestamp: optional(8, temporal),
  integer: optional(10, struct({ bitWidth: required(1, i8), isSigned: required(2, bool) })),
  null: optional(11, marker),
  json: optional(12, marker),
  uuid: optional(14, marker),
  float16: optional(15, marker),
});

const schemaElement = struct({
  physical: optional(1, i32),
  width: optional(2, i32),
  repetition: optional(3, i32),
  name: required(4, text),
  childCount: optional(5, i32),
  converted: optional(6, i32),
  scale: optional(7, i32),
  precision: optional(8, i32),
  fieldId: optional(9, i32),
  logical: optional(10, logicalType),
});

const statistics = struct({
  /** Old writers compared everything as signed. */
  signedMax: optional(1, binary),
  signedMin: optional(2, binary),
  nullCount: optional(3, i64),
  distinctCount: optional(4, i64),
  max: optional(5, binary),
  min: optional(6, binary),
  nanCount: optional(9, i64),
});

const chunkMetadata = struct({
  physical: required(1, i32),
  encodings: optional(2, list(i32)),
  path: optional(3, list(text)),
  compression: required(4, i32),
  valueCount: required(5, i64),
  uncompressedSize: optional(6, i64),
  compressedSize: required(7, i64),
  dataPageOffset: required(9, i64),
  dictionaryPageOffset: optional(11, i64),
  statistics: optional(12, statistics),
});

const columnChunk = struct({
  filePath: optional(1, text),
  fileOffset: optional(2, i64),
  metadata: optional(3, chunkMetadata),
  encryption: optional(8, marker),
});

const rowGroup = struct({
  chunks: required(1, list(columnChunk)),
  uncompressedSize: optional(2, i64),
  rowCount: required(3, i64),
});

export const fileMetadata = struct({
  version: optional(1, i32),
  schema: required(2, list(schemaElement)),
  rowCount: required(3, i64),
  rowGroups: required(4, list(rowGroup)),
  keyValues: optional(5, list(struct({ key: required(1, text), value: optional(2, text) }))),
  createdBy: optional(6, text),
  columnOrders: optional(7, list(struct({ byType: optional(1, marker), ieee754: optional(2, marker) }))),
});

export const pageHeader = struct({
  type: required(1, i32),
  uncompressedSize: required(2, i32),
  compressedSize: required(3, i32),
  data: optional(
    5,
    struct({
      valueCount: required(1, i32),
      encoding: required(2, i32),
      definitionEncoding: required(3, i32),
      repetitionEncoding: required(4, i32),
    }),
  ),
  dictionary: optional(7, struct({ valueCount: required(1, i32), encoding: required(2, i32) })),
  dataV2: optional(
    8,
    struct({
      valueCount: required(1, i32),
      encoding: required(4, i32),
      definitionSize: required(5, i32),
      repetitionSize: required(6, i32),
      isCompressed: optional(7, bool),
    }),
  ),
});

export type LogicalType = Decoded<typeof logicalType>;
export type SchemaElement = Decoded<typeof schemaElement>;
export type Statistics = Decoded<typeof statistics>;
export type ChunkMetadata = Decoded<typeof chunkMetadata>;
export type RowGroup = Decoded<typeof rowGroup>;
export type FileMetadata = Decoded<typeof fileMetadata>;
export type PageHeader = Decoded<typeof pageHeader>;
