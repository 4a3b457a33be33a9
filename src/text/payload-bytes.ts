import { base64Decode } from "@bufbuild/protobuf/wire";
import { invalidPlan } from "../errors.ts";

export function payloadBytes(text: string): Uint8Array {
  try {
    return base64Decode(text);
  } catch (cause) {
    throw invalidPlan("the value of a payload is not base64", { cause });
  }
}
