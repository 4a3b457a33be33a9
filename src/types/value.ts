import type { Type } from "./type.ts";

/** A protobuf `Any`, carried without being understood. */
export interface Payload {
  readonly typeUrl: string;
  readonly bytes: Uint8Array;
  /** The JSON of a payload whose bytes cannot be had without its schema. `bytes` is then empty. */
  readonly json?: string;
}

/**
 * One value, exactly. Its type says how to read it:
 *
 * | Type | Value |
 * |---|---|
 * | integers up to 32 bits, fp32, fp64 | `number` |
 * | date, interval_year | `number` of days since 1970, or of months |
 * | i64, u64 | `bigint` |
 * | decimal | `bigint`, unscaled |
 * | times, timestamps, interval_day | `bigint` of ticks |
 * | interval_compound | `[months, days, ticks]` |
 * | string, varchar, fixedchar | `string` |
 * | binary, fixedbinary, uuid | `Uint8Array` |
 * | struct, list | array |
 * | map | array of `[key, value]` |
 * | user-defined | `Payload`, or the typed values of its structure |
 */
export type Value = null | boolean | number | bigint | string | Uint8Array | readonly Value[] | Payload | Structure;

/** The value of a user-defined type, spelt out as the fields of its declared structure. */
export interface Structure {
  readonly fields: readonly { readonly type: Type; readonly value: Value }[];
}
