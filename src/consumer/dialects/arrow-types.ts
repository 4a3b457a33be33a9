// Unsigned integers are user-defined types: the standard's since release 0.100, and Arrow's own before that.
import { STANDARD_URN_PREFIX } from "../../catalog/function-ref.ts";
import { simpleType, type Type, type UnsignedKind } from "../../types/type.ts";
import type { Payload, Structure } from "../../types/value.ts";
import type { Declaration } from "../anchors.ts";
import { ByteReader, EncodingError } from "../wire/byte-reader.ts";

const ARROW_TYPES = /\/arrow\/.*\/substrait\/extension_types\.yaml$/;
const KINDS: readonly UnsignedKind[] = ["u8", "u16", "u32", "u64"];

/** The built-in type that a declaration stands for, if any. Arrow's `null` is the type of a null that has no other. */
export function builtInType({ urn, name }: Declaration): Type | undefined {
  const isArrows = urn === undefined || ARROW_TYPES.test(urn);
  if (isArrows && name === "null") return simpleType("unknown");
  const kind = KINDS.find((unsigned) => unsigned === name);
  return kind && (isArrows || urn === `${STANDARD_URN_PREFIX}unsigned_integers`) ? simpleType(kind) : undefined;
}

/** The standard spells the value in decimal digits; Arrow wraps it in a `UInt64Value`. */
export function unsignedValue(value: Payload | Structure): bigint | undefined {
  if ("fields" in value) return value.fields.length === 1 ? fromDigits(value.fields[0].value) : undefined;
  if (!/\/google\.protobuf\.UInt(32|64)Value$/.test(value.typeUrl)) return undefined;
  if (value.json !== undefined) return fromDigits(String(JSON.parse(value.json).value));
  if (value.bytes.length === 0) return 0n;
  try {
    return new ByteReader(value.bytes.subarray(1)).uint64();
  } catch (error) {
    if (error instanceof EncodingError) return undefined;
    throw error;
  }
}

function fromDigits(text: unknown): bigint | undefined {
  return typeof text === "string" && /^\d{1,20}$/.test(text) ? BigInt(text) : undefined;
}
