import {
  type RelCommon,
  type RelCommon_Hint,
  RelCommon_Hint_ComputationType,
} from "../gen/proto/substrait/algebra_pb.ts";
import type * as pb from "../gen/proto/substrait/extensions/extensions_pb.ts";
import type { AdvancedExtension, Annotations, Computation, Hint } from "../plan/annotations.ts";
import type { Context } from "./context.ts";
import { upper, type Wire } from "./wire.ts";

/** The fields that nearly every relation has. */
export interface Annotated {
  readonly common: Omit<Wire<RelCommon>, "$typeName">;
  readonly advancedExtension?: Wire<pb.AdvancedExtension>;
}

export function writeAnnotations({ hint, extension, commonExtension }: Annotations, context: Context): Annotated {
  return {
    common: {
      emitKind: { case: "direct", value: {} },
      hint: hint && writeHint(hint, context),
      advancedExtension: writeExtension(commonExtension, context),
    },
    advancedExtension: writeExtension(extension, context),
  };
}

export function writeExtension(
  extension: AdvancedExtension | undefined,
  { writePayload }: Context,
): Wire<pb.AdvancedExtension> | undefined {
  if (!extension) return undefined;
  const { optimizations, enhancement } = extension;
  return { optimization: optimizations.map(writePayload), enhancement: enhancement && writePayload(enhancement) };
}

function writeHint(hint: Hint, context: Context): Wire<RelCommon_Hint> {
  const { alias, outputNames = [], stats, constraint, saved = [], loaded = [] } = hint;
  const extended = ({ extension }: Pick<Hint, "extension">): Pick<Annotated, "advancedExtension"> => ({
    advancedExtension: writeExtension(extension, context),
  });
  const typeOf = ({ type }: Computation): RelCommon_Hint_ComputationType => RelCommon_Hint_ComputationType[upper(type)];
  return {
    alias,
    outputNames: [...outputNames],
    stats: stats && { rowCount: stats.rowCount, recordSize: stats.recordSize, ...extended(stats) },
    constraint: constraint && extended(constraint),
    savedComputations: saved.map((it) => ({ computationId: it.id, type: typeOf(it), ...extended(it) })),
    loadedComputations: loaded.map((it) => ({ computationIdReference: it.id, type: typeOf(it), ...extended(it) })),
    ...extended(hint),
  };
}
