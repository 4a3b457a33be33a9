import type { AdvancedExtension, Annotations, Computation, Hint } from "../../plan/annotations.ts";
import { toBase64 } from "../../types/base64.ts";
import type { Payload } from "../../types/value.ts";
import { type Fields, unlessEmpty } from "../yaml/data.ts";

export function payloadData(payload: Payload): Fields {
  return { type_url: payload.typeUrl, value: toBase64(payload.bytes) || undefined, json: payload.json };
}

export function advancedData(extension: AdvancedExtension | undefined): Fields | undefined {
  if (!extension) return undefined;
  const { optimizations, enhancement } = extension;
  return {
    optimizations: unlessEmpty(optimizations.map(payloadData)),
    enhancement: enhancement && payloadData(enhancement),
  };
}

export function annotationsData({ hint, extension, commonExtension }: Annotations): Fields {
  return {
    hint: hint && hintData(hint),
    advanced: advancedData(extension),
    common_advanced: advancedData(commonExtension),
  };
}

function hintData({ alias, outputNames = [], stats, constraint, saved = [], loaded = [], extension }: Hint): Fields {
  return {
    alias,
    output_names: unlessEmpty(outputNames),
    stats: stats && {
      row_count: stats.rowCount || undefined,
      record_size: stats.recordSize || undefined,
      advanced: advancedData(stats.extension),
    },
    constraint: constraint && { advanced: advancedData(constraint.extension) },
    saved: unlessEmpty(saved.map(computationData)),
    loaded: unlessEmpty(loaded.map(computationData)),
    advanced: advancedData(extension),
  };
}

function computationData({ id, type, extension }: Computation): Fields {
  return { id, type: type === "unspecified" ? undefined : type, advanced: advancedData(extension) };
}
