import type { ExtendedExpression } from "../../gen/proto/substrait/extended_expression_pb.ts";
import type { Plan } from "../../gen/proto/substrait/plan_pb.ts";
import { checkPlanSize } from "../../plan/limits.ts";
import type { Findings } from "../findings.ts";
import { Fault } from "../problems.ts";
import { decodeBinary } from "./decode-binary.ts";
import { decodeJson } from "./decode-json.ts";
import { NEWER_RELEASE } from "./enums.ts";
import type { UnknownFieldListener } from "./layout.ts";

interface Messages {
  Plan: Plan;
  ExtendedExpression: ExtendedExpression;
}

export interface Decoded<Message> {
  readonly message: Message;
  /** Reports the fields that were skipped, to each reading of the message. */
  reportSkipped(findings: Findings): void;
}

/** No more are listed: the first already says what there is to say. */
const MAX_SKIPPED = 100;

/** Decodes bytes as binary protobuf, and text as JSON. */
export function decode<T extends keyof Messages>(
  type: T,
  input: Uint8Array | string,
  file?: string,
): Decoded<Messages[T]> {
  checkPlanSize(input.length);
  const isJson = typeof input === "string";
  const harmless: [message: string, path: string | undefined][] = [];
  const faults: Fault[] = [];
  const onUnknown: UnknownFieldListener = (field, message, path) => {
    // A number gives no hint of what the field does, so it passes only where nothing can change the rows.
    if (isJson || message === "Version" || message.startsWith("RelCommon.Hint")) {
      if (harmless.length < MAX_SKIPPED) {
        harmless.push([`the unknown field ${JSON.stringify(field)} of ${message} was skipped`, path() || undefined]);
      }
    } else if (faults.length < MAX_SKIPPED) {
      const reason = `unsupported: field ${field} of ${message}, which is unknown and may change the rows`;
      faults.push(
        new Fault("unsupported", reason, path() || undefined, `Check that this is a ${type}. ${NEWER_RELEASE}`),
      );
    }
  };
  const draft = isJson ? decodeJson(type, input, onUnknown, file) : decodeBinary(type, input, onUnknown, file);
  return {
    message: draft as unknown as Messages[T],
    reportSkipped(findings: Findings): void {
      for (const fault of faults) findings.report(fault);
      for (const [message, path] of harmless) findings.tolerate("unknown_field", message, path);
    },
  };
}
