import { createRegistry, fromJson, type JsonObject, type Registry, toJson } from "@bufbuild/protobuf";
import { base64Encode } from "@bufbuild/protobuf/wire";
import * as wkt from "@bufbuild/protobuf/wkt";
import { unsupported } from "../errors.ts";
import type { Payload } from "../types/value.ts";

/** Protobuf's own types are the only ones whose two forms we can turn into each other. */
function wellKnownTypes(): Registry {
  return createRegistry(
    wkt.file_google_protobuf_any,
    wkt.file_google_protobuf_duration,
    wkt.file_google_protobuf_empty,
    wkt.file_google_protobuf_field_mask,
    wkt.file_google_protobuf_struct,
    wkt.file_google_protobuf_timestamp,
    wkt.file_google_protobuf_wrappers,
  );
}

export function payloadBytes(payload: Payload): Uint8Array {
  if (payload.json === undefined) return payload.bytes;
  try {
    return fromJson(wkt.AnySchema, payloadJson(payload), { registry: wellKnownTypes() }).value;
  } catch (cause) {
    throw unsupported(`turning a JSON payload of type ${JSON.stringify(payload.typeUrl)} into bytes`, {
      hint: 'That takes its schema. Write JSON, or give the payload as {"@type": URL, "value": BASE64}.',
      cause,
    });
  }
}

/** Standard JSON spells out a payload's fields. Where that takes a schema that we lack, its bytes stand in `value`. */
export function payloadJson({ typeUrl, bytes, json }: Payload): JsonObject {
  if (json !== undefined) return { "@type": typeUrl, ...JSON.parse(json) };
  if (!typeUrl.includes("/google.protobuf.")) {
    return bytes.length > 0 ? { "@type": typeUrl, value: base64Encode(bytes) } : { "@type": typeUrl };
  }
  try {
    const any: wkt.Any = { $typeName: "google.protobuf.Any", typeUrl, value: bytes };
    return toJson(wkt.AnySchema, any, { registry: wellKnownTypes() }) as JsonObject;
  } catch (cause) {
    throw unsupported(`writing this payload of type ${JSON.stringify(typeUrl)} as JSON`, {
      hint: "Write binary.",
      cause,
    });
  }
}
