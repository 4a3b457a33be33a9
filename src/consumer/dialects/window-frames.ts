import type { Frame, FrameBound } from "../../plan/expr.ts";
import { literal } from "../../plan/make-expr.ts";
import { simpleType } from "../../types/type.ts";
import type { Reading } from "../reading.ts";
import { enumName } from "../wire/enums.ts";

/** Frames counted rows before they had a type, and Ibis still gives them none. */
export function frameUnit(
  number: number,
  bounds: readonly FrameBound[],
  path: string,
  { findings }: Reading,
): Frame["unit"] {
  const unit = enumName("Expression.WindowFunction.BoundsType", number, path);
  if (unit !== "unspecified") return unit;
  if (bounds.some((bound) => bound.kind !== "unbounded")) {
    findings.tolerate("missing_bounds_type", "a window frame with no bounds type is taken to count rows", path);
  }
  return "rows";
}

/** An offset must be positive, but SQL allows `0 PRECEDING`, and some producers sign the offset instead of choosing a side. */
export function integerBound(
  side: "preceding" | "following",
  offset: bigint,
  path: string,
  { findings }: Reading,
): FrameBound {
  if (offset > 0n) return { kind: side, offset: { ...literal(simpleType("i64"), offset), path } };
  const opposite = side === "preceding" ? "following" : "preceding";
  const meaning = offset === 0n ? "the current row" : `${-offset} ${opposite}`;
  findings.tolerate("frame_offset", `the bound ${offset} ${side} is taken as ${meaning}`, path);
  return offset === 0n
    ? { kind: "current_row" }
    : { kind: opposite, offset: { ...literal(simpleType("i64"), -offset), path } };
}
