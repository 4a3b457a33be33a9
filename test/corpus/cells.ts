import { isFloat, isInteger, itemTypeOf } from "../../src/types/classes.ts";
import type { Type } from "../../src/types/type.ts";
import type { Value } from "../../src/types/value.ts";

/** An integer or a decimal: `unscaled` times 10^-scale. */
export interface Exact {
  readonly unscaled: bigint;
  readonly scale: number;
}

/** A value as the answers spell it. A `number` is a float. */
export type Cell = null | boolean | string | number | Exact | readonly Cell[];

const NANOS_PER_SECOND = 10n ** 9n;
const NANOS_PER_DAY = 86_400n * NANOS_PER_SECOND;

export function cellOf(value: Value, type: Type): Cell {
  if (value === null) return null;
  if (isInteger(type)) return { unscaled: BigInt(value as number), scale: 0 };
  if (isFloat(type)) return Number.isFinite(value) ? (value as number) : `${value}`.toLowerCase().replace("inity", "");
  switch (type.kind) {
    case "decimal":
      return { unscaled: value as bigint, scale: type.scale };
    case "date":
      return instant(BigInt(value as number) * NANOS_PER_DAY);
    case "precision_timestamp":
    case "precision_timestamp_tz":
      return instant(nanos(value, type.precision));
    case "precision_time":
      return instant(nanos(value, type.precision)).split("T")[1] ?? "00:00:00";
    case "interval_year":
      return `${value} months 0 ns`;
    case "interval_day":
      return `0 months ${nanos(value, type.precision)} ns`;
    case "interval_compound": {
      const [months, days, ticks] = value as [number, number, bigint];
      return `${months} months ${BigInt(days) * NANOS_PER_DAY + nanos(ticks, type.precision)} ns`;
    }
    case "struct":
      return (value as Value[]).map((field, i) => cellOf(field, type.fields[i].type));
    case "list":
    case "map":
      return (value as Value[]).map((item) => cellOf(item, itemTypeOf(type)));
    default:
      return value instanceof Uint8Array ? Buffer.from(value).toString("hex") : (value as string | boolean);
  }
}

function nanos(ticks: Value, precision: number): bigint {
  return ((ticks as bigint) * NANOS_PER_SECOND) / 10n ** BigInt(precision);
}

/** ISO 8601 in UTC, without a zero fraction or a midnight. */
function instant(sinceEpoch: bigint): string {
  const fraction = ((sinceEpoch % NANOS_PER_SECOND) + NANOS_PER_SECOND) % NANOS_PER_SECOND;
  const seconds = new Date(Number((sinceEpoch - fraction) / 1_000_000n)).toISOString().replace(".000Z", "");
  if (fraction === 0n) return seconds.replace("T00:00:00", "");
  return `${seconds}.${String(fraction).padStart(9, "0").replace(/0+$/, "")}`;
}
