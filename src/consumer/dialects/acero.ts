// Acero writes its compute functions as the standard constructs that are nearest, which differ from them in places.
import type { Expr, InList } from "../../plan/expr.ts";
import { FALSE, isNull, TRUE } from "../../plan/make-expr.ts";
import { isFloat, isInteger } from "../../types/classes.ts";
import type { Type } from "../../types/type.ts";
import { builtIn, type CallDraft, literalValue, valueArguments } from "../expr/call-draft.ts";
import type { Reading } from "../reading.ts";
import { integer } from "./native/translation.ts";

/** It marks all arithmetic as checked or not, though floats do not overflow and have no such option. */
export function withoutFloatOverflow(call: CallDraft): CallDraft {
  const options = call.options.filter(({ name }) => name.toLowerCase() !== "overflow");
  if (options.length === call.options.length || !valueArguments(call).some(({ type }) => isFloat(type))) return call;
  call.reading.findings.tolerate(
    "native_function",
    `the overflow option of ${call.name} on floats is dropped`,
    call.path,
  );
  return { ...call, options };
}

/** Its `is_in` is never null: a null is found exactly when the list has one. */
export function asProducerInList(list: InList, path: string, reading: Reading): Expr {
  if (reading.producer.name !== "acero" || list.needles.length !== 1 || !list.type.nullable) return list;
  reading.findings.tolerate("producer_default", "an IN list is never null, as in Acero", path);
  const rows = list.rows.filter(([option]) => literalValue(option) !== null);
  if (rows.length === 0) return list.rows.length > 0 ? isNull(list.needles[0]) : FALSE;
  return builtIn({ reading, path }, "coalesce", [{ ...list, rows }, rows.length < list.rows.length ? TRUE : FALSE]);
}

/** Its cast to an integer cuts a fraction off, where ours rounds. */
export function asProducerCastInput(input: Expr, to: Type, path: string, reading: Reading): Expr {
  const hasFraction = isFloat(input.type) || (input.type.kind === "decimal" && input.type.scale > 0);
  if (reading.producer.name !== "acero" || !hasFraction || !isInteger(to)) return input;
  reading.findings.tolerate("producer_default", "a cast to an integer truncates, as in Acero", path);
  return builtIn({ reading, path }, "round", [input, integer(0)], [{ name: "rounding", preferences: ["TRUNCATE"] }]);
}
