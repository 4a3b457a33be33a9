// Fields that DataFusion and DuckDB leave unset.

import type { Type as TypeMessage } from "../../gen/proto/substrait/type_pb.ts";
import type { Cast, Phase } from "../../plan/expr.ts";
import type { Type } from "../../types/type.ts";
import type { Reading } from "../reading.ts";
import { readType, UNKNOWN } from "../types.ts";
import { enumName } from "../wire/enums.ts";

/** The specification reads an unset phase as the last of several. No producer means that. */
export function readPhase(number: number, path: string, { findings }: Reading): Phase {
  const phase = enumName("AggregationPhase", number, path);
  if (phase !== "unspecified") return phase;
  findings.tolerate("missing_phase", "a call with no phase is taken to be a whole aggregation", path);
  return "initial_to_result";
}

export function failureBehavior(number: number, path: string, { findings }: Reading): Cast["onFailure"] {
  const behavior = enumName("Expression.Cast.FailureBehavior", number, path);
  if (behavior === "unspecified")
    findings.tolerate("missing_failure_behavior", "a cast with no failure behavior throws", path);
  return behavior === "return_null" ? "null" : "throw";
}

export function typeOfNull(message: TypeMessage, path: string, reading: Reading): Type {
  if (message.kind.case !== undefined) return readType(message, path, reading);
  reading.findings.tolerate("untyped_null", "a null with no type takes that of the values around it", path);
  return UNKNOWN;
}
