// Arrow's types and arrays as plain shapes. The objects of any copy of apache-arrow fit them, and so do those of our
// IPC reader, so nothing here needs the library loaded.

/** The numbers of the format's `Type` union, which apache-arrow uses as `typeId`. */
export const TypeId = {
  Dictionary: -1,
  Null: 1,
  Int: 2,
  Float: 3,
  Binary: 4,
  Utf8: 5,
  Bool: 6,
  Decimal: 7,
  Date: 8,
  Time: 9,
  Timestamp: 10,
  Interval: 11,
  List: 12,
  Struct: 13,
  Union: 14,
  FixedSizeBinary: 15,
  FixedSizeList: 16,
  Map: 17,
  Duration: 18,
  LargeBinary: 19,
  LargeUtf8: 20,
  LargeList: 21,
  RunEndEncoded: 22,
  BinaryView: 23,
  Utf8View: 24,
  ListView: 25,
  LargeListView: 26,
} as const;

export const FloatPrecision = { Half: 0, Single: 1, Double: 2 } as const;
export const DateUnit = { Day: 0, Millisecond: 1 } as const;
export const IntervalUnit = { YearMonth: 0, DayTime: 1, MonthDayNano: 2 } as const;
/** Time units count from 0 for seconds, and each has this many more fractional digits than the last. */
export const DIGITS_PER_UNIT = 3;

export const EXTENSION_NAME = "ARROW:extension:name";
export const EXTENSION_METADATA = "ARROW:extension:metadata";
export const UUID_EXTENSION = "arrow.uuid";

/** Each type has only the parameters that the format gives it. */
export interface ArrowType {
  readonly typeId: number;
  readonly bitWidth?: number;
  readonly isSigned?: boolean;
  readonly precision?: number;
  readonly scale?: number;
  readonly unit?: number;
  readonly timezone?: string | null;
  readonly byteWidth?: number;
  readonly listSize?: number;
  readonly mode?: number;
  readonly children?: readonly ArrowField[] | null;
  /** A dictionary's identity, the type of its codes and the type of its entries. */
  readonly id?: number;
  readonly indices?: ArrowType;
  readonly dictionary?: ArrowType;
}

export interface ArrowField {
  readonly name: string;
  readonly type: ArrowType;
  readonly nullable: boolean;
  readonly metadata?: ReadonlyMap<string, string>;
}

export interface ArrowSchema {
  readonly fields: readonly ArrowField[];
  readonly metadata?: ReadonlyMap<string, string>;
}

export interface ArrowData {
  readonly type: ArrowType;
  readonly length: number;
  /** Where the rows start in the bitmaps. All other buffers are already cut to start at the first row. */
  readonly offset: number;
  readonly nullCount: number;
  readonly nullBitmap?: Uint8Array;
  readonly values?: ArrayBufferView;
  readonly valueOffsets?: ArrayBufferView;
  /** The lengths of a list view's rows. */
  readonly valueSizes?: ArrayBufferView;
  readonly variadicBuffers?: readonly Uint8Array[];
  readonly children: readonly ArrowData[];
  readonly dictionary?: ArrowDictionary;
}

export interface ArrowDictionary {
  readonly data: readonly ArrowData[];
}

export interface ArrowBatch {
  readonly data: Pick<ArrowData, "length" | "children">;
}

export function childFields(type: ArrowType): readonly ArrowField[] {
  return type.children ?? [];
}
