import { base64Decode, base64Encode } from "@bufbuild/protobuf/wire";
import { invalidPlan } from "../errors.ts";

export function encodeBase64(bytes: Uint8Array): string {
  return base64Encode(bytes);
}

export function decodeBase64(text: string): Uint8Array {
  try {
    return base64Decode(text);
  } catch (cause) {
    throw invalidPlan("the value of a payload is not base64", { cause });
  }
}
