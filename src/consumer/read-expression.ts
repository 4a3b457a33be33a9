import type { Warning } from "../errors.ts";
import type { ExpressionReference, ExtendedExpression } from "../gen/proto/substrait/extended_expression_pb.ts";
import type { AdvancedExtension } from "../plan/annotations.ts";
import { type Column, freshColumn } from "../plan/column.ts";
import type { AggregateCall, Expr } from "../plan/expr.ts";
import type { ReadOptions } from "../plan/read-options.ts";
import type { Field, Type } from "../types/type.ts";
import { readExtension } from "./annotations.ts";
import { readExpr } from "./expr/read-expr.ts";
import { firstGuesses } from "./guesses.ts";
import { nameFields, readSchema } from "./names.ts";
import { Fault, required } from "./problems.ts";
import type { Reading } from "./reading.ts";
import { readMeasure } from "./rel/measure.ts";
import type { Scope } from "./scope.ts";
import { resultOf, settle } from "./settle.ts";
import { decode } from "./wire/decode.ts";

export type ExpressionOutput =
  { readonly field: Field; readonly expr: Expr } | { readonly field: Field; readonly measure: AggregateCall };

/** Expressions over the columns of one schema. */
export interface Expressions {
  readonly schema: readonly Column[];
  readonly outputs: readonly ExpressionOutput[];
  readonly extension?: AdvancedExtension;
  readonly expectedTypeUrls?: readonly string[];
  readonly warnings: readonly Warning[];
}

/** Reads bytes as binary protobuf, and text as JSON. */
export function readExtendedExpression(input: Uint8Array | string, options: ReadOptions = {}): Expressions {
  const decoded = decode("ExtendedExpression", input, options.file);
  return resultOf(settle(decoded, options, firstGuesses(false), (reading) => readAll(decoded.message, reading)));
}

function readAll(message: ExtendedExpression, reading: Reading): Expressions {
  const { baseSchema, detachedExpressions, detachedRels, referredExpr, expectedTypeUrls } = message;
  reading.detached = { detachedExpressions, detachedRels, prefix: "" };
  const schema = readSchema(required(baseSchema, "the schema", "base_schema"), "base_schema", reading).map(freshColumn);
  const scope: Scope = { reading, columns: schema, lambdas: [] };
  return {
    schema,
    outputs: referredExpr.map((output, i) => readOutput(output, `referred_expr[${i}]`, scope)),
    extension: readExtension(message.advancedExtensions),
    expectedTypeUrls: expectedTypeUrls.length > 0 ? expectedTypeUrls : undefined,
    warnings: reading.findings.warnings(),
  };
}

function readOutput({ exprType, outputNames }: ExpressionReference, path: string, scope: Scope): ExpressionOutput {
  const fieldOf = (type: Type): Field =>
    nameFields([{ name: "", type }], outputNames, `${path}.output_names`, scope.reading)[0];
  if (exprType.case !== "measure") {
    const expr = readExpr(exprType.value, `${path}.expression`, scope);
    return { field: fieldOf(expr.type), expr };
  }
  const { calls } = readMeasure(exprType.value, `${path}.measure`, scope);
  if (calls.length !== 1) {
    const hint = "Declare the type that the specification derives.";
    throw new Fault("unsupported", "unsupported: a measure that takes several aggregates to compute", path, hint);
  }
  return { field: fieldOf(calls[0].expr.type), measure: calls[0].expr };
}
