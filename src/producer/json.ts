import {
  create,
  createRegistry,
  type DescMessage,
  type JsonObject,
  type JsonValue,
  type Message,
  toJson,
} from "@bufbuild/protobuf";
import { type Any, anyPack, StringValueSchema } from "@bufbuild/protobuf/wkt";
import type { Payload } from "../types/value.ts";
import type { Encoding } from "./encoding.ts";
import { payloadJson } from "./payload.ts";
import { has, type Target } from "./target.ts";

/**
 * protobuf-es writes an `Any` only if it knows its type. So each payload's JSON goes through it as text in a
 * `StringValue`, and is taken out again on the way to the output.
 */
export const JSON_TEXT: Encoding<string> = {
  encode(schema: DescMessage, message: Message, target: Target): string {
    const json = toJson(schema, message, { registry: createRegistry(StringValueSchema) });
    return `${JSON.stringify(amend(json, "", target), null, 2)}\n`;
  },

  writePayload(payload: Payload): Any {
    return anyPack(StringValueSchema, create(StringValueSchema, { value: JSON.stringify(payloadJson(payload)) }));
  },
};

function amend(json: JsonValue, key: string, target: Target): JsonValue {
  // JSON.stringify drops the sign of a zero, and a number may be given as a string.
  if (Object.is(json, -0)) return "-0";
  if (typeof json !== "object" || json === null) return json;
  if (Array.isArray(json)) {
    const items = json.map((item) => amend(item, "", target));
    const isSingular = key === "optimization" && !has(target, "extensions.AdvancedExtension.optimization as a list");
    return isSingular ? items[0] : items;
  }
  if ("@type" in json) return JSON.parse(json.value as string);
  for (const name in json) json[name] = amend(json[name], name, target);
  return key === "join" && has(target, "JoinRel.JoinType.JOIN_TYPE_SEMI") ? withOldTypeName(json) : json;
}

function withOldTypeName(join: JsonObject): JsonObject {
  return { ...join, type: (join.type as string).replace("LEFT_", "") };
}
