import type { Any } from "@bufbuild/protobuf/wkt";
import type {
  RelCommon_Hint,
  RelCommon_Hint_LoadedComputation,
  RelCommon_Hint_SavedComputation,
} from "../gen/proto/substrait/algebra_pb.ts";
import type { AdvancedExtension as AdvancedExtensionMessage } from "../gen/proto/substrait/extensions/extensions_pb.ts";
import type { AdvancedExtension, Computation, Hint } from "../plan/annotations.ts";
import type { Payload } from "../types/value.ts";
import { enumName } from "./wire/enums.ts";

/** `json` is what the JSON decoder keeps of a payload that it cannot turn into bytes. */
export function readPayload({ typeUrl, value, json }: Any & { json?: string }): Payload {
  return json === undefined ? { typeUrl, bytes: value } : { typeUrl, bytes: value, json };
}

export function readExtension(message: AdvancedExtensionMessage | undefined): AdvancedExtension | undefined {
  if (!message || (message.optimization.length === 0 && !message.enhancement)) return undefined;
  const { optimization, enhancement } = message;
  return { optimizations: optimization.map(readPayload), enhancement: enhancement && readPayload(enhancement) };
}

/** All of a hint but its output names, which describe the relation after its emit. */
export function readHint(message: RelCommon_Hint, path: string): Hint | undefined {
  const { alias, stats, constraint, savedComputations, loadedComputations } = message;
  const computations = (list: readonly ComputationMessage[]): Computation[] | undefined =>
    list.length > 0 ? list.map((computation) => readComputation(computation, path)) : undefined;
  const hint: Hint = {
    alias: alias || undefined,
    stats: stats && {
      rowCount: stats.rowCount,
      recordSize: stats.recordSize,
      extension: readExtension(stats.advancedExtension),
    },
    constraint: constraint && { extension: readExtension(constraint.advancedExtension) },
    saved: computations(savedComputations),
    loaded: computations(loadedComputations),
    extension: readExtension(message.advancedExtension),
  };
  return Object.values(hint).some(Boolean) ? hint : undefined;
}

type ComputationMessage = RelCommon_Hint_SavedComputation | RelCommon_Hint_LoadedComputation;

function readComputation(message: ComputationMessage, path: string): Computation {
  return {
    id: "computationId" in message ? message.computationId : message.computationIdReference,
    type: enumName("RelCommon.Hint.ComputationType", message.type, path),
    extension: readExtension(message.advancedExtension),
  };
}
