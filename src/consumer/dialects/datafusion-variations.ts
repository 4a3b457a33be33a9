// DataFusion tells Arrow's types apart by variation anchors that it never declares.
import { formatType } from "../../types/format-type.ts";
import type { Type } from "../../types/type.ts";
import type { Reading } from "../reading.ts";

const UNSIGNED = { i8: "u8", i16: "u16", i32: "u32", i64: "u64" } as const;

/** The highest anchor that only chooses another layout for the same values. */
const LAYOUTS: Partial<Record<Type["kind"], number>> = {
  string: 2,
  binary: 2,
  list: 2,
  fixedbinary: 2,
  map: 1,
  date: 1,
  precision_time: 1,
  decimal: 1,
  interval_day: 1,
};

/** The type that DataFusion means, if this is its plan. `wireKind` is the field that held the type or literal. */
export function withUndeclaredVariation(
  type: Type,
  anchor: number,
  wireKind: string,
  path: string,
  reading: Reading,
): Type | undefined {
  if (reading.producer.name !== "datafusion") return undefined;
  const meant = wireKind === "timestamp" ? legacyTimestamp(type, anchor) : variant(type, anchor);
  if (!meant) return undefined;
  const message = `the undeclared variation ${anchor} of ${formatType(type)} is taken as DataFusion's ${formatType(meant)}`;
  reading.findings.tolerate("undeclared_variation", message, path);
  return meant;
}

/** Anchors 0 to 3 are seconds to nanoseconds. */
function legacyTimestamp({ nullable }: Type, anchor: number): Type | undefined {
  return anchor <= 3 ? { kind: "precision_timestamp", precision: 3 * anchor, nullable } : undefined;
}

function variant(type: Type, anchor: number): Type | undefined {
  const { kind, nullable } = type;
  if (kind in UNSIGNED) return anchor === 1 ? { kind: UNSIGNED[kind as keyof typeof UNSIGNED], nullable } : undefined;
  return anchor > 0 && anchor <= (LAYOUTS[kind] ?? 0) ? type : undefined;
}
