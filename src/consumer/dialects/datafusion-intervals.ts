// Before there was a compound interval, DataFusion sent Arrow's as a user-defined literal that it never declared.
import type { Expression_Literal } from "../../gen/proto/substrait/algebra_pb.ts";
import type { Literal } from "../../plan/expr.ts";
import { literal } from "../../plan/make-expr.ts";
import type { Reading } from "../reading.ts";

const TYPE_URL = "interval-month-day-nano";
const BYTES = 16;

export function readArrowInterval(
  { literalType, nullable }: Expression_Literal,
  path: string,
  reading: Reading,
): Literal | undefined {
  const val = literalType.case === "userDefined" ? literalType.value.val : undefined;
  if (val?.case !== "value" || val.value.typeUrl !== TYPE_URL || val.value.value.length !== BYTES) return undefined;
  reading.findings.tolerate("native_type", `${TYPE_URL} is read as a compound interval`, path);
  const { buffer, byteOffset } = val.value.value;
  const parts = new DataView(buffer, byteOffset);
  const value = [parts.getInt32(0, true), parts.getInt32(4, true), parts.getBigInt64(8, true)];
  return literal({ kind: "interval_compound", precision: 9, nullable }, value);
}
